import { nestBracketKeys } from './bracket-keys';
import type { PlatformRequest } from './types';

/** Where in a request an argument comes from. */
export interface ArgumentPlace {
  /** Set where the platforms' parsers differ. */
  from?: 'path' | 'query' | 'form' | 'multipart' | 'body' | 'text';
  /** The key within that part of the request. Without it, the argument is the whole part. */
  name?: string;
  /** The name of the path's wildcard, where this argument holds it. */
  wildcard?: string;
}

const FORM = /^(application\/x-www-form-urlencoded|multipart\/form-data)/i;
const HAS_BRACKET = /\[|%5b/i;

/** Gives every platform's version of a value the same form. */
export function normalize({ from, name, wildcard }: ArgumentPlace, value: unknown, request: PlatformRequest): unknown {
  if (from === undefined) return value;
  if (wildcard !== undefined) return withWildcard(wildcard, name, value, request);
  if (from === 'path' && name !== undefined) return asSent(value, request.params[name]);
  if (from === 'query') return normalizeQuery(name, value, request);
  if (name !== undefined) return from === 'form' && value === undefined ? nestedField(request.body, name) : value;
  // Express 4 makes up an empty object for a request that has no body.
  if (!hasPayload(request) && isEmptyObject(value)) return undefined;
  return from === 'form' ? nestBracketKeys(value) : value;
}

/** Only Express 5 gives a wildcard its name: Fastify calls it `*`, and Express 4 `0`. */
function withWildcard(wildcard: string, name: string | undefined, value: unknown, { params }: PlatformRequest) {
  const key = [wildcard, '*', '0'].find((candidate) => params[candidate] !== undefined);
  if (key === undefined || key === wildcard) return value;
  const rest = params[key] === '' ? undefined : params[key];
  if (name !== undefined) return value ?? rest;
  const { [key]: _unnamed, ...named } = value as Record<string, unknown>;
  return { ...named, [wildcard]: rest };
}

function normalizeQuery(name: string | undefined, value: unknown, request: PlatformRequest): unknown {
  if (name === undefined) return HAS_BRACKET.test(request.url) ? nestBracketKeys(value) : value;
  // Express 5 parses the query again on every access, so it is asked only about what may be a cast.
  const mayBeCast = typeof value === 'string' ? value.includes(',') : value !== undefined;
  if (mayBeCast) value = asSent(value, request.query[name]);
  return value === undefined && HAS_BRACKET.test(request.url) ? nestedField(request.query, name) : value;
}

/** Undoes the casts of a ValidationPipe with transform, which make 0 of an empty text and false of `1`. */
function asSent(value: unknown, sent: unknown): unknown {
  if (typeof value === 'number') return Object.is(value, Number(sent)) ? sent : value;
  if (typeof value === 'boolean') return sent !== undefined && value === (sent === 'true') ? sent : value;
  return Array.isArray(sent) && value === sent.join() ? sent : value;
}

function nestedField(fields: unknown, name: string): unknown {
  const nested = nestBracketKeys(fields);
  return typeof nested === 'object' && nested && Object.hasOwn(nested, name) ? Reflect.get(nested, name) : undefined;
}

/** Nest parses a form on any route, and its values are all text. */
export function isForm({ headers }: PlatformRequest): boolean {
  const contentType = headers['content-type'];
  return contentType !== 'application/json' && FORM.test(contentType ?? '');
}

function hasPayload({ headers }: PlatformRequest): boolean {
  const length = headers['content-length'];
  return length === undefined ? headers['transfer-encoding'] !== undefined : length !== '0';
}

export function isEmptyObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && Object.keys(value).length === 0;
}
