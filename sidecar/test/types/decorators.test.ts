import { expect, test } from 'vitest';
import { type Case, compile, filesOf, rowsOf } from './support';

const prelude = `
import * as v from 'class-validator';
import { Exclude, Expose, Transform } from 'class-transformer';
import { ApiHideProperty, ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
declare const value: A;`;

const helperCases = ['@nestjs/mapped-types', '@nestjs/swagger'].flatMap((from): Case[] => {
  const classes = `import { IntersectionType, OmitType, PartialType, PickType } from '${from}';
    class B { @v.MinLength(2) name: string; /** @minimum 1 */ size?: number = 5; role = 'guest'; greet() {} }
    class C { @Exclude() hash: string }`;
  return [
    [
      `PartialType of ${from}`,
      `${classes} class A extends PartialType(B) {}`,
      'decorated {name?: string<~minLength=2>, size?: number<minimum=1>, role?: string}',
    ],
    [
      `PickType of ${from}`,
      `${classes} class A extends PickType(B, ['name', 'size']) {}`,
      'decorated {name: string<~minLength=2>, size?: number<minimum=1> = 5}',
    ],
    [
      `OmitType of ${from}`,
      `${classes} class A extends OmitType(PartialType(B), ['name', 'role']) {}`,
      'class {size?: number<minimum=1>}',
    ],
    [
      `IntersectionType of ${from}`,
      `${classes} class A extends IntersectionType(PickType(B, ['role']), C) {}`,
      'decorated {input hash: string, role: string = "guest"}',
    ],
  ];
});

const cases: Case[] = [
  [
    'class-validator',
    'class A { @v.IsEmail() @v.Length(3, 9) a: string; @v.IsOptional() @v.IsInt() @v.Min(1) b: number }',
    'decorated {a: string<~format=email, ~minLength=3, ~maxLength=9>, b?: number<~numberType=integer, ~minimum=1>}',
  ],
  [
    'rules for each item',
    "class A { @v.ArrayMaxSize(2) @v.IsUUID('4', { each: true }) a: string[] }",
    'decorated {a: string<~format=uuid>[]<~maxItems=2>}',
  ],
  [
    'lists of values',
    "enum E { X = 'x' } class A { @v.IsEnum(E) a: string; @v.IsIn([1, 2]) b: 1 | 2 }",
    'decorated {a: string<~enum=x>, b: (1 | 2)}',
  ],
  [
    'rules that a schema cannot state',
    "class A { @v.Matches(/a/i) @v.MaxLength(Date.now()) @v.MinLength(1, { groups: ['g'] }) @v.Min(1) a: string }",
    'decorated {a: string}',
  ],
  [
    "the app's own validator",
    'const IsFree = () => (target: object, propertyName: string) => { v.registerDecorator({ target: target.constructor, propertyName, validator: { validate: () => true } }) }; class A { @IsFree() a: string }',
    'decorated {a: string}',
  ],
  [
    'Exclude',
    'class A { @Exclude() a: 1; @Exclude({ toPlainOnly: true }) b: 1; @Exclude({ toClassOnly: true }) c: 1 }',
    'decorated {input a: 1, input b: 1, output c: 1}',
  ],
  [
    'Exclude on the class',
    'class B { b: 1 } @Exclude() class A extends B { @Expose() a: 1; c: 1 }',
    'decorated {a: 1, input c: 1, input b: 1}',
  ],
  [
    'Exclude on an overridden property',
    'class B { @Exclude() hash: string } class A extends B { declare hash: string }',
    'decorated {input hash: string}',
  ],
  [
    'Exclude through a mapped type',
    "class B { @Exclude() hash: string; id: 1 } type A = Omit<B, 'id'>",
    '{input hash: string}',
  ],
  ['a decorated private member', 'class A { @Exclude() private hash: string; id: 1 }', 'decorated {id: 1}'],
  [
    'Expose',
    "class A { @Expose({ name: 'uid' }) id: 1; @Expose({ groups: ['admin'] }) b: 1; @Expose() get c(): string { return '' } get d() { return 1 } @Expose() e() { return 1 } }",
    'decorated {id as uid: 1, b?: 1, output c: string, output e: unenforced(number)}',
  ],
  [
    'Transform',
    'class A { @Transform(({ value }) => value.name) role: string }',
    'decorated {role: unenforced(string)}',
  ],
  [
    'Swagger',
    "class A { @ApiProperty({ minimum: 0, exclusiveMinimum: true, nullable: true }) a: number; @ApiPropertyOptional({ enum: ['x'], isArray: true }) b: string[]; @ApiHideProperty() c: 1 }",
    'class {a: (number<~exclusiveMinimum=0> | null), b?: string<~enum=x>[], hidden c: 1}',
  ],
  [
    "the app's own decorator of the same name",
    'namespace own { export const Exclude = (): PropertyDecorator => () => {} } class A { @own.Exclude() a: 1 }',
    'decorated {a: 1}',
  ],
  ...helperCases,
];

const app = await compile({
  ...filesOf(cases, prelude),
  'src/docs.ts': `${prelude} class A { /** Old. */ @ApiProperty({ description: 'New.', example: 2, default: 1, readOnly: true }) a?: number }`,
});

test.each(rowsOf(cases))('$title', async ({ file, expected }) => {
  expect(await app.read(file)).toMatchObject({ text: `A; A = ${expected}`, diagnostics: [] });
});

test("Swagger's claims reach the document, and its default is never applied", async () => {
  const { text, definitions } = await app.read('src/docs.ts');
  expect(text).toBe('A; A = class {a?: number}');
  const doc = { description: 'New.', examples: [2], default: 1, readOnly: true };
  expect(definitions).toMatchObject([{ type: { properties: [{ doc }] } }]);
});
