import * as ast from 'typescript/ast';
import type { Json } from '../model';

/** The values of the parameters and variables of the functions being followed, by declaration. */
export type Scope = ReadonlyMap<ast.Node, Constant>;

/** What only running the app would tell: a class, a function, a call, an environment variable. */
export class Unknown {
  constructor(
    /** The expression at which evaluation stopped, past any constants that led to it. */
    readonly node: ast.Node,
    /** Pass this to `evaluate` for a part of `node`. */
    readonly scope: Scope,
  ) {}
}

/** An object literal or an enum. A spread that cannot be read is an Unknown under the key `...`. */
export interface ConstantObject {
  readonly [key: string]: Constant;
}

/** The value of an expression, as the plain JavaScript value. A spread that cannot be read is one Unknown item. */
export type Constant =
  undefined | null | boolean | number | bigint | string | RegExp | Unknown | Constant[] | ConstantObject;

export function isObject(value: Constant): value is ConstantObject {
  if (typeof value !== 'object' || value === null) return false;
  return !(Array.isArray(value) || value instanceof Unknown || value instanceof RegExp);
}

/** Whether an item of a list stands for any number of them. */
export function isOpenSpread(item: Constant): boolean {
  return item instanceof Unknown && ast.isSpreadElement(item.node);
}

/** The members of an options argument; none when it is absent or cannot be read. */
export function fieldsOf(value: Constant): ConstantObject {
  return isObject(value) ? value : {};
}

export function asString(value: Constant): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function asNumber(value: Constant): number | undefined {
  return typeof value === 'number' ? value : undefined;
}

/** One value or an array of them, as an array. */
export function listOf(value: Constant): Constant[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

/** The strings among one value or an array of them. */
export function stringsOf(value: Constant): string[] {
  return listOf(value).filter((item) => typeof item === 'string');
}

/** The first part of a value that cannot be read, at any depth. */
export function firstUnknown(value: Constant): Unknown | undefined {
  if (value instanceof Unknown) return value;
  const parts = Array.isArray(value) ? value : Object.values(fieldsOf(value));
  return parts.map(firstUnknown).find((unknown) => unknown !== undefined);
}

/** The value in wire form, or `undefined` when a part of it is unknown or has no such form. */
export function toJson(value: Constant): Json | undefined {
  if (value === undefined || firstUnknown(value)) return undefined;
  let representable = true;
  const text = JSON.stringify(value, (_key, part) => {
    if (part instanceof RegExp || (typeof part === 'number' && !Number.isFinite(part))) representable = false;
    return typeof part === 'bigint' ? String(part) : part;
  });
  return representable ? JSON.parse(text) : undefined;
}
