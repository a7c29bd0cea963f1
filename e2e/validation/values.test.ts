// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are TypeScript source, or made to look like it
import { beforeAll, describe, expect, test } from 'vitest';
import { Types } from './support';

const odd = ['unit price', 'a"b', "it's", '`${x}`', 'line\nbreak', 'back\\slash', '\u2028', '*/', '%s', '0', ''];
const oddText = odd.join('');
const quote = (text: string) => JSON.stringify(text);

const source = `
import { isEven, isPrime, later } from './predicates.js';
export interface Line { qty: number }
export type Lines = Line[];
export interface Note { note?: string }
export interface OneOrMany { v: number | number[] }
export interface Due { due: Date; end?: Date | null }
export interface Big { n: bigint & Min<0> & Type<'uint64'>; step?: bigint & Step<5> }
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export interface Names extends Array<string> {}
export interface Branded { sku: string & { __kind: 'Sku' } }
export class Cart { #n = 2; private k = 1; id = ''; total() { return this.#n + this.k; } }
export class New { role = 'guest'; name?: string }
export type Patch = Partial<New>;
export enum Colour { Red = 'red', Green = 'green' }
export type Letter = 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 1 | true;
export interface Painted { colour: Colour | null }
export type Pair = [string, number?];
export type Row = [string, ...number[]];
export type Framed = [string, ...number[], boolean];
export type Scores = Record<string, number>;
export interface Mixed { id: number; [key: \`x-\${string}\`]: string; [key: number]: boolean }
export type ById = Record<string & Uuid, number>;
export interface Loose { data: unknown; extra?: any }
export interface Sized { css: \`\${number}px\`; key?: \`\${string}-\${bigint}-\${string}\` }
export interface Inherited { constructor?: string; toString?: number; __proto__?: { a: number } }

interface Card { via: 'card'; last4: string }
interface Cash { via: 'cash' | 'coins'; change?: number }
export type Payment = Card | Cash;
export type Settlement = Payment | { via: 'credit'; days: number } | string | null;
export type Overlap = { id: string } | { id: string; name: string } | { tag: { a: number } } | { tag: { b: number } };
export type Figure = { radius: number } | { side: number; turn?: number } | Note[] | null;
export type Lists = { a: number }[] | { b: number }[];
export type Either = { a: number; b?: never } | { b: number; a?: never };
export type When = Date | (string & Email) | 'now';
export type Chain = { next: Chain | string } | number;

export interface Tidy { a: string & Trim & ToLowerCase & MinLength<2>; b?: string & ToLowerCase & ToUpperCase; c?: ('x' | 'y') & Trim }
export interface Coerced { n: number & Coerce & Int; f: boolean & Coerce; size?: (1 | 2) & Coerce }
export interface Defaults { page?: number & Default<1>; tags?: string[] & Default<['a']>; note?: (string & Default<'x'>) | null }
export interface Guarded { n: number & Min<0> & Validate<typeof isEven> & Validate<{ value: typeof isPrime; error: 'not prime' }>; s?: string }
export interface Awaited { n: number & Validate<typeof later> }
export interface Worded {
  a: string & MinLength<{ value: 2; error: 'too short' }> & Pattern<'^[a-z]*$'>;
  b?: (string & Email & Error<'give an address'>) | null;
  c?: number[] & Error<'give numbers'>;
}
export interface Odd { ${odd.map((name) => `${quote(name)}: ${quote(name)}`).join('; ')} }
export interface OddRules { v: string & StartsWith<${quote(oddText)}> & Pattern<{ value: ${quote('["\'`/\\n]')}; error: ${quote(oddText)} }> }
`;

let types: Types;

beforeAll(async () => {
  types = await Types.build(
    source,
    {},
    {
      'src/predicates.ts': `export const calls: number[] = [];
      export function isEven(n: number) { calls.push(n); return n % 2 === 0; }
      export const isPrime = (n: number) => n === 2 || n === 3;
      export const later = (async () => false) as unknown as (n: number) => boolean;`,
    },
  );
});

const at = new Date('2031-02-03T04:05:06Z');
const uuid = '123e4567-e89b-42d3-a456-426614174000';
const same = (name: string, input: unknown): [string, unknown, unknown] => [name, input, input];

test.each<[string, unknown, unknown]>([
  ['Lines', [{ qty: 1, extra: 2 }], [{ qty: 1 }]],
  ['Note', { note: undefined }, {}],
  same('OneOrMany', { v: [7] }),
  ['Due', { due: '2031-02-03T05:05:06+01:00', end: null }, { due: at, end: null }],
  ['Due', { due: at, end: '2031-02-03t04:05:06z' }, { due: at, end: at }],
  ['Due', { due: '2016-12-31T23:59:60Z' }, { due: new Date('2017-01-01T00:00:00Z') }],
  ['Big', { n: '18446744073709551615', step: 10 }, { n: 2n ** 64n - 1n, step: 10n }],
  same('Json', { a: [1, 'b', null, { c: [[], {}] }], d: false }),
  same('Json', null),
  same('Names', ['a']),
  same('Branded', { sku: 'a' }),
  ['Cart', { id: 'a', k: 5, total: 1 }, { id: 'a' }],
  ['New', {}, { role: 'guest' }],
  same('Patch', {}),
  same('Painted', { colour: 'red' }),
  same('Painted', { colour: null }),
  same('Letter', true),
  same('Pair', ['a']),
  same('Row', ['a', 1, 2]),
  same('Framed', ['a', true]),
  same('Framed', ['a', 1, false]),
  same('Scores', { a: 1, constructor: 2 }),
  ['Mixed', { id: 1, 'x-a': 'b', 7: true, other: 1 }, { id: 1, 'x-a': 'b', 7: true }],
  same('ById', { [uuid]: 1 }),
  same('Loose', { data: null, extra: { a: [1] } }),
  same('Sized', { css: '-1.5e3px', key: 'a-b--12-' }),
  same('Inherited', {}),
  same('Inherited', { toString: 1 }),
  ['Payment', { via: 'coins', last4: '1' }, { via: 'coins' }],
  ['Settlement', { via: 'card', last4: '1', days: 1 }, { via: 'card', last4: '1' }],
  same('Settlement', { via: 'credit', days: 1 }),
  same('Settlement', 'later'),
  ['Overlap', { id: 'a', name: 'b', x: 1 }, { id: 'a', name: 'b' }],
  ['Overlap', { id: 'a', name: 5 }, { id: 'a' }],
  ['Overlap', { tag: { a: 1, b: 2, c: 3 } }, { tag: { a: 1, b: 2 } }],
  ['Lists', [{ a: 1, b: 2, c: 3 }], [{ a: 1, b: 2 }]],
  same('Either', { b: 1 }),
  ['Figure', { radius: 1, turn: 2 }, { radius: 1 }],
  same('Figure', { radius: 1, side: 2 }),
  ['Figure', { radius: 'x', side: 2 }, { side: 2 }],
  ['When', at.toISOString(), at],
  same('When', 'now'),
  same('Chain', { next: { next: 'end' } }),
  ['Tidy', { a: ' AB ', b: 'aB', c: ' x' }, { a: 'ab', b: 'AB', c: 'x' }],
  ['Coerced', { n: '42', f: '0', size: '2' }, { n: 42, f: false, size: 2 }],
  ['Defaults', { note: null }, { page: 1, tags: ['a'], note: null }],
  same('Guarded', { n: 2 }),
  same('Odd', Object.fromEntries(odd.map((name) => [name, name]))),
  same('OddRules', { v: oddText }),
])('%s accepts %o', (name, input, output) => {
  const before = structuredClone(input);
  expect(types.accept(name, input)).toStrictEqual(output);
  expect(input).toEqual(before);
});

test.each<[string, unknown, ...string[]]>([
  [
    'Lines',
    [{ qty: 'x' }, {}],
    'input[0].qty: expected number, received string',
    'input[1].qty: expected number, received undefined',
  ],
  ['Line', { qty: Number.POSITIVE_INFINITY }, 'input.qty: expected number, received number'],
  ['Note', [], 'input: expected object, received array'],
  ['Note', { note: null }, 'input.note: expected string, received null'],
  ['OneOrMany', { v: '7' }, 'input.v: expected number | array, received string'],
  ['Due', { due: '2031' }, 'input.due: expected string (date-time), received string'],
  ['Due', { due: '2031-02-30T00:00:00Z' }, 'input.due: expected string (date-time), received string'],
  ['Due', { due: new Date(Number.NaN) }, 'input.due: expected string (date-time), received object'],
  [
    'Big',
    { n: 2 ** 60, step: '7' },
    'input.n: expected string (integer), received number',
    'input.step: expected bigint (a multiple of 5), received bigint',
  ],
  [
    'Big',
    { n: '-1' },
    'input.n: expected bigint (at least 0), received bigint',
    'input.n: expected bigint (uint64), received bigint',
  ],
  ['Colour', 'Red', 'input: expected "red" | "green", received string'],
  ['Pair', [], 'input: expected array (1 to 2 items), received array'],
  ['Pair', ['a', 1, 2], 'input: expected array (1 to 2 items), received array'],
  ['Row', ['a', 1, 'b'], 'input[2]: expected number, received string'],
  ['Framed', ['a', 1], 'input[1]: expected boolean, received number'],
  ['Scores', { 'a b': 'x' }, 'input["a b"]: expected number, received string'],
  [
    'Mixed',
    { id: 1, 7: 1, 'x-a': 1 },
    'input["7"]: expected boolean, received number',
    'input["x-a"]: expected string, received number',
  ],
  ['ById', { nope: 1 }, 'input.nope: expected a key that is a string (uuid), received string'],
  ['Loose', {}, 'input.data: expected a value, received undefined'],
  [
    'Sized',
    { css: '1.px', key: 'a-1.5-b' },
    'input.css: expected string (like ${number}px), received string',
    'input.key: expected string (like ${string}-${bigint}-${string}), received string',
  ],
  ['Inherited', { constructor: 1 }, 'input.constructor: expected string, received number'],
  ['Payment', { via: 'card' }, 'input.last4: expected string, received undefined'],
  ['Payment', { via: 'toString' }, 'input.via: expected "card" | "cash" | "coins", received string'],
  ['Payment', null, 'input: expected object, received null'],
  ['Overlap', { tag: {} }, 'input.tag.a: expected number, received undefined'],
  ['Either', { a: 1, b: 1 }, 'input.b: expected nothing, received number'],
  ['When', 'soon', 'input: expected string (email), received string'],
  ['Tidy', { a: ' a ' }, 'input.a: expected string (at least 2 characters), received string'],
  [
    'Coerced',
    { n: '0x1f', f: 'yes' },
    'input.n: expected number, received string',
    'input.f: expected boolean, received string',
  ],
  ['Defaults', { page: null }, 'input.page: expected number, received null'],
  ['Guarded', { n: 9 }, 'input.n: expected number (isEven), received number', 'input.n: not prime'],
  ['Guarded', { n: -1 }, 'input.n: expected number (at least 0), received number'],
  [
    'Worded',
    { a: 'A', b: 1, c: ['x'] },
    'input.a: too short',
    'input.a: expected string (matching ^[a-z]*$), received string',
    'input.b: give an address',
    'input.c[0]: give numbers',
  ],
  [
    'OddRules',
    { v: '' },
    `input.v: expected string (starting with ${quote(oddText)}), received string`,
    `input.v: ${oddText}`,
  ],
])('%s refuses %o', (name, input, ...faults) => {
  expect(types.faults(name, input)).toEqual(faults);
});

describe('copies', () => {
  test.each(['Note', 'Scores', 'Json', 'Inherited', 'Overlap'])(
    'the key __proto__ changes no prototype of %s',
    (name) => {
      const input = JSON.parse(name === 'Scores' ? '{ "__proto__": 1 }' : '{ "id": "a", "__proto__": { "a": 1 } }');
      const copy = types.accept(name, input) as object;
      expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
      expect('a' in copy).toBe(false);
      expect(Object.hasOwn(copy, '__proto__')).toBe(name !== 'Note' && name !== 'Overlap');
    },
  );

  test('a default is new each time', () => {
    for (const page of [1, '1']) {
      const result = types.validator('Defaults')({ page });
      if (result.success) (result.data as { tags: string[] }).tags.push('b');
    }
    expect(types.accept('Defaults', {})).toMatchObject({ tags: ['a'] });
  });

  test('an instance of a class stays one, with working private fields', () => {
    const { Cart } = types.project.load('dist/types.js');
    const input = Object.assign(new Cart(), { id: 'a', k: 100, admin: true });
    const copy = types.accept('Cart', input) as { total(): number };
    expect(copy).toBeInstanceOf(Cart);
    expect(copy).not.toBe(input);
    expect({ ...copy }).toEqual({ id: 'a', k: 1 });
    expect(copy.total()).toBe(3);
  });
});

describe('predicates', () => {
  test('one is called once, also when another field is wrong', () => {
    const { calls } = types.project.load('dist/predicates.js');
    calls.length = 0;
    expect(types.validator('Guarded')({ n: 2, s: 1 }).success).toBe(false);
    expect(calls).toEqual([2]);
  });

  test('one that returns a promise is a fault of the app', () => {
    expect(() => types.validator('Awaited')({ n: 1 })).toThrow('The predicate later returned a promise');
  });
});

test('a Standard Schema gives paths as lists', () => {
  const standard = types.markers('Lines').schema['~standard'];
  expect(standard).toMatchObject({ version: 1, vendor: 'tsgonest' });
  expect(standard.validate([{}])).toEqual({
    issues: [{ message: 'expected number, received undefined', path: [0, 'qty'] }],
  });
});
