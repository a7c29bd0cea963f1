// The rules of what input is accepted. Generated copies only take a short cut for values that plainly fit.
import { MAX_COPY_DEPTH, nestsTooDeep } from './limits';
import { readList } from './lists';
import type { Node } from './node';
import { readObject } from './objects';
import { entriesFor, type Run } from './run';
import { MISFIT, toScalar } from './scalars';
import { readUnion } from './unions';

/** Returns the checked copy of a value. Faults go to the run, and the result then means nothing. */
export function read(node: Node, value: unknown, run: Run): unknown {
  const mayRepeat = run.isTrial && (node.recursive || node.kind === 'union');
  if (mayRepeat && typeof value === 'object' && value !== null) return readOnce(node, value, run);
  // A recursive copy that fails deep down would be tried again at each level above the fault.
  const mayCopy = !node.recursive && run.source === 'json' && run.path.length < MAX_COPY_DEPTH;
  return (mayCopy ? node.copy?.(value, run.path.length) : undefined) ?? readFully(node, value, run);
}

export function readAt(key: string | number, node: Node, value: unknown, run: Run): unknown {
  run.path.push(key);
  const result = read(node, value, run);
  run.path.pop();
  return result;
}

/** Returns the checked copy, or MISFIT, and records no fault. */
export function attempt(node: Node, value: unknown, run: Run): unknown {
  if (run.stopped) return MISFIT;
  const wasTrial = run.isTrial;
  run.isTrial = true;
  const result = read(node, value, run);
  const failed = run.stopped;
  run.isTrial = wasTrial;
  run.stopped = run.isTooDeep;
  return failed ? MISFIT : result;
}

function readOnce(node: Node, value: object, run: Run): unknown {
  run.verdicts ??= new Map();
  const verdicts = entriesFor(run.verdicts, node);
  const known = verdicts.get(value);
  if (known !== undefined) return known === MISFIT ? run.fail(node.kind, value) : known;
  const result = readFully(node, value, run);
  verdicts.set(value, run.stopped ? MISFIT : result);
  return result;
}

/** Reads a value without trying the node's generated copy. */
export function readFully(node: Node, value: unknown, run: Run): unknown {
  const outerMessage = run.message;
  const faults = run.faults.length;
  run.message = node.message ?? outerMessage;
  let result = readKind(node, value, run);
  if (result === MISFIT) result = run.fail(node.expected, value);
  else if (!run.stopped) applyRules(node, result, run, faults);
  run.message = outerMessage;
  return result;
}

function readKind(node: Node, value: unknown, run: Run): unknown {
  switch (node.kind) {
    case 'object':
      return readObject(node, value, run);
    case 'array':
      return readList(node, value, run);
    case 'union':
      return readUnion(node, value, run);
    case 'unknown':
      return nestsTooDeep(value, run.path.length) ? run.failTooDeep(value) : value;
    default:
      return toScalar(node, value, run.source);
  }
}

function applyRules(node: Node, value: unknown, run: Run, earlierFaults: number): void {
  for (const rule of node.rules) {
    if (!rule.broken(value)) continue;
    run.fail(`${subjectOf(node, value)} (${rule.expected})`, value, rule.message);
    if (rule.guards || run.stopped) return;
  }
  // A predicate is written for its declared type, so it sees only values that fit it.
  if (run.faults.length > earlierFaults) return;
  for (const { holds, name, message } of node.predicates) {
    if (!run.stopped && !verdictOf(holds(value), name)) run.fail(`${subjectOf(node, value)} (${name})`, value, message);
  }
}

function verdictOf(verdict: unknown, name: string): boolean {
  // A promise is truthy, and would let every value pass.
  if (verdict instanceof Promise) throw new TypeError(`The predicate ${name} returned a promise. Return a boolean.`);
  return Boolean(verdict);
}

function subjectOf(node: Node, value: unknown): string {
  return node.kind === 'literal' ? typeof value : node.kind;
}
