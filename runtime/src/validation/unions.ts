import { mayBecomeList } from './lists';
import { mergeCopies } from './merge';
import { type Field, listChoices, type Node } from './node';
import { sentFor, unpacked } from './objects';
import { attempt, read } from './read';
import { type Fields, isRecord } from './records';
import type { Run } from './run';
import { isBinary, MISFIT, toLiteral, toScalar } from './scalars';

/** A value fits a union when it fits any member. */
export function readUnion(node: Node, sent: unknown, run: Run): unknown {
  const value = run.source === 'form' && wantsObject(node) ? unpacked(sent, run) : sent;
  const isHolder = Array.isArray(value) || (isRecord(value) && !isWhole(node, value));
  if (isHolder && node.tag !== undefined && isRecord(value)) return readTagged(node, node.tag, value, run);
  const candidates = candidatesFor(node, value, isHolder, run);
  const [first] = candidates;
  if (!first) return run.fail(node.expected, value, node.alternatives.find(({ message }) => message)?.message);
  if (candidates.length === 1) return read(first, value, run);

  let result: unknown = MISFIT;
  for (const candidate of candidates) {
    const copy = attempt(candidate, value, run);
    if (copy === MISFIT) continue;
    if (!isHolder) return copy;
    result = result === MISFIT ? copy : mergeCopies(result, copy, value, run);
  }
  if (result !== MISFIT) return result;
  if (run.isTrial || run.stopped) return run.fail(node.expected, value);
  return read(isRecord(value) ? closest(candidates, value, run) : first, value, run);
}

function wantsObject({ alternatives }: Node): boolean {
  return alternatives.some(({ kind }) => kind === 'object') && !alternatives.some(({ kind }) => kind === 'string');
}

/** Whether an object is one that the union takes as a scalar. */
function isWhole({ alternatives }: Node, value: object): boolean {
  return alternatives.some(({ kind }) =>
    kind === 'date' ? value instanceof Date : kind === 'binary' && isBinary(value),
  );
}

/** The members that are of the value's kind: first those that take it as it is, then those that convert it. */
function candidatesFor(node: Node, value: unknown, isHolder: boolean, run: Run): Node[] {
  const direct: Node[] = [];
  const converting: Node[] = [];
  const wrapping: Node[] = [];
  for (const member of node.alternatives) {
    if (member.kind === 'unknown') converting.push(member);
    else if (member.kind === 'object') {
      if (isHolder && isRecord(value)) direct.push(member);
    } else if (member.kind === 'array') {
      if (Array.isArray(value)) direct.push(member);
      else if (mayBecomeList(value, run)) wrapping.push(member);
    } else {
      const scalar = toScalar(member, value, run.source);
      if (scalar !== MISFIT) (typeof scalar === typeof value ? direct : converting).push(member);
    }
  }
  return isHolder && direct.length > 0 ? direct.concat(converting) : direct.concat(converting, wrapping);
}

function readTagged(node: Node, tag: string, object: Fields, run: Run): unknown {
  const sent = sentFor({ name: tag, isInherited: false }, object, run);
  const member = node.cases.get(toLiteral(node.cases, sent, run.source !== 'json'));
  if (member) return read(member, object, run);
  const messages = node.alternatives.flatMap(({ fields, message }) => [
    ...(fields.find(({ name }) => name === tag)?.type.alternatives.map((literal) => literal.message) ?? []),
    message,
  ]);
  const expected = listChoices([...node.cases.keys()].map((value) => JSON.stringify(value)));
  run.failAt(tag, expected, sent, messages.find(Boolean));
  return object;
}

/** The member that the sender most likely meant, whose faults are the ones worth listing. */
function closest(candidates: Node[], object: Fields, run: Run): Node {
  const scores = candidates.map(({ fields }) => fields.reduce((sum, field) => sum + likeness(field, object, run), 0));
  return candidates[scores.indexOf(Math.max(...scores))] as Node;
}

function likeness(field: Field, object: Fields, run: Run): number {
  const sent = sentFor(field, object, run);
  if (sent === undefined) return field.optional ? 0 : -1;
  if (field.type.kind !== 'literal') return 2;
  return toScalar(field.type, sent, run.source) === MISFIT ? -4 : 4;
}
