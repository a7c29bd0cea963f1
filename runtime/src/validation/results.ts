import type { ValidationErrorDetail } from './error';

export type ValidationResult<T> = { success: true; data: T } | { success: false; errors: ValidationErrorDetail[] };

/** Version 1 of the Standard Schema interface. */
export interface StandardSchema<T> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'tsgonest';
    readonly validate: (value: unknown) => { value: T; issues?: undefined } | { issues: readonly StandardIssue[] };
    readonly types?: { readonly input: unknown; readonly output: T };
  };
}

export interface StandardIssue {
  readonly message: string;
  readonly path: readonly (string | number)[];
}
