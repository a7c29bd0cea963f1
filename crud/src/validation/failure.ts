import { TsgonestValidationError, type ValidationErrorDetail } from '@tsgonest/runtime';

/** The same 400 as a generated check gives. */
export function invalid(path: string, expected: string, value?: unknown): TsgonestValidationError {
  return new TsgonestValidationError([{ path, expected, received: kindOf(value) }]);
}

/** A failure that has its own text, as other libraries' rules do. */
export function detail(path: string, rule: string, value: unknown, message: string): ValidationErrorDetail {
  return { path, expected: rule, received: kindOf(value), message };
}

export function throwIfAny(details: ValidationErrorDetail[]): void {
  if (details.length > 0) throw new TsgonestValidationError(details);
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}
