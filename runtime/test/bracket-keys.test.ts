import { parse } from 'node:querystring';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nestBracketKeys } from '../src/binding/bracket-keys';

const read = (query: string) => nestBracketKeys(parse(query));

function leavesOf(value: unknown): unknown[] {
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(leavesOf) : [value];
}

test.each([
  ['tag[]=x&price[max]=9', { tag: ['x'], price: { max: '9' } }],
  ['lines[1][sku]=b&lines[0][sku]=a', { lines: [{ sku: 'a' }, { sku: 'b' }] }],
  ['score[4000000000]=1', { score: { 4000000000: '1' } }],
  ['a=1&a[b]=2', { a: ['1', { b: '2' }] }],
  ['a[b=1&[c]=2', { 'a[b': '1', '[c]': '2' }],
])('%s', (query, expected) => {
  expect(read(query)).toEqual(expected);
});

test('no query loses a value or reaches a prototype', () => {
  const piece = fc.constantFrom('a', 'b', '[', ']', '[]', '[0]', '[1]', '[a]', '__proto__', '[__proto__]', '[length]');
  const keys = fc.array(fc.string({ unit: piece, minLength: 1, maxLength: 6 }), { minLength: 1 });
  const prototypes = () => [Object.prototype, Array.prototype].map(Reflect.ownKeys);
  const before = prototypes();
  const keepsAll = fc.property(keys, (sent) => {
    const values = sent.map((_key, index) => `v${index}`);
    const nested = read(sent.map((key, index) => `${key}=${values[index]}`).join('&'));
    expect(leavesOf(nested).sort()).toEqual(values.sort());
  });
  fc.assert(keepsAll, { seed: 1, numRuns: 2000 });
  expect(prototypes()).toEqual(before);
});

test('a key of 100,000 levels stays flat', () => {
  const key = `a${'[b]'.repeat(100_000)}`;
  expect(read(`${key}=1`)).toEqual({ [key]: '1' });
});
