import type { ObjectShape, Type } from '../model';
import type { Context } from '../reader/context';

const maxDepth = 8;

/** What a value of the type can be, but for null and undefined, with references followed and unions laid out. */
export function alternativesOf(context: Context, type: Type, depth = maxDepth): Type[] {
  const resolved = context.types.resolve(type);
  if (resolved.kind === 'null' || resolved.kind === 'undefined' || resolved.kind === 'never') return [];
  if (resolved.kind !== 'union' || depth === 0) return [resolved];
  return resolved.members.flatMap((member) => alternativesOf(context, member, depth - 1));
}

/** Like `alternativesOf`, with each array replaced by what its items can be. */
export function elementsOf(context: Context, type: Type): Type[] {
  return alternativesOf(context, type).flatMap((alternative) =>
    alternative.kind === 'array' ? alternativesOf(context, alternative.item) : [alternative],
  );
}

/** A class with `toJSON()` is sent as that, but a request carries its own fields. */
export function asReceived(type: Type): Type {
  return type.kind === 'custom' ? (type.received ?? type) : type;
}

export function admitsUndefined(type: Type): boolean {
  return type.kind === 'undefined' || (type.kind === 'union' && type.members.some(admitsUndefined));
}

export function isString(type: Type): boolean {
  return type.kind === 'string' || (type.kind === 'literal' && typeof type.value === 'string');
}

export function isScalar({ kind }: Type): boolean {
  return ['string', 'number', 'boolean', 'bigint', 'literal', 'date'].includes(kind);
}

/**
 * Whether the type says nothing of a value's fields. TypeScript lets any object be a `class Dto {}`,
 * so cutting a value down to that would lose all its data.
 */
export function isShapeless(type: Type): boolean {
  if (type.kind === 'unknown') return !type.constraints?.length;
  return type.kind === 'object' && !type.properties?.length && !type.indexes?.length && !type.constraints?.length;
}

export function isDecorated(type: Type): type is Type & ObjectShape {
  return type.kind === 'object' && type.decorated === true;
}
