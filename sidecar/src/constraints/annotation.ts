import type { Json, Rule } from '../model';
import type { Fault, Site } from '../types/faults';

export type Predicate = Extract<Rule, { name: 'validate' }>['function'];

/** One constraint as it was written, before it has met a type. */
export interface Annotation {
  /** A key of the table in `table.ts`. */
  name: string;
  /** How diagnostics call it: `@minLength`, `MinLength`. */
  label: string;
  source: 'brand' | 'tag' | 'initializer' | 'decorator';
  value?: Json;
  /** The value is a word with no quotes, which may just as well be prose. */
  bare?: boolean;
  predicate?: Predicate;
  message?: string;
  site?: Site;
  /** It may be prose, or not ours to judge: where it cannot hold it is dropped, with no diagnostic. */
  lenient?: boolean;
  /** It is meant for each item of an array. */
  each?: boolean;
  /** Set when it could not be read. It then has no effect. */
  fault?: Fault;
}

export function invalid({ label, site }: Pick<Annotation, 'label' | 'site'>, problem: string, hint: string): Fault {
  return { severity: 'error', code: 'invalid-constraint', message: `${label} ${problem}.`, hint, site };
}

/** For a comment that may not be meant for us, and so must not fail the build. */
export function unenforced({ label, site }: Annotation, reason: string, hint: string | undefined): Fault {
  return {
    severity: 'warning',
    code: 'invalid-constraint',
    message: `${label} is not enforced: ${reason}.`,
    hint,
    site,
  };
}

/** Takes apart the `{ value; error }` form that every constraint accepts. */
export function splitMessage(argument: Json | undefined): { value?: Json; message?: string } {
  if (!isRecord(argument)) return { value: argument };
  const { error, ...rest } = argument;
  const value = Object.hasOwn(rest, 'value') || Object.keys(rest).length === 0 ? rest.value : rest;
  return typeof error === 'string' ? { value, message: error } : { value };
}

export function isRecord(value: Json | undefined): value is { [key: string]: Json } {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
