import type { InternalAxiosRequestConfig } from 'axios';
import { describe, expect, test } from 'vitest';
import { encodeBody } from '../src/body';
import { toQuery } from '../src/fields';
import { createClient, type RouteMeta } from '../src/index';
import { fillPath } from '../src/path';

describe('a path', () => {
  test.each([
    ['/a/:id/:idx', { id: 0, idx: false }, '/a/0/false'],
    ['/a/:from-:to.json', { from: 'x/y', to: '$&' }, '/a/x%2Fy-%24%26.json'],
    ['/a/:first/:second', { first: ':second', second: '%2e' }, '/a/%3Asecond/%252e'],
    ['/jobs\\:run/:größe', { größe: new Date(0) }, '/jobs:run/1970-01-01T00%3A00%3A00.000Z'],
    ['http://localhost:3000/*rest', { rest: ['a/b', 1] }, 'http://localhost:3000/a%2Fb/1'],
  ])('%s is filled in', (path, params, filled) => {
    expect(fillPath(path, params)).toBe(filled);
  });

  test.each([
    ...[undefined, null, '', '.', '..', {}, ['a']].map((value) => ['/a/:id', value] as const),
    ...[[], 'a/../b', '/a', ['a', '.']].map((value) => ['/a/*id', value] as const),
  ])('%s refuses %j before any request', async (path, id) => {
    const client = createClient<Record<string, RouteMeta & { method: 'DELETE' }>>();
    const started: InternalAxiosRequestConfig[] = [];
    client.axios.interceptors.request.use((config) => Promise.reject(started.push(config)));
    await expect(client.del(path, { params: { id } })).rejects.toThrow(`${path} needs params.id`);
    expect(started).toEqual([]);
  });

  test('takes no value from a prototype', () => {
    expect(() => fillPath('/a/:constructor', {})).toThrow('needs params.constructor');
  });
});

describe('a query', () => {
  test('repeats the key of a list, and uses toJSON', () => {
    const query = { tag: ['a', 'b'], 'page[size]': 1n, fee: { toJSON: () => '1.50' }, none: null };
    expect(decodeURIComponent(toQuery(query))).toBe('tag=a&tag=b&page[size]=1&fee=1.50');
  });

  test('refuses what the server would misread', () => {
    expect(() => toQuery({ filter: { 'a][admin': 1 } })).toThrow('must not be empty or hold a bracket');
    expect(() => toQuery({ since: new Date(Number.NaN) })).toThrow(RangeError);
  });
});

describe('a body', () => {
  test.each([
    ['1', undefined, ['1', 'text/plain; charset=utf-8']],
    ['1', 'application/json', ['"1"', 'application/json']],
    [0, undefined, ['0', 'application/json']],
    [null, undefined, ['null', 'application/json']],
    [undefined, 'application/json', [undefined, false]],
  ])('%j, stated as %s', (body, stated, encoded) => {
    expect(encodeBody(body, stated)).toEqual(encoded);
  });

  test('of bytes holds only the view, not the buffer behind it', async () => {
    const [data] = encodeBody(new TextEncoder().encode('secret public').subarray(7));
    expect(await (data as Blob).text()).toBe('public');
  });
});
