import { TsgonestValidationError, type ValidationErrorDetail } from '../validation';
import { MAX_ERRORS } from '../validation/limits';
import { type ArgumentPlace, isForm, normalize } from './normalize';
import type { PlatformRequest } from './types';

export interface ArgumentBinding extends ArgumentPlace {
  index: number;
  /** `source` overrides the way of reading that the route declares. */
  check(value: unknown, source?: 'form'): unknown;
}

/** Replaces each argument with its checked value, or throws one error that lists the faults of them all. */
export function checkArguments(bindings: ArgumentBinding[], args: unknown[], request: PlatformRequest): void {
  let failure: TsgonestValidationError | undefined;
  for (const binding of bindings) {
    try {
      const source = binding.from === 'body' && isForm(request) ? 'form' : undefined;
      args[binding.index] = binding.check(normalize(binding, args[binding.index], request), source);
    } catch (error) {
      if (!(error instanceof TsgonestValidationError)) throw error;
      failure = failure ? merge(failure.errors, error.errors) : error;
    }
  }
  if (failure) throw failure;
}

function merge(first: readonly ValidationErrorDetail[], second: readonly ValidationErrorDetail[]) {
  return new TsgonestValidationError([...first, ...second].slice(0, MAX_ERRORS));
}
