// The entry points of generated code. Each runs the same reader, so they cannot disagree.
import { forgetCopiedItems } from './copied-items';
import { sharingIdentities } from './duplicates';
import { TsgonestValidationError } from './error';
import { toDetail, toIssue } from './faults';
import { MAX_ERRORS } from './limits';
import { type Node, nodeOf } from './node';
import { freshCopy } from './objects';
import { readFully } from './read';
import { isRecord } from './records';
import type { StandardSchema, ValidationResult } from './results';
import { type Fault, Run, type Source } from './run';
import type { ShapeSource } from './shape';

interface Outcome {
  data: unknown;
  faults: Fault[];
}

function judge(node: Node, input: unknown, run = new Run('json', MAX_ERRORS)): Outcome {
  try {
    return { data: sharingIdentities(() => readFully(node, input, run)), faults: run.faults };
  } finally {
    forgetCopiedItems();
  }
}

function copyOrJudge(node: Node, input: unknown): Outcome {
  const data = node.copy?.(input, 0);
  return data === undefined ? judge(node, input) : { data, faults: [] };
}

function dataOrThrow({ data, faults }: Outcome): unknown {
  if (faults.length === 0) return data;
  throw errorOf(faults);
}

/** Kept apart from the throw, since V8 does not optimize a function that never returns. */
function errorOf(faults: Fault[]): TsgonestValidationError {
  // A stack trace would cost more than the whole check, and say nothing about the input.
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', 0);
  const error = new TsgonestValidationError(faults.map(toDetail));
  Reflect.set(Error, 'stackTraceLimit', limit);
  return error;
}

function toResult({ data, faults }: Outcome): ValidationResult<unknown> {
  return faults.length === 0 ? { success: true, data } : { success: false, errors: faults.map(toDetail) };
}

// A companion calls these three after its own copy has refused the input.

export function checkedValue(shape: ShapeSource, input: unknown): unknown {
  return dataOrThrow(judge(nodeOf(shape), input));
}

export function checkedResult(shape: ShapeSource, input: unknown): ValidationResult<unknown> {
  return toResult(judge(nodeOf(shape), input));
}

export function fitsShape(shape: ShapeSource, input: unknown): boolean {
  return judge(nodeOf(shape), input, new Run('json', 1)).faults.length === 0;
}

// These four stand for the markers.

export function assertMarker(shape: ShapeSource) {
  return (input: unknown): unknown => {
    const { data, faults } = copyOrJudge(nodeOf(shape), input);
    // With its stack trace: outside a request, that is how the failing call is found.
    if (faults.length > 0) throw new TsgonestValidationError(faults.map(toDetail));
    return data;
  };
}

export function validateMarker(shape: ShapeSource) {
  return (input: unknown) => toResult(copyOrJudge(nodeOf(shape), input));
}

export function isMarker(shape: ShapeSource) {
  return (input: unknown) => nodeOf(shape).copy?.(input, 0) !== undefined || fitsShape(shape, input);
}

export function schemaMarker(shape: ShapeSource) {
  const validate = (input: unknown) => {
    const { data, faults } = copyOrJudge(nodeOf(shape), input);
    return faults.length === 0 ? { value: data } : { issues: faults.map(toIssue) };
  };
  return (): StandardSchema<unknown> => ({ '~standard': { version: 1, vendor: 'tsgonest', validate } });
}

interface ArgumentOptions {
  source?: Source;
  /** The key within that part of the request. */
  name?: string;
  optional?: boolean;
  fallback?: unknown;
  /** Keys that the handler's other arguments read, and so are not unknown. */
  others?: string[];
}

/** Returns the check of a handler's argument. Nothing is prepared until the first request. */
export function argumentCheck(shape: ShapeSource, options: ArgumentOptions = {}) {
  const { name, optional, fallback, others } = options;
  let node: Node | undefined;
  // The caller knows better when a form is sent to a route that documents JSON.
  return (sent: unknown, source: Source = options.source ?? 'json'): unknown => {
    let value = sent === undefined ? freshCopy(fallback) : sent;
    if (value === undefined && optional) return value;
    if (others && isRecord(value)) value = withoutKeys(value, others);
    node ??= nodeOf(shape);
    const copy = source === 'json' ? node.copy?.(value, name === undefined ? 0 : 1) : undefined;
    if (copy !== undefined) return copy;
    const run = new Run(source, MAX_ERRORS);
    if (name !== undefined) run.path.push(name);
    return dataOrThrow(judge(node, value, run));
  };
}

function withoutKeys(object: object, keys: string[]): object {
  const kept = Object.entries(object).filter(([key]) => !keys.includes(key));
  return Object.setPrototypeOf(Object.fromEntries(kept), Object.getPrototypeOf(object));
}
