import { beforeAll, expect, test } from 'vitest';
import type { Document } from '../support/openapi';
import { Project } from '../support/project';
import { diagnosticsIn, moduleOf, nest } from './support';

const missing = undefined;
type Row = [base: string, brand: string, tag: string, valid: unknown, invalid: unknown, result?: unknown];

const aliases: [alias: string, format: string, valid: string][] = [
  ['Email', 'email', 'a@b.co'],
  ['Uuid', 'uuid', '0190b5a2-7c3e-7d41-9f0a-5b1c2d3e4f50'],
  ['Url', 'url', 'https://example.org'],
  ['Uri', 'uri', 'urn:a:b'],
  ['IPv4', 'ipv4', '10.0.0.1'],
  ['IPv6', 'ipv6', '::1'],
  ['DateTime', 'date-time', '2031-05-04T10:00:00Z'],
  ['DateOnly', 'date', '2031-05-04'],
  ['Time', 'time', '10:00:00Z'],
  ['Duration', 'duration', 'P1D'],
  ['Jwt', 'jwt', 'eyJhbGciOiJub25lIn0.e30.'],
  ['Ulid', 'ulid', '01HZX3K9Q8M7N6P5R4S3T2V1W0'],
  ['Cuid', 'cuid', 'clh3am8kq0000qz08w1x2y3z4'],
  ['Cuid2', 'cuid2', 'k8d0w3nq5zr1vx7c2m9b4t6y'],
  ['NanoId', 'nanoid', 'Uakgb_J5m9g-0JDMbcJqL'],
  ["Format<'emoji'>", 'emoji', '😀'],
];

const pair = '{ a?: 1; b?: 1 }';
const rows: Row[] = [
  ['string', 'MinLength<2>', '@minLength 2', 'ab', '😀'],
  ['string', 'MaxLength<1>', '@maxLength 1', '😀', 'ab'],
  ['string', 'Length<2>', '@length 2', '😀😀', 'abc'],
  ['string', 'Between<{ min: 1; max: 2 }>', '@between 1 2', 'a', ''],
  ['string', "Pattern<'^a/\\\\d$'>", '@pattern ^a/\\d$', 'a/1', 'a/b'],
  ['string', "StartsWith<'a.'>", '@startsWith a.', 'a.b', 'abb'],
  ['string', "EndsWith<'$'>", '@endsWith $', 'a$', '$a'],
  ['string', "Includes<' '>", '@includes " "', 'a b', 'ab'],
  ['string', 'Uppercase', '@uppercase', 'É1', 'é1'],
  ['string', 'Lowercase', '@lowercase', 'é1', 'É1'],
  ['string', 'Min<1> & Max<2>', '@min 1 @max 2', 'ab', 'abc'],
  ...aliases.map(([alias, format, valid]): Row => ['string', alias, `@format ${format}`, valid, `${valid} `]),
  ['number', 'Minimum<-1>', '@minimum -1', -1, -1.5],
  ['number', 'Maximum<1>', '@maximum 1', 1, 1.5],
  ['number', 'Min<1> & Lte<2>', '@min 1 @lte 2', 1, 3],
  ['number', 'Gte<1> & Max<2>', '@gte 1 @max 2', 2, 0],
  ['number', 'ExclusiveMinimum<1> & Lt<3>', '@exclusiveMinimum 1 @lt 3', 2, 1],
  ['number', 'Gt<1> & ExclusiveMaximum<3>', '@gt 1 @exclusiveMaximum 3', 2, 3],
  ['number', 'MultipleOf<5>', '@multipleOf 5', -10, 11],
  ['number', 'Step<0.01>', '@step 0.01', 19.99, 19.995],
  ['number', 'Range<{ min: 1; max: 5 }>', '@range 1 5', 5, 6],
  ['number', "Type<'int32'>", '@type int32', -(2 ** 31), 2 ** 31],
  ['number', "Type<'uint32'>", '@type uint32', 2 ** 32 - 1, -1],
  ['number', "Type<'int64'>", '@type int64', -(2 ** 40), 0.5],
  ['number', "Type<'uint64'>", '@type uint64', 2 ** 40, -1],
  ['number', "Type<'float'>", '@type float', 0.5, 1e39],
  ['number', "Type<'double'>", '@type double', 1e39, Number.NaN],
  ['bigint', "Type<'uint64'>", '@type uint64', `${2n ** 64n - 1n}`, `${2n ** 64n}`, 2n ** 64n - 1n],
  ['number', 'Int', '@int', 1, 1.5],
  ['number', 'Uint', '@uint', 0, -1],
  ['number', 'SafeInt', '@safeInt', 2 ** 53 - 1, 2 ** 53],
  ['number', 'Finite', '@finite', 1, Number.POSITIVE_INFINITY],
  ['number', 'Double', '@double', 0.1, '0.1'],
  ['number', 'Positive', '@positive', 0.1, 0],
  ['number', 'Negative', '@negative', -0.1, 0],
  ['number', 'NonNegative', '@nonNegative', 0, -0.1],
  ['number', 'NonPositive', '@nonPositive', 0, 0.1],
  ['number[]', 'MinItems<1>', '@minItems 1', [1], []],
  ['number[]', 'MaxItems<1>', '@maxItems 1', [1], [1, 2]],
  ['number[]', 'Min<1> & Max<2>', '@min 1 @max 2', [5], [1, 1, 1]],
  [
    `${pair}[]`,
    'UniqueItems',
    '@uniqueItems',
    [{ a: 1 }, { b: 1 }],
    [
      { a: 1, b: 1 },
      { b: 1, a: 1 },
    ],
  ],
  ['number[]', 'Unique', '@unique', [1, 2], [1, 1]],
  [pair, "AllOrNone<'a' | 'b'>", '@allOrNone a b', {}, { a: 1 }],
  [pair, "ExactlyOne<'a' | 'b'>", '@exactlyOne a b', { b: 1 }, { a: 1, b: 1 }],
  [pair, "AtLeastOne<'a' | 'b'>", '@atLeastOne a b', { a: 1, b: 1 }, {}],
  ['string', 'MinLength<1> & Trim', '@minLength 1 @trim', ' a ', ' ', 'a'],
  ['string', 'ToUpperCase & ToLowerCase', '@toUpperCase @toLowerCase', 'ß', 1, 'ss'],
  ['string', 'ToLowerCase & ToUpperCase', '@transform toLowerCase @transform toUpperCase', 'aB', 1, 'AB'],
  ['number', 'Coerce & Min<1>', '@coerce @min 1', '3.5', '0', 3.5],
  ['boolean', 'Coerce', '@coerce', '0', 'yes', false],
  ['number', 'Default<20>', '@default 20', missing, null, 20],
  ["('asc' | 'desc')", "Default<'desc'>", '@default desc', missing, 'up', 'desc'],
  ['number', 'Validate<typeof isEven> & Validate<typeof isSmall>', '@validate isEven @validate isSmall', 2, 10],
  ['string', "MinLength<{ value: 2; error: 'Too short' }>", "@minLength { value: 2; error: 'Too short' }", 'ab', 'a'],
  ['string', "Email & Error<'Too short'>", '@format email @error Too short', 'a@b.co', 1],
];

const imported = [...new Set(rows.flatMap(([, brand]) => brand.match(/(?<=^|& )\w+/g) ?? []))];
const project = new Project({
  'src/checks.ts':
    'export const isEven = (n: number) => n % 2 === 0; export function isSmall(n: number) { return n < 9 }',
  'src/all.dto.ts': `import { ${imported.join(', ')} } from '@tsgonest/types';
    import { isEven, isSmall } from './checks.js';
    ${rows
      .map(
        ([base, brand, tag], i) => `
      export interface Brand${i} { v?: ${base} & ${brand} }
      export interface Tag${i} {
        /** ${tag} */
        v?: ${base};
      }`,
      )
      .join('')}`,
  'src/app.module.ts': `${nest} import type * as dto from './all.dto.js';
    @Controller() class All {
      @Post() all(@Body() _body: [${rows.map((_, i) => `dto.Brand${i}, dto.Tag${i}`)}]) {}
    } ${moduleOf('All')}`,
});

let document: Document;
beforeAll(async () => {
  expect(diagnosticsIn((await project.build()).output)).toEqual([]);
  document = project.json('dist/openapi.json');
});

test.each(rows.map((row, i) => [row[1], row[2], i] as const))('%s is %s', (brand, _tag, i) => {
  const [, , , valid, invalid, result = valid] = rows[i] as Row;
  const companion = project.load('dist/all.dto.tsgonest.js');
  const failures = [`Brand${i}`, `Tag${i}`].map((name) => {
    const [assert, validate, is] = ['assert', 'validate', 'is'].map((verb) => companion[verb + name]);
    expect(assert({ v: valid })).toEqual({ v: result });
    expect(validate({ v: valid })).toEqual({ success: true, data: { v: result } });
    expect([is({ v: result }), is({ v: invalid })]).toEqual([true, false]);
    expect(() => assert({ v: invalid })).toThrow('Validation failed');
    return validate({ v: invalid });
  });
  expect(failures[0]).toMatchObject({ success: false, errors: [{ path: expect.stringMatching(/^input\.v/) }] });
  expect(failures[1]).toEqual(failures[0]);
  expect(JSON.stringify(failures[0]).includes('Too short')).toBe(brand.includes('Too short'));
  expect(document.components.schemas[`Tag${i}`]).toEqual(document.components.schemas[`Brand${i}`]);
});
