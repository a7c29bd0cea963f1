import { createClient } from '@tsgonest/client';
import axios from 'axios';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { openPage } from '../support/browser';
import { Project, repository } from '../support/project';
import { platforms } from '../support/server';

// The types have their own tests. These calls include some that the types forbid.
// biome-ignore lint/suspicious/noExplicitAny: see above
type Untyped = any;

const app = Project.from('documents');
beforeAll(() => app.build());

const search = {
  text: 'a&b=c +%[é]#',
  ids: [4],
  open: false,
  since: new Date(0),
  price: { min: 0.5, currencies: ['EUR', 'NOK'] },
  lines: [{ sku: 'a', due: new Date(1) }, { sku: 'b' }],
  grid: [[1, 2], [3]],
};
const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));

const progress = [
  { event: 'step', data: { at: '1970-01-01T00:00:00.000Z', n: 1 }, id: 's1' },
  { event: 'word', data: '42' },
  { event: 'word', data: 'two\nlines é' },
  { event: 'count', data: 42 },
  { event: 'error', data: 'No more' },
];

async function collect(events: AsyncIterable<unknown>): Promise<unknown[]> {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

const urls = { express: '', fastify: '' };
beforeAll(() => Promise.all(platforms.map(async (name) => (urls[name] = (await app.start(name)).url))));

describe.each(platforms)('on %s', (platform) => {
  let client: Untyped;
  const connect = (options = {}): Untyped => createClient({ baseURL: urls[platform], proxy: false, ...options });
  const dataOf = async (answer: Promise<{ data: Untyped }>) => (await answer).data;
  const failureOf = (answer: Promise<unknown>): Untyped =>
    answer.then(
      () => expect.unreachable(),
      (error) => error,
    );
  beforeAll(() => {
    client = connect();
  });

  test('each verb reaches its handler', async () => {
    const [params, body] = [{ id: 1 }, { title: 'Odes' }];
    expect(await dataOf(client.get('/api/books/:id', { params }))).toMatchObject({ loans: '1152921504606846976' });
    expect(await dataOf(client.post('/api/books', { body }))).toMatchObject({ title: 'Odes', genre: 'poetry' });
    const headers = { 'If-Match': '1' };
    expect(await dataOf(client.put('/api/books/:id', { params, body, headers }))).toMatchObject({ genre: 'poetry' });
    expect(await dataOf(client.patch('/api/books/:id', { params, body }))).toMatchObject({ genre: 'science' });
    expect((await client.del('/api/books/:id', { params })).status).toBe(204);
    expect((await client.byMethod('HEAD', '/api/wire/any')).status).toBe(200);
  });

  test('request() sends a body by POST, and otherwise the stated method', async () => {
    expect((await client.request('/api/books')).status).toBe(200);
    expect((await client.request('/api/books', { body: { title: 'Odes' } })).status).toBe(201);
    const returned = client.request('/api/books/:id/return', { params: { id: 3 } }, { method: 'post' });
    expect(await dataOf(returned)).toEqual({ returned: 3 });
  });

  test('a query or a form arrives as it was given', async () => {
    expect(await dataOf(client.get('/api/wire/search', { query: search }))).toEqual(asJson(search));
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    expect(await dataOf(client.post('/api/wire/form', { body: search, headers }))).toEqual(asJson(search));
    const sparse = { text: undefined, ids: [], open: true };
    expect(await dataOf(client.get('/api/wire/search', { query: sparse }))).toEqual({ open: true });
  });

  test('any text survives a path, a query and a body', async () => {
    const texts = fc.string({
      unit: fc.oneof(fc.constantFrom(...'/?#%&=+[]\\.:*" '), fc.string({ unit: 'grapheme', maxLength: 1 })),
      maxLength: 6,
    });
    const property = fc.asyncProperty(texts, async (random) => {
      const text = `${random}x`;
      expect(await dataOf(client.get('/api/wire/names/:name/card', { params: { name: text } }))).toEqual({
        name: text,
      });
      const query = { text, lines: [{ sku: text }] };
      expect(await dataOf(client.get('/api/wire/search', { query }))).toEqual(query);
      expect(await dataOf(client.post('/api/wire/note', { body: text }))).toBe(text);
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });

  test('a wildcard takes text with slashes, or segments', async () => {
    for (const path of ['a b/c?', ['a b', 'c?']]) {
      expect(await dataOf(client.get('/api/wire/files/*path', { params: { path } }))).toEqual({ path: 'a b/c?' });
    }
  });

  test('headers merge: the request over the call, and the call over the instance', async () => {
    const shared = connect({ headers: { 'x-a': 'instance', 'x-b': 'instance', 'x-n': '0' } });
    const request = { headers: { 'X-N': [1, 2], 'x-a': undefined } };
    const answer = shared.get('/api/wire/headers', request, { headers: { 'X-B': 'call', 'x-n': '9' } });
    expect(await dataOf(answer)).toEqual({ a: 'instance', b: 'call', n: [1, 2] });
  });

  test.each(['http', 'fetch'])('uploads go by %s as form data, whatever the default type', async (adapter) => {
    const json = connect({ adapter, headers: { 'Content-Type': 'application/json' } });
    const [pages, cover] = [[new File(['one'], 'a.txt')], new Blob(['x'], { type: 'image/png' })];
    const fields = { copies: 2, labels: { colours: ['red'] } };
    const scanned = await dataOf(json.post('/api/wire/scan', { body: { pages, cover, ...fields } }));
    expect(scanned).toEqual({ ...fields, texts: ['a.txt: one'], cover: 'image/png' });
    // Fastify refuses an empty body that is labelled as JSON.
    expect((await json.post('/api/books/:id/return', { params: { id: 1 } })).status).toBe(201);
  });

  test.runIf(platform === 'express')("uploads reach Nest's own interceptors, or may be left out", async () => {
    const photos = [new Blob(['ab']), Buffer.from('abc')];
    expect(await dataOf(client.post('/api/wire/photos', { body: { photos, album: 1 } }))).toEqual({
      album: 1,
      sizes: [2, 3],
    });
    expect(await dataOf(client.post('/api/wire/photos', { body: { album: 1 } }))).toEqual({ album: 1, sizes: [] });
  });

  test('a response is read as the contract types it', async () => {
    expect(await dataOf(client.post('/api/wire/note', { body: '{"a":1}' }))).toBe('{"a":1}');
    expect(await dataOf(client.get('/api/shapes/lost'))).toBeNull();
    expect(await dataOf(client.get('/api/wire/count'))).toBe(platform === 'express' ? '7' : 7);
    expect(await dataOf(client.get('/api/wire/csv'))).toBe('1,2');
    const pdf: Blob = await dataOf(client.get('/api/wire/pdf'));
    expect([pdf.type, ...new Uint8Array(await pdf.arrayBuffer())]).toEqual(['application/pdf', 0x25, 0xff, 0]);
    expect(await dataOf(client.get('/api/wire/csv', {}, { responseType: 'blob' }))).toBeInstanceOf(Blob);
  });

  test("an instance's interceptors, parameters and transforms keep working", async () => {
    const instance = axios.create({
      baseURL: urls[platform],
      proxy: false,
      params: { text: 'default' },
      transformResponse: (text) => JSON.parse(text, (key, value) => (key === 'since' ? new Date(value) : value)),
    });
    instance.interceptors.request.use((config) => ({ ...config, params: { ...config.params, open: true } }));
    const own: Untyped = createClient(instance);
    expect(own.axios).toBe(instance);
    const query = { since: new Date(5) };
    expect(await dataOf(own.get('/api/wire/search', { query }))).toEqual({ ...query, text: 'default', open: true });
  });

  test('isError knows the route and the status', async () => {
    const error = await failureOf(client.del('/api/books/:id', { params: { id: 2 } }));
    expect(error.response.data).toEqual({ until: 'May' });
    expect(client.isError(error, 'DELETE', '/api/books/:id')).toBe(true);
    expect(client.isError(error, 'DELETE', '/api/books/:id', 409)).toBe(true);
    expect(client.isError(error, 'DELETE', '/api/books/:id', 404)).toBe(false);
    expect(client.isError(error, 'GET', '/api/books/:id', 409)).toBe(false);
    const aborted = await failureOf(client.get('/api/books', {}, { signal: AbortSignal.abort() }));
    for (const other of [aborted, new Error(), null]) expect(client.isError(other, 'GET', '/api/books')).toBe(false);
  });

  describe.each(['http', 'fetch'])('events through the %s adapter', (adapter) => {
    const open = (path: string, request = {}, config = {}) => client.events(path, request, { adapter, ...config });
    const streamsAreClosed = () =>
      expect.poll(() => dataOf(client.get('/api/wire/streams')), { timeout: 60_000 }).toEqual({ open: 0 });

    test('arrive with their names and types', async () => {
      expect(await collect(open('/api/wire/progress', { query: { steps: 1 } }))).toMatchObject(progress);
      expect(await collect(open('/api/wire/ticks'))).toMatchObject([
        { event: 'message', data: { tick: 1 } },
        { event: 'message', data: { type: 'bare', tock: 2 } },
      ]);
    });

    test('are refused with a typed error', async () => {
      const error = await failureOf(collect(open('/api/wire/progress', { query: { steps: 'many' } })));
      expect(client.isError(error, 'GET', '/api/wire/progress', 400)).toBe(true);
      expect(error.response.data.errors).toHaveLength(1);
    });

    test('stop on the server when the loop is left', async () => {
      for await (const { data } of open('/api/wire/endless')) if (data === 2) break;
      await streamsAreClosed();
    });

    test('stop when the signal aborts', async () => {
      const controller = new AbortController();
      const read = async () => {
        for await (const _ of open('/api/wire/endless', {}, { signal: controller.signal })) controller.abort();
      };
      await expect(read()).rejects.toThrow(/cancel|abort/i);
      await streamsAreClosed();
    });
  });
});

test('it works in a browser', async (context) => {
  const page = await openPage(context);
  const { outputFiles } = buildSync({
    stdin: { contents: "export * from '@tsgonest/client'", resolveDir: repository },
    bundle: true,
    write: false,
    globalName: 'library',
  });
  for (const url of Object.values(urls)) {
    await page.goto(`${url}/api/wire/count`);
    await page.addScriptTag({ content: outputFiles[0]?.text });
    const seen = await page.evaluate(async (query) => {
      const client = (globalThis as Untyped).library.createClient();
      const events = [];
      for await (const event of client.events('/api/wire/progress', { query: { steps: 1 } })) events.push(event);
      for await (const _ of client.events('/api/wire/endless')) break;
      const body = { pages: [new File(['one'], 'a.txt')], copies: 1 };
      const error = await client.get('/api/books/:id', { params: { id: 9 } }).catch((error: unknown) => error);
      return {
        events,
        search: (await client.get('/api/wire/search', { query })).data,
        scan: (await client.post('/api/wire/scan', { body })).data,
        bytes: (await client.get('/api/wire/pdf')).data.size,
        lost: (await client.get('/api/shapes/lost')).data,
        missing: client.isError(error, 'GET', '/api/books/:id', 404) && error.response.data,
      };
    }, search);
    expect(seen).toMatchObject({
      events: progress,
      search: asJson(search),
      scan: { texts: ['a.txt: one'] },
      bytes: 3,
      lost: null,
      missing: { missingId: 9 },
    });
    await expect
      .poll(async () => (await fetch(`${url}/api/wire/streams`)).json(), { timeout: 60_000 })
      .toEqual({ open: 0 });
  }
});
