import { formats } from '../formats';
import type { Node } from './node';
import type { Source } from './run';

/** Stands for a value that is not of the kind asked for. */
export const MISFIT = Symbol('misfit');

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
/** Parsing a bigint takes more than linear time, so its length is bounded. */
const INTEGER = /^-?\d{1,4096}$/;
const BOOLEANS = new Map<unknown, boolean>([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** Returns what the handler gets for a scalar, before its rules are tried, or MISFIT. */
export function toScalar(node: Node, sent: unknown, source: Source): unknown {
  // Express 5 gives a wildcard as its segments.
  let value = source === 'path' && Array.isArray(sent) ? sent.join('/') : sent;
  if (node.transform && typeof value === 'string') value = node.transform(value);
  const text = typeof value === 'string' && (node.coerce || source !== 'json') ? value : undefined;
  switch (node.kind) {
    case 'string':
      return typeof value === 'string' ? value : MISFIT;
    case 'number':
      if (text !== undefined) value = toNumber(text);
      return Number.isFinite(value) ? value : MISFIT;
    case 'boolean':
      return typeof value === 'boolean' ? value : (BOOLEANS.get(text) ?? MISFIT);
    case 'literal':
      return toLiteral(node.values, value, text !== undefined);
    case 'null':
      return value === null || text === 'null' ? null : MISFIT;
    case 'undefined':
      return value === undefined ? value : MISFIT;
    case 'bigint':
      return toBigInt(value) ?? MISFIT;
    case 'date':
      return toDate(value) ?? MISFIT;
    case 'binary':
      return isBinary(value) ? value : MISFIT;
    case 'upload':
      return typeof value === 'object' && value !== null ? value : MISFIT;
    default:
      return MISFIT;
  }
}

/** Finds the value among literals, or the one that it spells. */
export function toLiteral(literals: { has(value: unknown): boolean }, value: unknown, isText: boolean): unknown {
  if (literals.has(value)) return value;
  if (!isText || typeof value !== 'string') return MISFIT;
  return [toNumber(value), BOOLEANS.get(value)].find((spelled) => literals.has(spelled)) ?? MISFIT;
}

function toNumber(text: string): number {
  return DECIMAL.test(text) ? Number(text) : Number.NaN;
}

export function toBigInt(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return value;
  const isExact = typeof value === 'string' ? INTEGER.test(value) : Number.isSafeInteger(value);
  return isExact ? BigInt(value as string | number) : undefined;
}

export function toDate(value: unknown): Date | undefined {
  let time = Number.NaN;
  if (value instanceof Date) time = value.getTime();
  else if (typeof value === 'string' && formats['date-time'](value)) time = timeOf(value);
  return Number.isNaN(time) ? undefined : new Date(time);
}

/** A Date has no leap second, so that becomes the second after it. */
function timeOf(text: string): number {
  return text.startsWith('60', 17) ? Date.parse(`${text.slice(0, 17)}59${text.slice(19)}`) + 1000 : Date.parse(text);
}

/** No parser of JSON or of form fields makes these, so a client cannot pass off text as a file. */
export function isBinary(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer || value instanceof Blob) return true;
  const { buffer, pipe, getReader, toBuffer } = value as Record<string, unknown>;
  return ArrayBuffer.isView(buffer) || [pipe, getReader, toBuffer].some((method) => typeof method === 'function');
}
