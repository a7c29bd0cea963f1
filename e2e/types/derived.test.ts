import { beforeAll, expect, test } from 'vitest';
import { Project } from '../support/project';
import { diagnosticsIn } from './support';

const sources = `import type { AllOrNone, Email, ExactlyOne, Min, MinItems, Validate } from '@tsgonest/types';
  export type DeepPartial<T> = { [K in keyof T]?: T[K] extends object ? DeepPartial<T[K]> : T[K] };
  export type DeepReadonly<T> = T extends object ? { readonly [K in keyof T]: DeepReadonly<T[K]> } : T;
  /** @minimum 1 */ export type Quantity = number;
  export interface Line { /** @minLength 2 */ sku: string; quantity?: Quantity; more: { next?: Line['more']; n: 1 } }
  export interface Profile { email: string & Email; age: number & Min<1>; tags: string[] & MinItems<1> }
  export type Contact = { email?: string; phone?: string; note?: string } & ExactlyOne<'email' | 'phone'>;
  export type Point = { x?: number; y?: number } & AllOrNone<'x' | 'y'>;
  /** @atLeastOne a b */ export interface Either { a?: 1; b?: 1; c?: 1 }
  export type Nullable<T> = { [K in keyof T]: T[K] | null };
  export interface Stock { /** @maximum 9 */ [sku: string]: Quantity }
  export const ascends = ({ from, to }: { from: number; to: number }) => from < to;
  export type Span = { from: number; to: number } & Validate<typeof ascends>;`;

const kept: [type: string, valid: unknown, invalid: unknown][] = [
  ['[n: s.Quantity, name?: string]', [1], [0]],
  ["s.Line['sku']", 'ab', 'a'],
  ["s.Line['quantity']", undefined, 0],
  ["s.Line['more']", { n: 1, next: { n: 1 } }, { n: 1, next: { n: 2 } }],
  ['s.DeepPartial<s.Profile>', { email: 'a@b.co' }, { email: 'a' }],
  ['s.DeepPartial<s.Profile>', { tags: ['a'] }, { tags: [] }],
  ['s.DeepPartial<s.DeepReadonly<s.Profile>>', { age: 1 }, { age: 0 }],
  ["Readonly<s.Profile['tags']>", ['a'], []],
  ["Omit<s.Contact, 'note'>", { email: 'a' }, { email: 'a', phone: '1' }],
  ['s.DeepReadonly<s.Contact>', { phone: '1' }, {}],
  ["Pick<s.Contact, 'note'>", {}, { note: 1 }],
  ["s.Nullable<Pick<s.Line, 'quantity'>>", { quantity: null }, { quantity: 0 }],
  ['s.Stock', { a: 1 }, { a: 0 }],
  ['s.Stock', { a: 9 }, { a: 10 }],
  ['Partial<s.Point>', {}, { x: 1 }],
  ['Readonly<s.Either>', { a: 1 }, { c: 1 }],
  ['Readonly<s.Span>', { from: 1, to: 2 }, { from: 2, to: 1 }],
];
const lost = ['Partial<s.Contact>', "Omit<s.Either, 'a'>", "Pick<s.Span, 'to'>", "NonNullable<s.Line['quantity']>"];

const dtos = (types: string[]) =>
  `import type * as s from './sources.js';${types.map((type, i) => `\nexport interface T${i} { v: ${type} }`).join('')}`;

const project = new Project({
  'src/sources.ts': sources,
  'src/kept.dto.ts': dtos(kept.map(([type]) => type)),
  'src/lost.dto.ts': dtos(lost),
});

let output: string;
beforeAll(async () => {
  ({ output } = await project.build());
});

test.each(kept.map((row, i) => [...row, i] as const))('%s keeps its constraints', (_type, valid, invalid, i) => {
  const is = project.load('dist/kept.dto.tsgonest.js')[`isT${i}`];
  expect([is({ v: valid }), is({ v: invalid })]).toEqual([true, false]);
});

test('a constraint that a derived type cannot keep is a warning at its line', () => {
  expect(diagnosticsIn(output)).toEqual(lost.map((_, i) => `src/lost.dto.ts:${i + 2} warning invalid-constraint`));
});
