/** What generated encoders are made of. A value that one refuses is cut by the rules and given to JSON.stringify. */
import { Char } from './characters';
import { Cutter } from './cut';
import { type Fields, isDate, isObject } from './fit';
import { ResponseMismatch } from './mismatch';
import { bytes, flush, isTaken, putByte, putRaw, Size } from './output';
import { putNull } from './scalars';
import { type Description, type Shape, shapeOf } from './shape';
import { putKey } from './strings';

/** Returns the position after the value, or 0 to refuse it. */
type Encoder = (value: unknown, at: number) => number;

const ABSENT = ['undefined', 'function', 'symbol'];

/** The mode of the response that is being written. */
let strictly = false;

/** V8 optimizes this call away inside a for-in loop, which it does not do for Object.hasOwn. */
export const ownsKey = Object.prototype.hasOwnProperty;

export function objectLike(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function putRoot(description: Description, encode: Encoder, value: unknown, strict = false): number | string {
  const outerMode = strictly;
  strictly = strict;
  try {
    const end = isTaken() ? 0 : encode(value, Size.Start);
    if (end) return end;
  } catch (error) {
    // Encoders keep no path and look for no cycle. The rules do both, from the top.
    if (!(error instanceof ResponseMismatch || error instanceof RangeError)) throw error;
  } finally {
    strictly = outerMode;
  }
  return JSON.stringify(new Cutter(strict).root(shapeOf(description), value)) ?? 'null';
}

/** Writes a field of an object type whose encoder refused it. */
export function putField(description: Description, object: Fields, key: string, at: number): number {
  const value = object[key];
  if (value === undefined) return at;
  const shape = shapeOf(description).objects[0]?.fieldAt(key);
  if (!shape) return at;
  if (value === null && keepsNull(shape)) return putComma(putNull(putKey(key, at)));
  const json = jsonOf(shape, value, key);
  return json === undefined ? at : putComma(putRaw(json, putKey(key, at)));
}

/** Writes a field whose key is no constant. A key cannot be taken back, so what may be left out goes to putField. */
export function putEntry(
  description: Description,
  object: Fields,
  key: string,
  start: number,
  encode: Encoder,
): number {
  const value = object[key];
  const isPresent = isObject(value) ? !value.toJSON || isDate(value) : !ABSENT.includes(typeof value);
  if (!isPresent) return putField(description, object, key, start);
  const at = putKey(key, start);
  return putComma(encode(value, at) || putItem(shapeOf(description).objects[0]?.fieldAt(key) as Shape, value, key, at));
}

function putItem(shape: Shape, value: unknown, index: string | number, at: number): number {
  const json = value === null && keepsNull(shape) ? undefined : jsonOf(shape, value, index);
  return json === undefined ? putNull(at) : putRaw(json, at);
}

function keepsNull(shape: Shape): boolean {
  return strictly ? shape.scalars.has('null') : !shape.isNever;
}

function jsonOf(shape: Shape, value: unknown, key: string | number): string | undefined {
  return JSON.stringify(new Cutter(strictly).value(shape, value, key));
}

/** In strict mode, leaves an object that lacks a required field to the rules. */
export function requireCount(found: number, required: number): void {
  if (found < required) throw new RangeError('An object has fewer fields than its type requires');
}

// These three call nothing on their usual path. V8 inlines only so much into an encoder, and fields need that more.

export function startObject(position: number): number {
  const at = position > Size.Full ? flush(position) : position;
  bytes[at] = Char.OpenBrace;
  return (at + 1) | 0;
}

export function putComma(position: number): number {
  const at = position > Size.Full ? flush(position) : position;
  bytes[at] = Char.Comma;
  return (at + 1) | 0;
}

/** Every field and item is followed by a comma. The closing bracket takes the place of the last. */
export function endObject(at: number): number {
  const last = bytes[at - 1] === Char.Comma ? at - 1 : at;
  bytes[last] = Char.CloseBrace;
  return (last + 1) | 0;
}

function endList(at: number): number {
  const end = endObject(at);
  bytes[end - 1] = Char.CloseBracket;
  return end;
}

function listLike(value: unknown): value is unknown[] {
  return Array.isArray(value) && !(value as { toJSON?: unknown }).toJSON;
}

export function putList(list: unknown, start: number, encode: Encoder, item: Description): number {
  if (!listLike(list)) return 0;
  let at = putByte(start, Char.OpenBracket);
  for (let index = 0, { length } = list; index < length; index++) {
    at = putComma(encode(list[index], at) || putItem(shapeOf(item), list[index], index, at));
  }
  return endList(at);
}

/** Writes a tuple of fixed length. */
export function putTuple(list: unknown, start: number, tuple: Description, ...encoders: Encoder[]): number {
  if (!listLike(list) || list.length !== encoders.length) return 0;
  let at = putByte(start, Char.OpenBracket);
  for (let index = 0; index < encoders.length; index++) {
    at = putComma(
      (encoders[index] as Encoder)(list[index], at) ||
        putItem(shapeOf(tuple).lists[0]?.elements[index] as Shape, list[index], index, at),
    );
  }
  return endList(at);
}

/** The encoder of a type that only the rules can write. */
export function refuse(): number {
  return 0;
}
