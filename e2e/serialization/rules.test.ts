import { beforeAll, describe, expect, test } from 'vitest';
import { type Built, buildSerializers, expectRefused, expectSent } from './support';

const source = `
class Decimal { d = [1]; toJSON(): string { return ''; } }
class Cart { #n = 0; private k = 1; id = ''; total() { return this.#n + this.k; } }
interface Card { via: 'card'; last4: string }
interface Cash { via: 'cash' | 'coin'; change: number }
interface Brief { id: number; owner: { id: string } }
interface Full { id: number; bio: string; owner: { id: string; name: string } }
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface Pet { name: string; age: number; tame?: boolean; owner?: { id: string }; tags?: string[] }
export interface Money { views: bigint; fee: Decimal; at: Date }
export interface Shop { cart: Cart }
export interface Payment { by: Card | Cash }
export interface Overlap { user: Brief | Full }
export interface Either { found: { a: string } | { b: number } }
export interface Secretive { user: { role: 'admin'; key: string } | { role?: 'guest'; name: string } }
export interface Session { state: { user: string; token: string } | { user: null } }
export interface Mixed { v: number | number[] | { n: number } | null }
export interface Lists { of: { a: string }[] | { b: string }[] }
export interface Pairs { pair: [string, { n: number }]; open?: [string, number?, ...{ n: number }[]] }
export interface Tally { by: Record<string, { n: number }>; codes?: Record<number, string> }
export interface Prefixed { id: string; [key: \`x-\${string}\`]: string }
export interface Loose { meta: unknown; json?: Json }
export interface Safe { id: number; password?: never }
export interface Sized { size: 's' | 'm' }
export interface Tree { id: number; children: Tree[] }
export interface Odd {
  __proto__?: { a: number }; constructor?: string; 'unit price'?: number; 'a"b\\\\c\\n\`\${x}'?: number;
  'größe'?: number; ''?: number; '*/ throw 1; /*'?: number; 7?: number;
}
`;

let lenient: Built;
let strict: Built;
beforeAll(async () => {
  [lenient, strict] = await Promise.all([buildSerializers(source, 'lenient'), buildSerializers(source, 'strict')]);
});

const rex = { name: 'Rex', age: 3 };
const at = new Date('2031-02-03T04:05:06.007Z');
const withToJSON = (json: unknown) => Object.assign(Object.create({ toJSON: () => json }), { $state: 'inner' });
const full = { id: 1, bio: 'b', owner: { id: 'o', name: 'n' } };
const odd = `{"7":1,"__proto__":{"a":1},"constructor":"c","unit price":2,"a\\"b\\\\c\\n\`\${x}":3,"größe":4,"":5}`;
const shared = { id: 2, children: [] };

/** A title, a type, a value, and what is sent if that is not the value itself. */
type Row = [title: string, type: string, value: unknown, sent?: unknown];

describe('a value that fits its type', () => {
  test.for<Row>([
    [
      'loses undeclared fields at every depth',
      'Pet',
      { ...rex, x: 1, owner: { id: 'o', hash: 'h' } },
      { ...rex, owner: { id: 'o' } },
    ],
    ['keeps the order of its keys', 'Pet', { tags: [], age: 1, name: '' }],
    ['leaves out an undefined optional field', 'Pet', { ...rex, tame: undefined }],
    ['loses a field that is declared as never', 'Safe', { id: 1, password: 'p' }, { id: 1 }],
    [
      'gains nothing from a member that its null rules out',
      'Session',
      { state: { user: null, token: 't' } },
      { state: { user: null } },
    ],
    ['may have no prototype', 'Pet', Object.assign(Object.create(null), rex)],
    ['keeps a field that is not enumerable hidden', 'Pet', Object.defineProperty({ ...rex }, 'tame', { value: true })],
    ['does not send inherited fields', 'Pet', Object.assign(Object.create({ tame: true }), rex)],
    [
      'is replaced by its toJSON()',
      'Pet',
      withToJSON({ ...rex, __v: 0, owner: withToJSON({ id: withToJSON('5f'), hash: 'h' }) }),
      { ...rex, owner: { id: '5f' } },
    ],
    ['may be a list with toJSON()', 'Pet', { ...rex, tags: Object.assign(['a'], { toJSON: () => ['b'] }) }],
    [
      'keeps every digit',
      'Money',
      { views: 2n ** 70n, fee: withToJSON('0.10'), at },
      { views: '1180591620717411303424', fee: '0.10', at },
    ],
    ['has no private members', 'Shop', { cart: { k: 1, id: 'c' } }, { cart: { id: 'c' } }],
    [
      'is cut to the member that its tag names',
      'Payment',
      { by: { via: 'coin', change: 1, last4: '1234' } },
      { by: { via: 'coin', change: 1 } },
    ],
    ['keeps the fields of every member that it fits', 'Overlap', { user: { ...full, hash: 'h' } }, { user: full }],
    [
      'gains nothing from a member that it does not fit',
      'Overlap',
      { user: { id: 1, owner: full.owner } },
      { user: { id: 1, owner: { id: 'o' } } },
    ],
    ['may fit two unrelated members', 'Either', { found: { a: 'a', b: 1, c: 2 } }, { found: { a: 'a', b: 1 } }],
    [
      'gains nothing from a member with another literal',
      'Secretive',
      { user: { role: 'guest', name: 'n', key: 'k' } },
      { user: { role: 'guest', name: 'n' } },
    ],
    ['may be the list of a mixed union', 'Mixed', { v: [7] }],
    ['may be the object of a mixed union', 'Mixed', { v: { n: 7, x: 1 } }, { v: { n: 7 } }],
    ['may be the null of a mixed union', 'Mixed', { v: null }],
    ['is cut to the list that it fits', 'Lists', { of: [{ b: 'b', c: 1 }] }, { of: [{ b: 'b' }] }],
    [
      'is cut inside tuples',
      'Pairs',
      { pair: ['a', { n: 1, x: 1 }], open: ['a', 1, { n: 2, x: 1 }] },
      { pair: ['a', { n: 1 }], open: ['a', 1, { n: 2 }] },
    ],
    [
      'is cut inside records',
      'Tally',
      { by: { 'a"': { n: 1, x: 1 } }, codes: { 1: 'a', '1e5': 'c', x: 'b' } },
      { by: { 'a"': { n: 1 } }, codes: { 1: 'a', '1e5': 'c' } },
    ],
    [
      'keeps only the keys that an index signature matches',
      'Prefixed',
      { id: 'i', 'x-a': 'a', y: 'b' },
      { id: 'i', 'x-a': 'a' },
    ],
    [
      'is whole where the type says any JSON',
      'Loose',
      { meta: { a: [{ b: at }] }, json: { a: [1, { b: null }, 'c'] } },
    ],
    ['may have keys of any spelling', 'Odd', JSON.parse(odd)],
    ['gains nothing from Object.prototype', 'Odd', {}],
    ['may hold one object twice', 'Tree', { id: 1, children: [shared, shared] }],
  ])('%s', ([, type, value, sent = value]) => {
    expectSent(lenient.of(type), value, sent);
    expectSent(strict.of(type), value, sent);
  });

  test('is not changed by the cut', () => {
    const value = { ...rex, owner: { id: 'o', hash: 'h' } };
    lenient.of('Pet').cut(value);
    expect(value).toEqual({ ...rex, owner: { id: 'o', hash: 'h' } });
  });

  test('cannot set the prototype of its copy', () => {
    expect(Object.getPrototypeOf(lenient.of('Odd').cut(JSON.parse(odd)))).toBe(Object.prototype);
  });
});

describe('a value that strays is sent, except in strict mode', () => {
  test.for<[refusal: string, type: string, value: unknown, sent?: unknown]>([
    ['response.age: expected number, received undefined', 'Pet', { name: 'Rex' }],
    ['response.name: expected string, received null', 'Pet', { name: null, age: 3 }],
    ['response.owner: expected object, received null', 'Pet', { ...rex, owner: null }],
    ['response.age: expected number, received string', 'Pet', { name: 'Rex', age: '3.50' }],
    ['response.age: expected number, received NaN', 'Pet', { name: 'Rex', age: Number.NaN }],
    ['response.age: expected number, received bigint', 'Pet', { name: 'Rex', age: 3n }, { name: 'Rex', age: '3' }],
    ['response.tame: expected boolean, received number', 'Pet', { ...rex, tame: 1 }],
    ['response.tame: expected boolean, received function', 'Pet', { ...rex, tame() {} }],
    ['response.owner: expected object, received string', 'Pet', { ...rex, owner: 'an id' }],
    ['response.tags[1]: expected string, received undefined', 'Pet', { ...rex, tags: ['a', undefined, 3] }],
    [
      'response.at: expected date, received an invalid Date',
      'Money',
      { views: 1n, fee: '1', at: new Date(Number.NaN) },
      { views: '1', fee: '1', at: null },
    ],
    ['response.size: expected "s" | "m", received string', 'Sized', { size: 'xl' }],
    [
      'response.pair: expected a tuple of another length, received 3 items',
      'Pairs',
      { pair: ['a', { n: 1 }, 'x'] },
      { pair: ['a', { n: 1 }] },
    ],
    [
      'response.by.last4: expected string, received undefined',
      'Payment',
      { by: { via: 'card', change: 1 } },
      { by: { via: 'card' } },
    ],
  ])('%s', ([refusal, type, value, sent = value]) => {
    expectSent(lenient.of(type), value, sent);
    expectRefused(strict.of(type), value, refusal);
  });

  test('a field that is null keeps the member of an overlapping union', () => {
    const user = { ...full, bio: null };
    expectSent(lenient.of('Overlap'), { user: { ...user, hash: 'h' } }, { user });
  });
});

describe('a structure that the type does not declare is refused', () => {
  const loop: { id: number; children: unknown[] } = { id: 1, children: [] };
  loop.children.push({ id: 2, children: [loop] });

  test.for<[refusal: string, type: string, value: unknown]>([
    ['response.name: expected string, received object', 'Pet', { age: 3, name: { hash: 'h' } }],
    ['response.name: expected string, received array', 'Pet', { age: 3, name: ['h'] }],
    ['response.name: expected string, received object', 'Pet', { age: 3, name: withToJSON({ hash: 'h' }) }],
    ['response.owner: expected object, received array', 'Pet', { ...rex, owner: [{ id: 'o' }] }],
    ['response.tags: expected array, received object', 'Pet', { ...rex, tags: { 0: 'a', length: 1 } }],
    ['response.tags[1]: expected string, received object', 'Pet', { ...rex, tags: ['a', {}] }],
    ['response: expected object, received array', 'Pet', [rex]],
    ['response.by["a b"].n: expected number, received object', 'Tally', { by: { 'a b': { n: {} } } }],
    ['response.children[0].children[0]: expected object, received a circular reference', 'Tree', loop],
  ])('%s', ([refusal, type, value]) => {
    expectRefused(lenient.of(type), value, refusal);
    expectRefused(strict.of(type), value, refusal);
  });

  test('a cycle through undeclared fields does no harm', () => {
    const pet: Record<string, unknown> = { ...rex };
    pet.owner = { id: 'o', pets: [pet] };
    expectSent(lenient.of('Pet'), pet, { ...rex, owner: { id: 'o' } });
  });
});
