import { expect, test } from 'vitest';
import { withoutFlags } from '../src/constraints/pattern-flags';
import { forUnicodeMode } from '../src/constraints/patterns';

const texts = ['', 'abc', 'ABC', 'aB-1', 'É', 'é', 'x\ny', 'a\nb', 'X', '1', 'aa', 'AA', ']', 'b'];

test.each([
  /^[a-z0-9-]+$/i,
  /^[^a-c]+$/i,
  /^(?<first>a){1,2}$/i,
  /^é$|^\x61b/i,
  /^\p{Ll}+$/iu,
  /^[\]x]$/i,
  /^(?!A)\w\b/i,
  /^x.y$/s,
  /^b$/m,
])('%s matches the same texts without its flags', (pattern) => {
  const plain = new RegExp(withoutFlags(pattern.source, pattern.flags) as string, 'u');
  expect(texts.filter((text) => plain.test(text))).toEqual(texts.filter((text) => pattern.test(text)));
});

test('a back reference cannot ignore case', () => {
  expect(withoutFlags('(a)\\1', 'i')).toBeUndefined();
});

test.each([
  ['^\\d\\-\\_\\@\\.$', '1-_@.', '1-_@x'],
  ['^[\\w-.]+$', 'a-.', 'a/'],
  ['^[+-\\d\\:]+$', '+-1:', ','],
  ['^[a\\-z]\\-$', '--', 'b-'],
  ['^[\\\\w-y]\\-$', 'x-', '--'],
  ['^{a{2}]}$', '{aa]}', '{a{2}]}'],
])('%s means the same in Unicode mode', (source, good, bad) => {
  for (const pattern of [new RegExp(source), new RegExp(forUnicodeMode(source), 'u')]) {
    expect([pattern.test(good), pattern.test(bad)]).toEqual([true, false]);
  }
});
