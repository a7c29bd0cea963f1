import fc from 'fast-check';
import { expect, test } from 'vitest';
import { table } from '../../src/constraints/table';
import { readTag } from '../../src/constraints/tags';
import { parseComment, parseLiteral } from '../../src/syntax/jsdoc-text';

const seeded = { seed: 20, numRuns: 250 };
const pieces = [
  '@',
  '@min',
  '@pattern',
  ' ',
  '\n',
  '\r\n',
  '*',
  ' * ',
  '"',
  "'",
  '`',
  '```',
  '{',
  '}',
  '{@',
  '\\',
  '1',
  '-',
  '.',
  ',',
  ':',
  'a',
  '(',
  '😀',
];
const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => parts.join(''));
const tagsOf = (comment: string) => parseComment(comment).tags.map(({ name, text }) => [name, text]);

test.each([
  [
    '/** @a 1 @b @c x y */',
    [
      ['a', '1'],
      ['b', ''],
      ['c', 'x y'],
    ],
  ],
  [
    '/**@a\r\n *@b 1\r\n * more\r\n */',
    [
      ['a', ''],
      ['b', '1\nmore'],
    ],
  ],
  ['/** @pattern ^\\S+@\\S+* *$ */', [['pattern', '^\\S+@\\S+* *$']]],
  [
    "/** It's `x @a`, {@link b}, \"or @c \", @nestjs/core or @Get(). @d don't @e it's */",
    [
      ['d', "don't"],
      ['e', "it's"],
    ],
  ],
  ['/** @throws{404} X */', [['throws', '{404} X']]],
  ['/**\n * ```\n * @a 1\n * ```\n */', []],
])('splits %j', (comment, expected) => {
  expect(tagsOf(comment)).toEqual(expected);
});

test('any text gives tags that are where they say, and that can be read', () => {
  const position = { file: '', line: 1, column: 1 };
  const property = fc.property(noise, (text) => {
    const comment = `/** ${text} */`;
    for (const { name, offset } of parseComment(comment).tags)
      expect(comment.startsWith(`@${name}`, offset)).toBe(true);
    const misread = [...table].filter(([name, kind]) => {
      const annotation = readTag({ name, text: text.trim(), position }, kind, false);
      return annotation && !annotation.fault && !kind.parameter.accepts(annotation.value);
    });
    expect(misread).toEqual([]);
  });
  fc.assert(property, seeded);
});

test('any JSON values come back from their tags, however those are laid out', () => {
  const values = fc.array(fc.oneof(fc.jsonValue({ maxDepth: 2 }), noise).map((value) => JSON.stringify(value)));
  const property = fc.property(values, fc.constantFrom(' ', '\n * ', '\r\n\t'), (texts, gap) => {
    const comment = `/** Words.${gap}${texts.map((text) => `@example ${text}`).join(gap)} */`;
    expect(parseComment(comment).tags.map(({ text }) => parseLiteral(text))).toEqual(
      texts.map((text) => JSON.parse(text)),
    );
  });
  fc.assert(property, seeded);
});

test('literals may be written as in TypeScript', () => {
  expect(parseLiteral(`{ a: 'it\\'s "x"'; b: [1, null,], 'c d': true; }`)).toEqual({
    a: `it's "x"`,
    b: [1, null],
    'c d': true,
  });
  expect(['now()', '1e999', '', "'a"].map(parseLiteral)).toEqual([undefined, undefined, undefined, undefined]);
});
