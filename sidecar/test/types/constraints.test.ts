import { describe, expect, test } from 'vitest';
import { table } from '../../src/constraints/table';
import { type Case, compile, filesOf, rowsOf } from './support';

const prelude = `import { tags as t } from '@tsgonest/types'; export function isEven(n: number) { return n % 2 === 0 } export const isSmall = (n: number) => n < 9;`;

/** Each constraint in both of its forms. */
const forms: [base: string, brand: string, tag: string, expected: string][] = [
  ['string', 't.MinLength<1> & t.MaxLength<5>', '@minLength 1 @maxLength 5', 'string<minLength=1, maxLength=5>'],
  ['string', 't.Length<2>', '@length 2', 'string<minLength=2, maxLength=2>'],
  ['string', 't.Between<{ min: 1; max: 3 }>', '@between 1 3', 'string<minLength=1, maxLength=3>'],
  ['string', "t.Pattern<'^\\\\d{2}@a/b c$'>", '@pattern ^\\d{2}@a/b c$', 'string<pattern=^\\d{2}@a/b c$>'],
  [
    'string',
    "t.StartsWith<'1'> & t.EndsWith<' @z'> & t.Includes<'m'>",
    '@startsWith 1 @endsWith " @z" @includes m',
    'string<startsWith=1, endsWith= @z, includes=m>',
  ],
  ['string', 't.Uppercase & t.Lowercase', '@uppercase @lowercase', 'string<uppercase, lowercase>'],
  [
    'string',
    "t.Email & t.Format<'idn-email'>",
    '@format email @format idn-email',
    'string<format=email, format=idn-email>',
  ],
  [
    'string',
    't.ToUpperCase & t.Trim & t.ToLowerCase',
    '@toUpperCase @trim @toLowerCase',
    'string<toUpperCase, trim, toLowerCase>',
  ],
  ['string', 't.Trim & t.ToLowerCase', '@transform trim @transform toLowerCase', 'string<trim, toLowerCase>'],
  ['string', 't.Min<1> & t.Max<2>', '@min 1 @max 2', 'string<minLength=1, maxLength=2>'],
  ['1[]', 't.Min<1> & t.Max<2>', '@min 1 @max 2', '1[]<minItems=1, maxItems=2>'],
  ['number', 't.Min<-1.5> & t.Max<2>', '@min -1.5 @max 2', 'number<minimum=-1.5, maximum=2>'],
  ['number', 't.Minimum<1> & t.Maximum<2>', '@minimum 1 @maximum 2', 'number<minimum=1, maximum=2>'],
  ['number', 't.Gte<1> & t.Lte<2>', '@gte 1 @lte 2', 'number<minimum=1, maximum=2>'],
  ['number', 't.Gt<1> & t.Lt<2>', '@gt 1 @lt 2', 'number<exclusiveMinimum=1, exclusiveMaximum=2>'],
  [
    'number',
    't.ExclusiveMinimum<1> & t.ExclusiveMaximum<2>',
    '@exclusiveMinimum 1 @exclusiveMaximum 2',
    'number<exclusiveMinimum=1, exclusiveMaximum=2>',
  ],
  ['number', 't.Step<0.01> & t.MultipleOf<5>', '@step .01 @multipleOf 5', 'number<multipleOf=0.01, multipleOf=5>'],
  ['number', 't.Range<{ min: -1; max: 1_000 }>', '@range -1..1_000', 'number<minimum=-1, maximum=1000>'],
  [
    'number',
    "t.Type<'float'> & t.Int & t.Uint",
    '@type float @int @uint',
    'number<numberType=float, numberType=int32, numberType=uint32>',
  ],
  [
    'number',
    't.SafeInt & t.Finite & t.Double',
    '@safeInt @finite @double',
    'number<numberType=safe-integer, numberType=double>',
  ],
  ['number', 't.Positive & t.NonNegative', '@positive @nonNegative', 'number<exclusiveMinimum=0, minimum=0>'],
  ['number', 't.Negative & t.NonPositive', '@negative @nonPositive', 'number<exclusiveMaximum=0, maximum=0>'],
  ['bigint', "t.Min<1n> & t.Type<'uint64'>", '@min 1n @type uint64', 'bigint<minimum=1, numberType=uint64>'],
  [
    '1[]',
    't.MinItems<1> & t.MaxItems<2> & t.UniqueItems',
    '@minItems 1 @maxItems 2 @uniqueItems',
    '1[]<minItems=1, maxItems=2, uniqueItems>',
  ],
  ['1[]', 't.Unique', '@unique', '1[]<uniqueItems>'],
  [
    '{ a?: 1; b?: 1 }',
    "t.AllOrNone<'a' | 'b'> & t.ExactlyOne<'a'> & t.AtLeastOne<'a' | 'b'>",
    '@allOrNone a b @exactlyOne a @atLeastOne a, b',
    '{a?: 1, b?: 1}<allOrNone=a,b, exactlyOne=a, atLeastOne=a,b>',
  ],
  ['boolean', 't.Coerce & t.Default<false>', '@coerce @default false', 'boolean<coerce> = false'],
  ["('asc' | 'desc')", "t.Default<'desc'>", '@default desc', `('asc' | 'desc') = "desc"`],
  ['string[]', "t.Default<['a']>", "@default ['a']", 'string[] = ["a"]'],
  ['{ n: number }', 't.Default<{ n: 1 }>', '@default { n: 1 }', '{n: number} = {"n":1}'],
  [
    '(number | string)',
    't.MinLength<1> & t.Int',
    '@minLength 1 @int',
    '(number<numberType=int32> | string<minLength=1>)',
  ],
  [
    'number',
    't.Validate<typeof isEven> & t.Validate<typeof isSmall>',
    '@validate isEven @validate isSmall',
    'number<validate=isEven, validate=isSmall>',
  ],
  [
    'number',
    "t.Validate<{ value: typeof isEven; error: 'odd' }>",
    "@validate { value: 'isEven', error: 'odd' }",
    'number<validate=isEven "odd">',
  ],
  [
    'string',
    "t.MinLength<{ value: 2; error: 'short' }>",
    "@minLength { value: 2; error: 'short' }",
    'string<minLength=2 "short">',
  ],
  [
    'string',
    "t.Email<{ error: 'no @mail' }>",
    '@format { "value": "email", "error": "no @mail" }',
    'string<format=email "no @mail">',
  ],
  ['1[]', "t.Unique<{ error: 'twice' }>", "@uniqueItems { error: 'twice' }", '1[]<uniqueItems "twice">'],
  [
    'number',
    "t.Range<{ min: 1; max: 2; error: 'out' }>",
    "@range { min: 1, max: 2, error: 'out' }",
    'number<minimum=1 "out", maximum=2 "out">',
  ],
  ['number', "t.Error<'No good'>", '@error No good', 'number<"No good">'],
];

const formCases = forms.map(([base, brand, tag, expected]): Case => {
  const source = `
    declare const brand: { p?: ${base} & ${brand} };
    declare const tag: { /** ${tag} */ p?: ${base} };
    type ViaChecker<T> = T;
    declare const derived: { p?: ViaChecker<${base} & ${brand}> };`;
  return [tag, source, `{p?: ${expected}}`];
});

const cases: Case[] = [
  [
    'items and their array',
    'declare const value: (string & t.Uuid)[] & t.MinItems<1>',
    'string<format=uuid>[]<minItems=1>',
  ],
  [
    'an alias of brands',
    'type Name = t.Trim & t.Min<1>; declare const value: string & Name & t.Max<3>',
    'string<trim, minLength=1, maxLength=3>',
  ],
  [
    'tags on an alias',
    '/** @format email */ type Mail = string; interface A { /** @maxLength 9 */ to: Mail | null } declare const value: Partial<A>',
    '{to?: (string<format=email, maxLength=9> | null)}',
  ],
  [
    'tags on an interface',
    '/** @exactlyOne a b */ interface A { a?: 1; b?: 1 } declare const value: A',
    'A; A = {a?: 1, b?: 1}<exactlyOne=a,b>',
  ],
  [
    'rules of what is extended or intersected',
    "/** @allOrNone a b */ interface A { a?: 1; b?: 1 } type B = A & t.AtLeastOne<'a'>; interface C extends B {} declare const value: [C, A & { c: 1 }]",
    '[C, {a?: 1, b?: 1, c: 1}<allOrNone=a,b>]; C = {a?: 1, b?: 1}<allOrNone=a,b, atLeastOne=a>',
  ],
  [
    'tags on an alias inside a record',
    '/** @minLength 2 */ type Slug = string; declare const value: Record<string, Slug[]>',
    '{[string]: string<minLength=2>[]}',
  ],
  [
    'a named type that gains a rule',
    "interface A { a?: 1 } declare const value: [A, A & t.AtLeastOne<'a'>]",
    '[A, {a?: 1}<atLeastOne=a>]; A = {a?: 1}',
  ],
  [
    'a recursive type that gains a rule',
    "interface A { next?: A & t.AtLeastOne<'next'> } declare const value: A",
    'A; A = {next?: A_Constrained}; A_Constrained = {next?: A_Constrained}<atLeastOne=next>',
  ],
  [
    'an enum with a default',
    "enum E { B = 'b', A = 'a' } declare const value: { e?: E & t.Default<E.A> }",
    `{e?: E = "a"}; E = ('b' | 'a')`,
  ],
  [
    'a message on a nullable value',
    'declare const value: { /** @error Bad */ a: string | null }',
    '{a: (string<"Bad"> | null)<"Bad">}',
  ],
  [
    'a generic property',
    'interface Box<T> { /** @minLength 1 */ v: T } declare const value: [Box<string>, Box<1>]',
    '[Box_String, Box_1]; Box_1 = {v: 1}; Box_String = {v: string<minLength=1>}',
  ],
  [
    'tags of both sides of an intersection',
    'declare const value: { /** @min 1 */ a: string } & { /** @max 2 */ a: string }',
    '{a: string<minLength=1, maxLength=2>}',
  ],
  [
    "only the common tags of a union's members",
    "type U = { /** @min 1 @max 2 */ a: string; k: 1 } | { /** @min 1 */ a: string; k: 2 }; declare const value: Omit<U, 'k'>",
    '{a: string<minLength=1>}',
  ],
  [
    'initializers',
    "enum R { G = 'g', H = 'h' } const N = 5; class A { role = R.G; size = N * 2; tags = []; at = new Date(); none = null; big = 1n } declare const value: A",
    `A; A = class {role: R = "g", size: number = 10, tags: any[] = [], at?: date, none: any = null, big: bigint = "1"}; R = ('g' | 'h')`,
  ],
  [
    'no default through Partial',
    "class A { a = 1; b?: number = 2; c?: number & t.Default<3> } type P = Omit<Partial<A>, 'x'>; interface Q extends P {} declare const value: [Partial<A>, Q]",
    '[{a?: number, b?: number, c?: number}, Q]; Q = {a?: number, b?: number, c?: number}',
  ],
  [
    'defaults through Pick',
    "class A { a = 1; b?: number = 2 } declare const value: Pick<A, 'a' | 'b'>",
    '{a: number = 1, b?: number = 2}',
  ],
  [
    'a default that holds once it is trimmed',
    "declare const value: { a?: string & t.Trim & t.Length<1> & t.Default<' x '> }",
    '{a?: string<trim, minLength=1, maxLength=1> = " x "}',
  ],
  [
    'ordinary JSDoc',
    `/** @pattern Singleton @default none */ interface A {
      /** @default now() @format YYYY-MM-DD */ a?: string;
      /** @type {string} @unique @default null @see b@c.d */ b?: string;
      /** @max 10 MB @length of the file @format int64 @validate in the service @default unlimited */ c?: number;
      /** Not \`@minimum 1\`, nor {@link minimum}. @format date-time */ d?: Date;
      // @minimum 1
      e?: number;
    } declare const value: A`,
    'A; A = {a?: string, b?: string, c?: number, d?: date, e?: number}',
  ],
  [
    "a package's tags",
    "import type { A } from 'library'; declare const value: A",
    'A; A = {a: string<minLength=1>, b?: number}',
  ],
];

const faults: Case<string | RegExp>[] = [
  ['the wrong kind', 'p: number & t.MinLength<1>', 't.MinLength is for strings, not for numbers.'],
  ['the wrong kind, as a tag', '/** @minItems 1 */ p: string | null', '@minItems is for arrays, not for strings.'],
  ['a brand alone', 'p: t.Email', 'Format is for strings, not for this type.'],
  ['lengths', 'p: string & t.Min<3> & t.Max<2>', 't.Max cannot hold: the least length, 3, is above the greatest, 2.'],
  ['a fractional length', 'p: string & t.Min<1.5>', 't.Min cannot hold: the length is never 1.5.'],
  [
    'a range',
    '/** @minimum 5 @maximum 1 */ p: number',
    '@maximum cannot hold: the minimum, 5, is above the maximum, 1.',
  ],
  ['an empty open range', 'p: number & t.Positive & t.Max<0>', /0 is both the only value in range and excluded/],
  ['a range with no integer', 'p: number & t.Int & t.Gt<1> & t.Lt<2>', /no whole number/],
  ['a range beyond the machine type', 'p: number & t.Uint & t.Negative', /cannot hold/],
  ['a step of zero', 'p: number & t.Step<0>', /cannot take 0/],
  ['a value that is no literal', 'p: string & t.MinLength<number>', /has no literal value/],
  ['a value that is no number', '/** @minLength three */ p: string', '@minLength cannot take "three".'],
  ['a pattern', '/** @pattern ^(a */ p: string', /^@pattern is not valid.*Unterminated group/],
  ['a pattern of another language', '/** @pattern \\Aa */ p: string', /^@pattern is not valid.*Invalid escape/],
  ['a default off its step', '/** @multipleOf 2 @default 1000000000001 */ p: number', /fails @multipleOf/],
  ['a pattern in slashes', '/** @pattern /^a+$/i */ p: string', /can never match/],
  ['a format', '/** @format emial */ p: string', '@format cannot take "emial".'],
  ['a key', "p: { a?: 1 } & t.ExactlyOne<'a' | 'z'>", /has no property "z"/],
  ['a default below the minimum', 'p?: number & t.Min<1> & t.Default<0>', 't.Default gives 0, which fails t.Min.'],
  ['a default of another type', "p?: number & t.Default<'x'>", 't.Default gives "x", which does not fit the type.'],
  [
    'a default in another format',
    '/** @format email @default "me" */ p?: string',
    '@default gives "me", which fails @format.',
  ],
  ["a default's item", "p?: (string & t.Length<2>)[] & t.Default<['abc']>", /fails t.Length/],
  ['an initializer', "/** @minLength 1 */ p = ''", 'The initializer gives "", which fails @minLength.'],
  ['a predicate that is not exported', 'p: number & t.Validate<typeof hidden>', /does not export/],
  ['an async predicate', '/** @validate later */ p: number', /async function/],
];
const faultFiles = faults.map(([title, member]): Case => {
  const helpers = 'const hidden = (n: number) => n > 0; export async function later() { return true }';
  return [title, `${helpers}\nclass A {\n${member}\n}\ndeclare const value: A;`, ''];
});

const app = await compile({
  ...filesOf(formCases, prelude, 'src/forms'),
  ...filesOf(cases, prelude),
  ...filesOf(faultFiles, prelude, 'src/faults'),
  'src/prose.ts': `export declare const value: {
      /** @minimum of two people @type integer */ a: number;
      /** @default 0 */ b?: string;
      /** @minlength 2 @format UUID @transform lower @default createdAt */ c?: string };`,
  'src/lost.ts': `/** @minLength 2 */ type Slug = string; /** @minItems 1 */ type Slugs = { a: Slug }[] | null; interface Box<T> { v: T }
    export declare const value: Box<Slug> | Box<Slugs>;`,
  'src/docs.ts': `export declare const value: {
    /**
     * The price,
     * in cents.
     * @example 250
     * @example { a: 'b' }
     * @deprecated use total
     */
    price: number };`,
  'node_modules/library/index.d.ts':
    'export interface A { /** @minLength 1 @format what */ a: string; /** @minItems 1 @default "x" */ b?: number }',
});

describe('a brand and its tag mean the same', () => {
  test.each(rowsOf(formCases, 'src/forms'))('$title', async ({ file, expected }) => {
    expect(await app.typeErrors(file)).toEqual([]);
    const [brand, tag, derived] = await Promise.all(['brand', 'tag', 'derived'].map((name) => app.read(file, name)));
    expect([brand?.text, tag?.text]).toEqual([expected, expected]);
    // The checker has its own order for a union's members.
    expect([...(derived?.text ?? '')].sort()).toEqual([...expected].sort());
    expect([brand, tag, derived].flatMap((reading) => reading?.diagnostics)).toEqual([]);
  });

  test('for every constraint', () => {
    const tags = forms.flatMap(([, , tag]) => tag.split(' '));
    expect([...table.keys()].filter((name) => !tags.includes(`@${name}`))).toEqual([]);
  });
});

test.each(rowsOf(cases))('$title', async ({ file, expected }) => {
  expect(await app.typeErrors(file)).toEqual([]);
  expect(await app.read(file)).toMatchObject({ text: expected, diagnostics: [] });
});

describe('a constraint that cannot hold is an error at its line', () => {
  test.each(rowsOf(faults, 'src/faults'))('$title', async ({ file, expected }) => {
    const { diagnostics } = await app.read(file);
    expect(diagnostics).toMatchObject([{ severity: 'error', code: 'invalid-constraint', position: { line: 4 } }]);
    expect(diagnostics[0]?.message).toMatch(expected);
  });
});

test('a comment that may or may not be ours is a warning, and changes nothing', async () => {
  const { text, diagnostics } = await app.read('src/prose.ts');
  expect(text).toBe('{a: number, b?: string, c?: string}');
  expect(diagnostics.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
    'warning: @minimum is not enforced: "of two people" is not a value.',
    'warning: @type is not enforced: "integer" is not a value.',
    'warning: @default gives 0, which does not fit the type.',
    'warning: @minlength is not enforced: there is no such tag.',
    'warning: @format is not enforced: "UUID" is not a value.',
    'warning: @transform is not enforced: "lower" is not a value.',
    'warning: @default is not enforced: createdAt has no quotes.',
  ]);
});

test('a tag that cannot follow its alias into a generic is a warning', async () => {
  const { diagnostics } = await app.read('src/lost.ts');
  expect(diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('@minLength of Slug is not'), position: { line: 2 } },
  ]);
});

test('descriptions, examples and deprecation are kept', async () => {
  const doc = { description: 'The price,\nin cents.', examples: [250, { a: 'b' }], deprecated: true };
  expect((await app.read('src/docs.ts')).type).toMatchObject({ properties: [{ doc }] });
});
