import { beforeAll, describe, expect, test } from 'vitest';
import { appModule, Types } from './support';

const source = `
export interface Order { id: number; lines: { sku: string }[]; size?: number & Default<1> }
export interface Prefixed { [key: \`x-\${string}\`]: number }
`;
const input = { id: 1, lines: [{ sku: 'a', colour: 'red' }], admin: true };

describe('reject', () => {
  let types: Types;
  beforeAll(async () => {
    types = await Types.build(
      source,
      { unknownKeys: 'reject' },
      {
        'src/app.module.ts': appModule('Orders'),
        'src/controllers.ts': `import { Controller, Get, Headers, Param, Query } from '@nestjs/common';
        @Controller() export class Orders {
          @Get(':shop/:id')
          find(@Param() path: { id: number }, @Query('page') page: number, @Query() query: { q?: string }, @Headers() _: { host: string }) {
            return { ...path, page, ...query };
          }
        }`,
      },
    );
  });

  test('names each unknown key, at every depth', () => {
    expect(types.faults('Order', input)).toEqual([
      'input.lines[0].colour: expected no such property, received string',
      'input.admin: expected no such property, received boolean',
    ]);
    expect(types.accept('Order', { id: 1, lines: [] })).toEqual({ id: 1, lines: [], size: 1 });
    expect(types.faults('Prefixed', { 'x-a': 1, b: 1 })).toEqual([
      'input.b: expected no such property, received number',
    ]);
  });

  test("spares headers, path variables and other arguments' keys", async () => {
    const server = await types.project.start();
    expect((await server.call('GET', '/a/1?page=2&q=b')).body).toEqual({ id: 1, page: 2, q: 'b' });
    expect((await server.call('GET', '/a/1?page=2&typo=b')).body.errors).toMatchObject([{ property: 'input.typo' }]);
  });
});

describe('keep', () => {
  let types: Types;
  beforeAll(async () => {
    types = await Types.build(source, { unknownKeys: 'keep' });
  });

  test('passes unknown keys on', () => {
    expect(types.accept('Order', input)).toEqual({ ...input, size: 1 });
    expect(types.accept('Prefixed', { 'x-a': 1, b: 'c' })).toEqual({ 'x-a': 1, b: 'c' });
  });

  test('still guards the prototype and the depth', () => {
    const copy = types.accept('Order', JSON.parse('{ "id": 1, "lines": [], "__proto__": { "admin": true } }'));
    expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
    const deep = JSON.parse('['.repeat(256) + ']'.repeat(256));
    expect(types.faults('Order', { id: 1, lines: [], deep })).toEqual([expect.stringContaining('256 levels')]);
  });
});
