import { beforeAll, describe, expect, it } from 'vitest';
import { type Document, expectValidDocument } from '../support/openapi';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';
import { expectServedAsDocumented, operationsOn } from './routers';
import { type Case, expectCase, expectDocumentedAt, faultsIn } from './support';

const base = '/svc/v3';
const app = Project.from('routes');
let output: string;
let document: Document;

beforeAll(async () => {
  ({ output } = await app.build());
  document = app.json('dist/openapi.json');
});

const operation = (method: string, path: string) => document.paths[base + path][method];

const cases: Case[] = [
  ['GET /inputs/flag?paid=false', { paid: false }],
  ['GET /inputs/flag?paid=0', { paid: false }],
  ['GET /inputs/flag?paid=maybe', '400 input.paid'],
  ['GET /inputs/flag', '400 input.paid'],
  ['GET /inputs/defaults', { n: 25, f: 'undefined' }],
  ['GET /inputs/number?n=-1.5', { n: -1.5 }],
  ...['ten', '', '%20', '0x1f', '1&n=2'].map((n): Case => [`GET /inputs/number?n=${n}`, '400 input.n']),
  ['GET /inputs/list?ids=4', { ids: [4] }],
  ['GET /inputs/list?ids=4&ids=5', { ids: [4, 5] }],
  ['GET /inputs/list', {}],
  ['GET /inputs/nested?tag[]=x&price[max]=9', { tag: ['x'], price: { max: 9 } }],
  ['GET /inputs/mail/a@b.co', { ref: 'a@b.co' }],
  ['GET /inputs/mail/nope', '400 input.ref'],
  ['GET /inputs/pair/1/2', { x: 1, y: 2 }],
  ['GET /inputs/pair/1/b', '400 input.y'],
  ['GET /inputs/header', { count: 3 }, undefined, { 'x-COUNT': '3' }],
  ['GET /inputs/headers', { id: 'r', attempt: 2 }, undefined, { 'x-request-id': 'r', 'X-Attempt': '2' }],
  ['GET /inputs/headers', '400 input["X-Request-Id"]'],
  ['POST /inputs/form', '400 input.age', { age: '7' }],
  ['POST /inputs/empty', { any: { thing: 1 } }, { any: { thing: 1 } }],
  ['POST /inputs/half-ignored?free=x&checked=1', { free: 'x', checked: 1 }],
  ['POST /inputs/half-ignored?free=x&checked=x', '400 input.checked'],

  ['GET /pipes/page', { p: 1 }],
  ['GET /pipes/page?p=4', { p: 4 }],
  ['GET /pipes/positive/2', { n: 2 }],
  ['GET /pipes/positive/0', '400 input.n'],
  ['GET /pipes/owner/ada', { id: 3, name: 'ada' }],
  ['GET /pipes/shared/ada', { id: 3, name: 'ada' }],
  ['POST /pipes/invite', { anonymous: true }, { anonymous: true }],
  ['POST /pipes/invites', { count: 1 }, [{ anonymous: true }]],
  ['GET /pipes/page?p=x', '400 Validation failed (numeric string is expected)'],
  ['POST /pipes/invite', '400 email must be an email', { email: 'nope' }],
  ['POST /pipes/change', '400 email must be an email', { email: 'nope' }],
  ['POST /pipes/invites', '400 email must be an email', [{ email: 'nope' }]],
  ['GET /pipes/schema-pipe?page=2', { page: 2, size: 10 }],
  ['GET /pipes/schema-pipe?page=x', '400 The schema refuses this'],
  ['POST /pipes/schema-class', { words: ['a', 'b'] }, { words: 'a b' }],
  ['POST /pipes/schema', { words: ['a', 'b'] }, { words: 'a b' }],

  ['QUERY /verbs/query', { size: 1 }, { size: 1, extra: true }],
  ['GET /admin/forms/by/7', { id: 7, user: 'ada', limit: 10 }],
  ['GET /admin/forms/by/x', '400 input.id'],
  ['GET /admin/forms/by/7?limit=x', '400 input.limit'],
  ['POST /admin/forms/do/later', { year: 2031 }, { at: '2031-01-02T00:00:00Z' }],
  ['POST /admin/forms/do/later', '400 input.at', {}],

  ['POST /shop/books', { title: 'Emma' }, { title: 'Emma', watts: 1 }],
  ['POST /shop/books', '400 input.title', { watts: 1 }],
  ['POST /shop/home/lamps', { watts: 1 }, { title: 'Emma', watts: 1 }],
  ['POST /shop/home/lamps', '400 input.watts', { title: 'Emma' }],
  ['GET /shop/books/count/1', { n: 1 }],
  ['GET /shop/home/lamps/amount/1', { n: 2 }],
  ['POST /notes/echo', { item: { text: 'hi' } }, { text: 'hi', extra: 1 }],
  ['POST /notes/echo', '400 input.text', { text: 1 }],
  ['GET /notes/health', { up: true }],

  ...['observable', 'alias', 'inferred', 'stated', 'passthrough'].map(
    (path): Case => [`GET /responses/${path}`, { name: 'Rex' }],
  ),

  ['POST /responses/payment', { via: 'cash', size: 's', seen: '2031-01-02T00:00:00.000Z' }, { via: 'cash', size: 's' }],
  ['POST /responses/payment', '400 input.last4', { via: 'card' }],
  ['GET /responses/overlap', { a: 1, b: 2 }],

  ['GET /$platform/docs/a/b', { rest: 'a/b' }],
  ['GET /$platform/parts/a/b', { rest: ['a', 'b'] }],
  ['GET /$platform/page', { n: 1 }],
  ['GET /$platform/page/x', '400 input.n'],
  ['GET /$platform/page/2', { n: 2 }],
];

describe.each(platforms)('on %s', (platform) => {
  let server: Server;
  beforeAll(async () => {
    server = await app.start(platform);
  });

  const post = (path: string, body: RequestInit['body']) => fetch(server.url + base + path, { method: 'POST', body });

  it.each(cases)('%s gives %j', (request, ...rest) =>
    expectCase(server, document, [request.replace('$platform', platform).replace(' ', ` ${base}`), ...rest]),
  );

  it('documents exactly the paths and methods that Nest serves', () =>
    expectServedAsDocumented(server, platform, document));

  it('answers a bare request to every documented operation as documented', async () => {
    for (const { method, path } of operationsOn(platform, document)) {
      // An unchecked handler needs its body, and redirects and streams have tests of their own.
      if (/\/(invite|moved|lines)$/.test(path)) continue;
      // Fastify refuses an empty QUERY, and fetch any TRACE.
      if (method === 'QUERY' || method === 'TRACE') continue;
      const url = path.replace('{code}', 'a').replace(/\{\w+\}/g, '1');
      expectDocumentedAt(document, method, url, await server.call(method, url));
    }
  });

  it.each([
    ['lines', '{"name":"Rex"}\n{"name":"Rex"}\n'],
    ['words', 'ab'],
    ['fetched', 'bytes'],
  ])('streams the result of /responses/%s', async (path, text) => {
    const response = await fetch(`${server.url}${base}/responses/${path}`);
    expect(await response.text()).toBe(text);
    const { content } = operation('get', `/responses/${path}`).responses[200];
    expect(Object.keys(content)).toEqual([response.headers.get('content-type')?.split(';')[0]]);
  });

  it('leaves a redirect to Nest', async () => {
    const { status, headers } = await server.call('POST', `${base}/responses/moved`);
    expect([status, headers.get('location')]).toEqual([302, '/there']);
  });

  it('reads text and form bodies', async () => {
    expect(await (await post('/inputs/text', 'four')).json()).toEqual({ length: 4 });
    expect(await (await post('/inputs/form', new URLSearchParams({ age: '7' }))).json()).toEqual({ age: 7 });
  });

  it('leaves an ignored route as it was', async () => {
    const answer = await server.call('POST', `${base}/inputs/ignored`, { age: 'x', extra: 1 });
    expect(answer.body).toEqual({ age: 'x', extra: 1 });
  });

  it.runIf(platform === 'express')('takes uploads through multer', async () => {
    const upload = async (path: string, fields: Record<string, string | File>) => {
      const form = new FormData();
      for (const [name, value] of Object.entries(fields)) form.set(name, value);
      const response = await post(`/express/uploads/${path}`, form);
      return response.ok ? response.json() : faultsIn(await response.json());
    };
    const photo = new File(['x'], 'a.png');
    expect(await upload('one', { photo, width: '3' })).toEqual({ name: 'a.png', width: 3 });
    expect(await upload('one', { width: 'x' })).toEqual('input.photo,input.width');
    expect(await upload('optional', { note: '' })).toEqual({ sent: false });
    expect(await upload('many', { pages: photo })).toEqual({ count: 1 });
    expect((await server.call('POST', `${base}/express/uploads/many`)).body).toEqual({ count: 0 });
    expect(await upload('fields', { front: photo })).toEqual({ front: 'a.png' });
    expect(await upload('fields', { back: photo })).toBe('input.front');
  });
});

describe('the document', () => {
  const schemaOf = (path: string) => operation('get', path).parameters[0].schema;

  it('is valid, and written without a warning', async () => {
    await expectValidDocument(document);
    expect(output).not.toContain('warning');
  });

  it("describes a piped parameter by the pipe's input", () => {
    expect(operation('get', '/pipes/page').parameters).toEqual([
      { name: 'p', in: 'query', required: false, schema: { type: 'integer', default: 1 } },
    ]);
    expect(schemaOf('/pipes/positive/{n}')).toEqual({ type: 'integer', minimum: 1 });
    expect(schemaOf('/pipes/uuid/{id}')).toEqual({ type: 'string', format: 'uuid' });
    expect(schemaOf('/pipes/owner/{name}')).toEqual({ type: 'string' });
    expect(schemaOf('/pipes/shared/{name}')).toEqual({ type: 'string' });
  });

  it('describes what a schema takes, not what it makes', () => {
    for (const path of ['/pipes/schema', '/pipes/schema-class']) {
      const { schema } = operation('post', path).requestBody.content['application/json'];
      expect(schema.properties).toEqual({ words: { type: 'string' } });
    }
    expect(operation('get', '/pipes/schema-pipe').parameters).toMatchObject([
      { name: 'page', required: true, schema: { type: 'number' } },
      { name: 'size', required: false, schema: { type: 'number' } },
    ]);
  });

  it('tells the members of a union apart only where they cannot overlap', () => {
    const ref = (name: string) => `#/components/schemas/${name}`;
    const { Payment, Cash } = document.components.schemas;
    expect(Payment).toEqual({
      oneOf: [{ $ref: ref('Card') }, { $ref: ref('Cash') }],
      discriminator: { propertyName: 'via', mapping: { card: ref('Card'), cash: ref('Cash') } },
    });
    expect(Cash.properties.size).toEqual({ type: 'string', enum: ['s', 'm', 'l'] });
    const { schema } = operation('get', '/responses/overlap').responses[200].content['application/json'];
    expect(Object.keys(schema)).toEqual(['anyOf']);
  });

  it('gives a path variable the pattern that Fastify checks', () => {
    expect(schemaOf('/fastify/code/{code}')).toEqual({ type: 'string', pattern: '^(?:[a-z]+)$' });
  });

  it('gives a 204 and a redirect no other status, and no body', () => {
    expect(operation('delete', '/responses/gone').responses).toEqual({ 204: { description: expect.any(String) } });
    const { responses } = operation('post', '/responses/moved');
    expect(Object.keys(responses)).toEqual(['302']);
    expect(responses[302].content).toBeUndefined();
  });

  it("names an upload's fields after its interceptor", () => {
    const form = (path: string) =>
      operation('post', `/express/uploads/${path}`).requestBody.content['multipart/form-data'].schema;
    expect(form('one').required.toSorted()).toEqual(['photo', 'width']);
    expect(form('many').properties.pages).toMatchObject({ type: 'array', maxItems: 3 });
    expect(form('fields')).toMatchObject({ required: ['front'], properties: { back: { type: 'array' } } });
  });
});
