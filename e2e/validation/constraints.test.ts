import { beforeAll, describe, expect, test } from 'vitest';
import type { Server } from '../support/server';
import { appModule, Types } from './support';

interface Row {
  type: string;
  brand: string;
  tag: string;
  good: unknown[];
  bad: unknown[];
  expected: string;
}

const on = (type: string) => (brand: string, tag: string, good: unknown[], bad: unknown[], expected: string) => ({
  type,
  brand,
  tag,
  good,
  bad,
  expected,
});
const [string, number, list] = [on('string'), on('number'), on('number[]')];
const records = on('{ a?: number; b?: number[] }[]');
const object = on('{ a?: number; b?: number; c?: number }');

const rows: Row[] = [
  string('MinLength<1>', '@minLength 1', ['a'], [''], 'string (at least 1 character)'),
  string('MinLength<2>', '@minLength 2', ['ab', '😀😀'], ['a', '😀'], 'string (at least 2 characters)'),
  string('MaxLength<2>', '@maxLength 2', ['', '😀😀'], ['abc', '😀😀a'], 'string (at most 2 characters)'),
  string('Length<2>', '@length 2', ['a😀'], ['abc'], 'string (at most 2 characters)'),
  string('Between<{ min: 2; max: 3 }>', '@between 2 3', ['ab', 'abc'], ['a'], 'string (at least 2 characters)'),
  string('Min<2>', '@min 2', ['ab'], ['a'], 'string (at least 2 characters)'),
  string('Pattern<"^a/.$">', '@pattern ^a/.$', ['a/b', 'a/😀'], ['a/', 'a/bc'], 'string (matching ^a/.$)'),
  string('Pattern<"^a\\\\-{$">', '@pattern ^a\\-{$', ['a-{'], ['a{'], 'string (matching ^a-\\{$)'),
  string('StartsWith<"a.">', '@startsWith a.', ['a.b'], ['ab'], 'string (starting with "a.")'),
  string('EndsWith<"z">', '@endsWith z', ['az'], ['za'], 'string (ending with "z")'),
  string('Includes<"m">', '@includes m', ['amz'], ['az'], 'string (including "m")'),
  string('Uppercase', '@uppercase', ['É1'], ['Éa', 'é'], 'string (upper case)'),
  string('Lowercase', '@lowercase', ['é1'], ['É'], 'string (lower case)'),
  string('Email', '@format email', ['a@example.com'], ['nope'], 'string (email)'),
  string('Format<"date">', '@format date', ['2024-02-29'], ['2023-02-29'], 'string (date)'),
  number('Min<1>', '@minimum 1', [1, 2.5], [0.5], 'number (at least 1)'),
  number('Max<-1>', '@maximum -1', [-1], [0], 'number (at most -1)'),
  number('Gt<1>', '@exclusiveMinimum 1', [1.5], [1], 'number (greater than 1)'),
  number('Lt<1>', '@exclusiveMaximum 1', [0.5], [1], 'number (less than 1)'),
  number('Range<{ min: 1; max: 2 }>', '@range 1 2', [1, 2], [3], 'number (at most 2)'),
  number('Positive', '@positive', [0.1], [0], 'number (greater than 0)'),
  number('Negative', '@negative', [-0.1], [0], 'number (less than 0)'),
  number('NonNegative', '@nonNegative', [0], [-1], 'number (at least 0)'),
  number('NonPositive', '@nonPositive', [0], [1], 'number (at most 0)'),
  number(
    'Step<0.01>',
    '@step 0.01',
    [19.99, 0.07, -4.35, 1e21],
    [19.995, 0.1 + 0.2, 1e-9],
    'number (a multiple of 0.01)',
  ),
  number('Step<1e-8>', '@step 1e-8', [0.00000003, 12.5], [1e-9], 'number (a multiple of 1e-8)'),
  number('Step<3>', '@multipleOf 3', [0, -9], [10, 1.5, 1e22], 'number (a multiple of 3)'),
  number('Int', '@type int32', [-(2 ** 31), 2 ** 31 - 1], [2 ** 31, 1.5], 'number (int32)'),
  number('Uint', '@type uint32', [0, 2 ** 32 - 1], [-1, 2 ** 32], 'number (uint32)'),
  number('Type<"int64">', '@type int64', [2 ** 62], [2 ** 63, 0.5], 'number (int64)'),
  number('Type<"uint64">', '@type uint64', [2 ** 63], [-1, 2 ** 64], 'number (uint64)'),
  number('Type<"float">', '@type float', [1.1, 3e38], [4e38], 'number (float)'),
  number('SafeInt', '@safeInt', [2 ** 53 - 1], [2 ** 53], 'number (safe-integer)'),
  list('MinItems<2>', '@minItems 2', [[1, 2]], [[1]], 'array (at least 2 items)'),
  list('MaxItems<1>', '@maxItems 1', [[1]], [[1, 2]], 'array (at most 1 item)'),
  list(
    'UniqueItems',
    '@uniqueItems',
    [[1, 2], [...Array(17).keys()]],
    [
      [1, 2, 1],
      [...Array(17).keys(), 3],
    ],
    'array (unique items)',
  ),
  records(
    'UniqueItems',
    '@uniqueItems',
    [[{ a: 1 }, { b: [1] }, { a: 1, b: [1] }]],
    [
      [
        { a: 1, b: [2] },
        { b: [2], a: 1, x: 0 },
      ],
    ],
    'array (unique items)',
  ),
  object(
    'AllOrNone<"a" | "b">',
    '@allOrNone a b',
    [{ c: 1 }, { a: 0, b: 0 }],
    [{ a: 1 }],
    'object (all or none of a, b)',
  ),
  object(
    'ExactlyOne<"a" | "b">',
    '@exactlyOne a b',
    [{ b: 0 }],
    [{ c: 1 }, { a: 1, b: 1 }],
    'object (exactly one of a, b)',
  ),
  object('AtLeastOne<"a" | "b">', '@atLeastOne a b', [{ a: 1, b: 1 }], [{ c: 1 }], 'object (at least one of a, b)'),
];

const source = rows.map(
  ({ type, brand, tag }, i) => `export interface Brand${i} { v: ${type} & ${brand} }
export interface Tag${i} {
  /** ${tag} */
  v: ${type};
}`,
);
const routes = rows.map(
  (_, i) => `@Post('${i}') body${i}(@Body() body: types.Brand${i}) { return body; }
    @Get('${i}') query${i}(@Query('v') v: types.Brand${i}['v']) { return { v }; }`,
);

let types: Types;
let server: Server;

beforeAll(async () => {
  types = await Types.build(
    source.join('\n'),
    {},
    {
      'src/app.module.ts': appModule('Rows'),
      'src/controllers.ts': `import { Body, Controller, Get, Post, Query } from '@nestjs/common';
      import type * as types from './types.js';
      @Controller() export class Rows { ${routes.join('\n')} }`,
    },
  );
  server = await types.project.start('fastify');
});

function queryOf(value: unknown, key = 'v'): string {
  if (typeof value !== 'object') return `${key}=${encodeURIComponent(String(value))}`;
  return Object.entries(value as object)
    .map(([name, part]) => queryOf(part, `${key}[${name}]`))
    .join('&');
}

describe.each(rows.map((row, i) => ({ ...row, i })))('$type & $brand', ({ i, good, bad, expected }) => {
  const text = (v: unknown) => `expected ${expected}, received ${Array.isArray(v) ? 'array' : typeof v}`;

  test.each(['Brand', 'Tag'])('as a %s, in every mode', (form) => {
    for (const v of good) expect(types.accept(form + i, { v })).toEqual({ v });
    for (const v of bad) expect(types.faults(form + i, { v })).toEqual([`input.v: ${text(v)}`]);
  });

  test('in a body and in a query', async () => {
    const send = (v: unknown) =>
      Promise.all([server.call('POST', `/${i}`, { v }), server.call('GET', `/${i}?${queryOf(v)}`)]);
    for (const v of good) for (const answer of await send(v)) expect(answer.body).toEqual({ v });
    for (const v of bad) {
      const errors = [{ property: 'input.v', constraints: { tsgonest: text(v) } }];
      for (const answer of await send(v))
        expect(answer.body).toEqual({ statusCode: 400, message: 'Validation failed', errors });
    }
  });
});
