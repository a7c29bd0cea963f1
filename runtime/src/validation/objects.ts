import { MAX_DEPTH, nestsTooDeep } from './limits';
import { mergeCopies } from './merge';
import type { Field, Index, Node } from './node';
import { attempt, read, readAt } from './read';
import { blankLike, type Fields, isRecord, ownValue, putOwn } from './records';
import type { Run } from './run';
import { MISFIT } from './scalars';

export function readObject(node: Node, sent: unknown, run: Run): unknown {
  const value = unpacked(sent, run);
  if (!isRecord(value)) return MISFIT;
  if (run.path.length >= MAX_DEPTH) return run.failTooDeep(value);
  const copy = node.isClass ? blankLike(value) : {};
  for (const field of node.fields) {
    readField(field, sentFor(field, value, run), copy, run);
    if (run.stopped) return copy;
  }
  if (node.unknownKeys || node.indexes.length > 0) readOtherKeys(node, value, copy, run);
  return copy;
}

/** OpenAPI has clients send an object within a form as JSON text. */
export function unpacked(value: unknown, run: Run): unknown {
  if (run.source !== 'form' || typeof value !== 'string' || !value.startsWith('{')) return value;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

/** What an object holds for a field. */
export function sentFor({ name, isInherited }: Pick<Field, 'name' | 'isInherited'>, object: Fields, run: Run): unknown {
  const sent = isInherited ? ownValue(object, name) : object[name];
  return sent === undefined && run.source === 'header' ? ownValue(object, name.toLowerCase()) : sent;
}

function readField({ name, type, optional, fallback }: Field, sent: unknown, copy: Fields, run: Run): void {
  const value = sent === undefined ? freshCopy(fallback) : sent;
  if (value === undefined && optional) return;
  if (value === undefined && type.kind === 'unknown') run.failAt(name, type.expected, value, type.message);
  const result = readAt(name, type, value, run);
  if (result !== undefined) putOwn(copy, name, result);
}

/** A handler may change a default that it is given. */
export function freshCopy(fallback: unknown): unknown {
  return typeof fallback === 'object' ? structuredClone(fallback) : fallback;
}

function readOtherKeys(node: Node, object: Fields, copy: Fields, run: Run): void {
  // Proxies add headers, and a route's path has variables that one argument need not name.
  const rejects = node.unknownKeys === 'reject' && run.source !== 'header' && run.source !== 'path';
  for (const key of Object.keys(object)) {
    if (run.stopped) return;
    const value = object[key];
    if (node.names.has(key) || readIndexed(node, key, value, copy, run)) continue;
    // The copy of a class's instance already has its private fields.
    if (value === undefined || Object.hasOwn(copy, key)) continue;
    if (rejects) run.failAt(key, 'no such property', value);
    else if (node.unknownKeys !== 'keep') continue;
    else if (nestsTooDeep(value, run.path.length + 1)) run.failTooDeep(value);
    else putOwn(copy, key, value);
  }
}

/** Reads a value by each index signature that covers its key, and tells whether any does. */
function readIndexed(node: Node, key: string, value: unknown, copy: Fields, run: Run): boolean {
  const indexes = node.indexes.filter(({ covers }) => covers?.(key) ?? true);
  const [first] = indexes;
  if (!first) return false;
  run.path.push(key);
  const name = readKey(first.key, key, run);
  const result = run.stopped ? value : readByAll(indexes, value, run);
  run.path.pop();
  // A key that a transform has changed must not take a field's place.
  if (!node.names.has(name)) putOwn(copy, name, result);
  return true;
}

function readKey(type: Node, key: string, run: Run): string {
  if (!type.transform && type.rules.length === 0 && type.predicates.length === 0) return key;
  const earlierFaults = run.faults.length;
  const name = read(type, type.kind === 'number' ? Number(key) : key, run);
  for (const fault of run.faults.slice(earlierFaults)) fault.expected = `a key that is a ${fault.expected}`;
  return typeof name === 'string' ? name : key;
}

/** Several types are only tried, since trials are remembered: a recursive one would else double the work at each level. */
function readByAll(indexes: Index[], value: unknown, run: Run): unknown {
  let result: unknown = MISFIT;
  for (const index of indexes) {
    const part = indexes.length > 1 ? attempt(index.value, value, run) : MISFIT;
    if (part === MISFIT) return run.stopped ? value : read(index.value, value, run);
    result = result === MISFIT ? part : mergeCopies(result, part, value, run);
  }
  return result;
}
