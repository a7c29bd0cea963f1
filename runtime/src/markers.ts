// The build replaces each call to these with code for its type argument.
import type { StandardSchema, ValidationResult } from './validation';

/** Returns a checked copy of the input, or throws a `TsgonestValidationError`. */
export function assert<T>(_input: unknown): T {
  throw uncompiled('assert');
}

/** Whether the input fits the type. */
export function is<T>(_input: unknown): _input is T {
  throw uncompiled('is');
}

/** Returns a checked copy of the input, or its faults. */
export function validate<T>(_input: unknown): ValidationResult<T> {
  throw uncompiled('validate');
}

/** Returns the JSON of the value's declared fields. */
export function stringify<T>(_value: T): string {
  throw uncompiled('stringify');
}

/** Returns a Standard Schema v1 object for the type. */
export function schema<T>(): StandardSchema<T> {
  throw uncompiled('schema');
}

function uncompiled(name: string): Error {
  return new Error(
    `${name}<T>() was not compiled by tsgonest. Build with "tsgonest build", test with tsgonest/vitest or ` +
      'tsgonest/jest, and call it directly rather than passing it as a value.',
  );
}
