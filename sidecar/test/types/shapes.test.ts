import { expect, test } from 'vitest';
import { type Case, compile, filesOf, rowsOf } from './support';

const cases: Case[] = [
  [
    'primitives',
    'declare const value: [string, number, boolean, bigint, null, unknown, any, Date]',
    '[string, number, boolean, bigint, null, unknown, any, date]',
  ],
  [
    'literals',
    "declare const value: { a: 'x'; b: -1.5; c: true; d: 5n }",
    "{a: 'x', b: -1.5, c: true, d: bigint<minimum=5, maximum=5>}",
  ],
  [
    'optional and nullable',
    'declare const value: { a?: string; b: number | undefined; c?: boolean | null }',
    '{a?: string, b?: number, c?: (boolean | null)}',
  ],
  ['a property that must be absent', 'declare const value: { hash?: never }', '{input hash?: never}'],
  [
    'readonly',
    'declare const value: Readonly<{ a: readonly string[]; b: ReadonlyArray<1>; c: Array<2> }>',
    '{a: string[], b: 1[], c: 2[]}',
  ],
  [
    'tuples',
    'declare const value: { a: [1, 2?, ...3[]]; b: [x: 1, ...rest: 2[], y: 3]; c: [] }',
    '{a: [1, 2?, ...3], b: [1, ...2, 3], c: []}',
  ],
  [
    'records',
    "declare const value: { a: Record<string, 1>; b: Record<'x', 2>; c: { id: 3; [n: number]: 3 } }",
    '{a: {[string]: 1}, b: {x: 2}, c: {id: 3, [number]: 3}}',
  ],
  [
    'templates',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source text
    'declare const value: { a: `v${number}.${string}`; b: Uppercase<string>; [key: `x-${string}`]: 1 }',
    '{a: `v{number}.{string}`, b: string<uppercase>, [`x-{string}`]: 1}',
  ],
  [
    'loose objects',
    'declare const value: [object, {}, Object]',
    '[({[string]: unknown} | unknown[]), unknown, unknown]',
  ],
  [
    'enums in declared order',
    "enum E { Z = 'z', A = 'a' } const enum N { B = 2, C, A = 1 } declare const value: [E, N, E.A, E | null]",
    "[E, N, 'a', (E | null)]; E = ('z' | 'a'); N = (2 | 3 | 1)",
  ],
  [
    'a union in written order',
    "interface A { size: 's' | 'm' | 'l' } declare const value: Partial<A>",
    "{size?: ('s' | 'm' | 'l')}",
  ],
  [
    'inheritance and merging',
    'interface A { a: 1 } interface B extends A { b: 2 } interface B { c: 3 } declare const value: B',
    'B; B = {b: 2, c: 3, a: 1}',
  ],
  ['intersections', 'interface A { a: 1 } declare const value: A & { b: 2 }', '{a: 1, b: 2}'],
  [
    'an intersection that is never',
    "declare const value: ({ k: 'a'; x: 1 } | { k: 'b' }) & { k: 'a' }",
    "{k: 'a', x: 1}",
  ],
  [
    'generics',
    'interface Page<T> { items: T[] } interface User { id: 1 } declare const value: [Page<User>, Page<User[]>, Page<string | null>]',
    '[Page_User, Page_UserArray, Page_NullOrString]; Page_NullOrString = {items: (string | null)[]}; Page_User = {items: User[]}; Page_UserArray = {items: User[][]}; User = {id: 1}',
  ],
  [
    'an alias wins',
    'interface Page<T> { items: T[] } type Names = Page<string>; declare const value: Names',
    'Names; Names = {items: string[]}',
  ],
  [
    'a mixin',
    'function Paged<T>() { class Page { items: T[] } return Page } class Names extends Paged<string>() {} declare const value: Names',
    'Names; Names = class {items: string[]}',
  ],
  [
    'Omit over a union',
    "type A = { k: 1; a: 1; c: 1 }; type B = { k: 2; b: 2; c: 2 }; declare const value: Omit<A | B, 'k'>",
    '{c: (1 | 2)}',
  ],
  [
    'conditional types',
    'type Wire<T> = { [K in keyof T]: T[K] extends Date ? string : T[K] }; interface A { at: Date; n: 1 } declare const value: Wire<A>',
    'Wire_A; Wire_A = {at: string, n: 1}',
  ],
  [
    'zod',
    "import { z } from 'zod'; const Order = z.object({ id: z.string(), qty: z.number().optional() }); type Order = z.infer<typeof Order>; declare const value: Order",
    'Order; Order = {id: string, qty?: number}',
  ],
  [
    'an inferred type',
    "const value = { total: 1, get half() { return 0.5 }, format() { return '' } }",
    '{total: number, half: number}',
  ],
  [
    'recursive JSON',
    'type Json = null | string | Json[] | { [key: string]: Json }; declare const value: Json',
    'Json; Json = (string | Json[] | {[string]: Json} | null)',
  ],
  [
    'recursion through this',
    'class Tree { next?: this } declare const value: Tree',
    'Tree; Tree = class {next?: Tree}',
  ],
  [
    'recursion through an anonymous type',
    'declare const value: { next?: typeof value }',
    '{next?: Next}; Next = {next?: Next}',
  ],
  [
    "recursion through a package's mapped type",
    "import type { Deep } from 'library'; interface A { all: A[] } declare const value: Deep<A>",
    'Deep_A; Deep_A = {all?: Deep_A[]}',
  ],
  [
    'an interface that extends Array',
    'interface Names extends Array<string> {} declare const value: Names',
    'Names; Names = string[]',
  ],
  [
    "the app's own brands",
    "declare const key: unique symbol; declare const value: [string & { __kind: 'Sku' }, number & { [key]: 1 }, Date & { x: 1 }, 1[] & { x: 1 }]",
    '[string, number, date, 1[]]',
  ],
  [
    'only public fields',
    "class Cart { #n = 0; private k = 1; protected p = 1; static s = 1; id = ''; total() {} onEnd = () => {}; get size() { return this.#n } [Symbol.toStringTag] = '' } declare const value: Cart",
    'Cart; Cart = class {id: string = ""}',
  ],
  [
    'parameter properties',
    'class A { constructor(readonly id: string, public n = 2, private k = 1, other = 0) {} } declare const value: A',
    'A; A = class {id: string, n: number = 2}',
  ],
  ['odd keys', "declare const value: { 'unit price': 1; __proto__: 2; 3: 3 }", '{unit price: 1, __proto__: 2, 3: 3}'],
  [
    "the app's own Date and Map",
    'interface Date { day: 1 } class Map { zoom: 1 } declare const value: [Date, Map]',
    '[Date, Map]; Date = {day: 1}; Map = class {zoom: 1}',
  ],
  [
    'bytes and files',
    "import { StreamableFile } from '@nestjs/common'; import { ReadStream } from 'node:fs'; declare const value: [Buffer, Uint8Array, File, Express.Multer.File, StreamableFile, ReadStream, Response]",
    '[binary, binary, binary, binary, binary, binary, binary]',
  ],
  [
    'toJSON',
    "import type { Decimal } from 'library'; class Money { cents = 1; toJSON() { return { amount: 1 } } } declare const value: [Decimal, URL, Money]",
    '[toJSON(string), toJSON(string), Money]; Money = toJSON({amount: number}) from class {cents: number = 1}',
  ],
  [
    'a document whose toJSON gives any',
    "import type { Document } from 'library'; interface Cat extends Document { name: string } declare const value: Cat",
    'Cat; Cat = toJSON({name: string, _id: toJSON(string)}) from {name: string, _id?: toJSON(string)}',
  ],
  [
    'a model whose toJSON gives its attributes',
    "import { Model } from 'library'; class Cat extends Model<{ name: string }> {} declare const value: Cat",
    'Cat; Cat = toJSON({name: string})',
  ],
  [
    "a model's relations and virtual columns, which its attributes leave out",
    "import { Model } from 'library'; class Cat extends Model<{ name: string }> { name: string; kittens: Cat[]; getKittens: () => Cat[]; get age() { return 1 } } declare const value: Cat",
    'Cat; Cat = toJSON({name: string, kittens?: Cat[], age?: number}) from class {name: string, kittens: Cat[], age?: number}',
  ],
  [
    'built-in types under a mapped type',
    "import type { Decimal } from 'library'; type Copy<T> = { [K in keyof T]?: Copy<T[K]> }; interface Ids extends Array<1> {} declare const value: Copy<{ at: Date; fee: Decimal; key: Buffer; ids: Ids }>",
    'Copy_AtFeeKey; Copy_AtFeeKey = {at?: date, fee?: toJSON(string), key?: binary, ids?: (1 | undefined)[]}',
  ],
  [
    "Mongoose's schema types",
    "import type { Schema } from 'mongoose'; declare const value: [Schema.Types.ObjectId, Schema.Types.Mixed, Readonly<Schema.Types.Mixed>]",
    '[toJSON(string), toJSON(any), toJSON(any)]',
  ],
  [
    "a package's alias of the same name",
    "import type { Role } from 'library'; declare const value: Role",
    "Role; Role = ('a' | 'b')",
  ],
  [
    'ignored types and properties',
    '/** @tsgonest-ignore */ interface A { m: Map<1, 1> } interface LegacyB { b: 1 } declare const value: { a: A; b: LegacyB; /** @tsgonest-ignore */ c?: 1 }',
    '{a: A, b: LegacyB, c?: unenforced(1)}; A = unenforced({m: unknown}); LegacyB = unenforced({b: 1})',
  ],
];

const library = `
export type Deep<T> = { [K in keyof T]?: T[K] extends (infer I)[] ? Deep<I>[] : T[K] };
export declare namespace enums { type Role = 'a' | 'b' }
export type Role = enums.Role;
export declare class Decimal { d: number[]; toJSON(): string }
export declare class Document { _id: Decimal; db: Map<1, 1>; toJSON(options: { flat: true }): 1; toJSON(): any }
export declare class Model<A extends {}> { dataValues: A; toJSON<T extends A>(): T; toJSON(): object }
`;

const mongoose = `
declare class SchemaType { OptionsConstructor: {}; path: string }
export declare namespace Schema.Types { class ObjectId extends SchemaType {} class Mixed extends SchemaType {} }
`;

const app = await compile(
  { ...filesOf(cases), 'node_modules/library/index.d.ts': library, 'node_modules/mongoose/index.d.ts': mongoose },
  { exclude: ['Legacy*'] },
);

test.each(rowsOf(cases))('$title', async ({ file, expected }) => {
  expect(await app.typeErrors(file)).toEqual([]);
  const { text, diagnostics } = await app.read(file);
  expect(text).toBe(expected);
  expect(diagnostics).toEqual([]);
});
