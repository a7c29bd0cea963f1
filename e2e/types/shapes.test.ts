import { beforeAll, describe, expect, test } from 'vitest';
import { checkerOf, type Document, expectValidDocument } from '../support/openapi';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';
import { diagnosticsIn, moduleOf, nest } from './support';

const declarations = `
import { PartialType } from '@nestjs/mapped-types';
import { z } from 'zod';
import type { Copy, Json, Payload, Stamp } from 'orm';

const Order = z.object({ id: z.string(), qty: z.number().optional(), size: z.enum(['s', 'm']) });
type Card = { k: 'card'; total: number; last4: string };
type Cash = { k: 'cash'; total: string };
interface Names extends Array<string> {}
declare const tag: unique symbol;
class Cart { #n = 0; private k = 1; protected p = 1; id = ''; total() { return this.#n + this.k } }
class New { name: string; role = 'guest' }
class Patch extends PartialType(New) {}
abstract class Base<Id> { id: Id; abstract kind: string }
class Row extends Base<number> { kind: 'row' }
interface Page<T> { items: T[]; next?: Page<T> }
enum Level { Low = 1, High = 5 }
const sorts = ['new', 'top'] as const;
type Wire<T> = { [K in keyof T]: T[K] extends Date ? number : T[K] };
`;

interface Shape {
  type: string;
  /** Values that come back as they were sent. */
  same?: unknown[];
  changed?: [sent: unknown, received: unknown][];
  refused: unknown[];
}

const at = '2031-05-04T10:00:00.000Z';
const shapes: Shape[] = [
  {
    type: 'z.infer<typeof Order>',
    changed: [
      [
        { id: 'a', size: 's', x: 1 },
        { id: 'a', size: 's' },
      ],
    ],
    refused: [
      { id: 'a', size: 'xl' },
      { id: 'a', size: 's', qty: '1' },
    ],
  },
  {
    type: "Omit<Card | Cash, 'k'>",
    same: [{ total: '1' }],
    changed: [[{ total: 1, last4: '1' }, { total: 1 }]],
    refused: [{}],
  },
  {
    type: 'Payload<{ id: true; posts: true }>',
    changed: [
      [
        { id: 1, hash: 'x', posts: [{ title: 't', at, x: 1 }] },
        { id: 1, posts: [{ title: 't', at }] },
      ],
    ],
    refused: [{ id: 1 }, { id: 1, posts: [{ title: 't', at: '2031' }] }],
  },
  { type: '{ j: Json }', same: [{ j: { a: [1, null, { b: [true, ''] }], c: {} } }, { j: null }], refused: [{}] },
  { type: 'Names', same: [[], ['a']], refused: [[1], { length: 0 }] },
  { type: "string & { __kind: 'Sku' }", same: ['a'], refused: [1, { __kind: 'Sku' }] },
  { type: 'string & { [tag]: true }', same: ['a'], refused: [1] },
  {
    type: 'Cart',
    changed: [
      [{ id: 'a', k: 2, p: 2, total: 3 }, { id: 'a' }],
      [{}, { id: '' }],
    ],
    refused: [{ id: 1 }],
  },
  { type: 'New', changed: [[{ name: 'a' }, { name: 'a', role: 'guest' }]], refused: [{}] },
  { type: 'Patch', same: [{}, { role: 'admin' }], refused: [{ role: 1 }] },
  { type: 'Partial<New>', same: [{}], refused: [{ name: 1 }] },
  {
    type: 'Row',
    same: [{ id: 1, kind: 'row' }],
    refused: [
      { id: '1', kind: 'row' },
      { id: 1, kind: 'x' },
    ],
  },
  {
    type: 'Page<Level>',
    same: [{ items: [1], next: { items: [5] } }],
    refused: [{ items: [], next: { items: [2] } }, { items: ['Low'] }],
  },
  { type: '(typeof sorts)[number] | keyof Cash', same: ['top', 'total'], refused: ['old'] },
  {
    type: 'Card | Cash',
    changed: [
      [
        { k: 'cash', total: '1', last4: '1' },
        { k: 'cash', total: '1' },
      ],
    ],
    refused: [{ k: 'cash', total: 1 }],
  },
  { type: '{ a: 1 } | { a: 1; b: 2 }', same: [{ a: 1 }, { a: 1, b: 2 }], refused: [{ b: 2 }] },
  {
    type: "Cash & Pick<Card, 'last4'>",
    same: [{ k: 'cash', total: '1', last4: '1' }],
    refused: [{ k: 'cash', total: '1' }],
  },
  {
    type: 'readonly [string, number?, ...boolean[]]',
    same: [['a'], ['a', 1, true, false]],
    refused: [[], ['a', true], ['a', 1, 1]],
  },
  { type: 'Record<string, Level>', same: [{}, { 'a b': 5 }], refused: [{ a: 2 }, []] },
  {
    type: "Record<'a' | 'b', number>",
    changed: [
      [
        { a: 1, b: 2, c: 3 },
        { a: 1, b: 2 },
      ],
    ],
    refused: [{ a: 1 }],
  },
  {
    type: 'Wire<Required<{ at?: Date; on?: boolean }>>',
    same: [{ at: 1, on: true }],
    refused: [{ at, on: true }, { at: 1 }],
  },
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source text
  { type: '`v${number}-${"a" | "b"}`', same: ['v1.5-b'], refused: ['v1-c', 'vx-a'] },
  {
    type: 'Copy<{ at: Date; tags: Names }>',
    same: [{ at, tags: ['a'] }],
    refused: [
      { at: {}, tags: [] },
      { at, tags: {} },
    ],
  },
  { type: 'Stamp', same: ['any text'], refused: [1] },
  { type: 'bigint', same: ['12345678901234567890'], changed: [[7, '7']], refused: ['1.5', true] },
  { type: 'unknown', same: [{ a: [1] }, null], refused: [] },
];

const orm = `
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type Models = { user: { id: number; hash: string; posts: { title: string; at: Date }[] } };
export type Payload<S> = { [K in keyof S as S[K] extends true ? K : never]: K extends keyof Models['user'] ? Models['user'][K] : never };
export type Copy<T> = { readonly [K in keyof T]: Copy<T[K]> };
export declare class Stamp { private ticks; toJSON(): string }
`;

// The handler answers with what it was given twice: as its declared type, and as text that no serializer touches.
const routes = shapes.map(
  ({ type }, i) => `
  @Post('${i}') echo${i}(@Body() body: { v: ${type} }): { v: ${type}; seen: string } {
    return { v: body.v, seen: JSON.stringify(body.v, (_, v) => (typeof v === 'bigint' ? String(v) : v)) };
  }`,
);

const project = new Project({
  'node_modules/orm/package.json': { name: 'orm', types: 'index.d.ts' },
  'node_modules/orm/index.d.ts': orm,
  'src/app.module.ts': `${nest}${declarations}
    @Controller() class Shapes { ${routes.join('')}
      @Get('cart') cart(): Cart { return new Cart() }
      @Post('new') create(@Body() body: New): New { return body }
    } ${moduleOf('Shapes')}`,
});

let document: Document;
beforeAll(async () => {
  expect(diagnosticsIn((await project.build()).output)).toEqual([]);
  document = project.json('dist/openapi.json');
});

const rows = shapes.map((shape, i) => ({ ...shape, path: `/${i}` }));
const acceptedOf = ({ same = [], changed = [] }: Shape) => [...same.map((value) => [value, value]), ...changed];
const requestSchema = (path: string) => document.paths[path].post.requestBody.content['application/json'].schema;

describe.each(platforms)('on %s', (platform) => {
  let server: Server;
  beforeAll(async () => {
    server = await project.start(platform);
  });

  test.each(rows)('$type', async (row) => {
    for (const [sent, received] of acceptedOf(row)) {
      const { status, body } = await server.call('POST', row.path, { v: sent });
      expect({ status, ...body, seen: JSON.parse(body.seen ?? 'null') }).toEqual({
        status: 201,
        v: received,
        seen: received,
      });
    }
    for (const v of row.refused)
      expect((await server.call('POST', row.path, { v })).status, JSON.stringify(v)).toBe(400);
  });

  test('private members are not sent', async () => {
    expect((await server.call('GET', '/cart')).text).toBe('{"id":""}');
  });
});

describe('the document', () => {
  test('is valid, and accepts every body that the app does', async () => {
    await expectValidDocument(document);
    for (const row of rows) {
      const check = checkerOf(document, requestSchema(row.path));
      for (const [v] of acceptedOf(row)) expect(check({ v }), row.type).toEqual([]);
    }
  });

  test('shows no private member', () => {
    expect(Object.keys(document.components.schemas.Cart.properties)).toEqual(['id']);
  });

  test('makes a property with a default optional going in, and required coming out', () => {
    const response = document.paths['/new'].post.responses[201].content['application/json'].schema;
    expect(checkerOf(document, requestSchema('/new'))({ name: 'a' })).toEqual([]);
    expect(checkerOf(document, response)({ name: 'a' })).toEqual([" must have required property 'role'"]);
  });
});
