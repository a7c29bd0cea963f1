import { expect, test } from 'vitest';
import { withoutFlags } from '../src/entities/pattern-flags';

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
