import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { type Files, type Outcome, Project, repository } from '../support/project';

export const compilers = {
  5: join(repository, 'e2e/consumers/node_modules/typescript/bin/tsc'),
  6: join(repository, 'e2e/consumers/node_modules/typescript-6/bin/tsc'),
  7: join(repository, 'node_modules/.bin/tsc'),
};

const compilerOptions = {
  module: 'nodenext',
  target: 'es2022',
  lib: ['es2022', 'dom'],
  types: [],
  strict: true,
  exactOptionalPropertyTypes: true,
  noEmit: true,
  skipDefaultLibCheck: true,
};

/** A copy of an app's `web` folder, away from the server's source. */
export class FrontEnd {
  private readonly folder = new Project();

  constructor(app: Project, files: Files = {}) {
    cpSync(app.path('web'), this.folder.path('web'), { recursive: true });
    for (const [name, content] of Object.entries(files)) this.folder.write({ [`web/${name}`]: content });
  }

  /** Type-checks every file, the contract's own included. */
  check(version: keyof typeof compilers = 7, options: object = {}, include = ['.']): Promise<Outcome> {
    this.folder.write({ 'web/tsconfig.json': { compilerOptions: { ...compilerOptions, ...options }, include } });
    return this.folder.exec(process.execPath, [compilers[version], '-p', 'web']);
  }
}
