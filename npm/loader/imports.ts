/** What a config script imported. */
export interface Imports {
  /** Its own modules, with the names that were tried for them: a new file there would be imported instead. */
  files: string[];
  /** Set when it imported something whose behaviour is not tracked. */
  volatile: boolean;
}

/** The hooks run in another thread. Importing this module fetches their record. */
export const importsSpecifier = 'tsgonest:imports';
