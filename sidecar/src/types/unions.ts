import type { Type } from '../model';
import { faultsOf, withFaults } from './faults';

/** Makes the simplest type that admits the same values as `members`, with null and undefined last. */
export function unionOf(members: Type[]): Type {
  const flat = members.flatMap((member) => (member.kind === 'union' ? member.members : [member]));
  const distinct = mergeBooleans([...new Map(flat.map((member) => [JSON.stringify(member), member])).values()]);
  const rank = ({ kind }: Type) => ['null', 'undefined'].indexOf(kind);
  const kept = distinct.filter(({ kind }) => kind !== 'never').sort((a, b) => rank(a) - rank(b));
  const all = kept.find((member) => member.kind === 'unknown' && !member.documented && !member.constraints);
  const result = all ?? (kept.length > 1 ? sharingMessage(kept) : (kept[0] ?? { kind: 'never' }));
  const remaining = new Set(result.kind === 'union' ? result.members : [result]);
  const lost = [...new Set([...members, ...flat])].filter((member) => !remaining.has(member));
  return withFaults(result, lost.flatMap(faultsOf));
}

/** Unlike `unionOf`, this keeps each member as it is: the reader knows a result's use by its identity. */
export function anyOf(members: Type[]): Type {
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? { kind: 'never' });
}

/** An optional property or element says so itself. */
export function withoutUndefined(type: Type): Type {
  if (type.kind === 'unknown' && type.documented) return { ...type, documented: withoutUndefined(type.documented) };
  if (type.kind !== 'union' || !type.members.some(({ kind }) => kind === 'undefined')) return type;
  return withFaults(unionOf(type.members.filter(({ kind }) => kind !== 'undefined')), faultsOf(type));
}

function mergeBooleans(members: Type[]): Type[] {
  const [yes, no] = [true, false].map((value) =>
    members.find((type) => type.kind === 'literal' && type.value === value),
  );
  if (!yes || !no || JSON.stringify({ ...yes, value: false }) !== JSON.stringify(no)) return members;
  const { value: _value, ...rest } = yes as Type & { kind: 'literal' };
  return members.flatMap((member) => (member === no ? [] : [member === yes ? { ...rest, kind: 'boolean' } : member]));
}

/** A value that fits no member gets the message that all members but null and undefined have. */
function sharingMessage(members: Type[]): Type {
  const values = members.filter(({ kind }) => kind !== 'null' && kind !== 'undefined');
  const [message, ...others] = new Set(values.map((member) => member.message));
  return message !== undefined && others.length === 0
    ? { kind: 'union', members, message }
    : { kind: 'union', members };
}
