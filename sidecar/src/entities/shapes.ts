import type { ObjectShape, Property, Rule, Type } from '../model';
import type { Context } from '../reader/context';
import { unionOf } from '../types/unions';

export function objectOf(properties: Property[]): Type & ObjectShape {
  return { kind: 'object', properties };
}

export function literalsOf(values: (string | number)[]): Type {
  return unionOf(values.map((value) => ({ kind: 'literal', value })));
}

export function orNull(type: Type, nullable = true): Type {
  return nullable && type.kind !== 'unknown' ? unionOf([type, { kind: 'null' }]) : type;
}

export function withoutNull(type: Type): Type {
  return type.kind === 'union' ? unionOf(type.members.filter(({ kind }) => kind !== 'null')) : type;
}

/** A rule that the type has already is not added, so class-validator's own gets to give its message. */
export function withRules(type: Type, rules: Rule[]): Type {
  const known = type.constraints ?? [];
  const argumentOf = (rule: Rule) => ('value' in rule ? rule.value : undefined);
  const added = rules.filter(
    (rule) => !known.some((each) => each.name === rule.name && argumentOf(each) === argumentOf(rule)),
  );
  return added.length > 0 ? { ...type, constraints: [...known, ...added] } : type;
}

type Change = (alternative: Type) => Type;

/** Changes each alternative but null. A named type keeps its name unless something in it changes. */
export function mapAlternatives(context: Context, type: Type, change: Change): Type {
  const resolved = context.types.resolve(type);
  if (resolved.kind === 'null' || resolved.kind === 'undefined') return type;
  if (resolved.kind !== 'union') {
    const changed = change(resolved);
    return changed === resolved ? type : changed;
  }
  const members = resolved.members.map((member) => mapAlternatives(context, member, change));
  return members.every((member, index) => member === resolved.members[index]) ? type : unionOf(members);
}

/** Like `mapAlternatives`, but changes an array's items in place of the array. */
export function mapElements(context: Context, type: Type, change: Change): Type {
  return mapAlternatives(context, type, (alternative) => {
    if (alternative.kind !== 'array') return change(alternative);
    const item = mapAlternatives(context, alternative.item, change);
    return item === alternative.item ? alternative : { ...alternative, item };
  });
}
