import { type Client, createClient, type EventPath, type RouteMap } from '@tsgonest/client';
import axios from 'axios';
import type { ApiRoutes, Missing, OnLoan, Page_Book, ValidationFailure } from './api/index.js';
import { same } from './expect.js';

const client = createClient<ApiRoutes>(axios.create());
client.axios satisfies ReturnType<typeof axios.create>;
declare function log<Routes extends RouteMap>(client: Client<Routes>): void;
log(client);

const params = { id: 1 };
const body = { title: 'Flatland' };

const { data: page } = await client.get('/api/books');
same<typeof page, Page_Book>();
export const title: string | undefined = page.items[0]?.title;
client.get('/api/books', { query: { genres: ['poetry'] as const, added: { after: new Date() } } }, { timeout: 1 });
client.post('/api/books', { body });
client.post('/api/books/:id/return', { params });
client.put('/api/books/:id', { params, body, headers: { 'If-Match': '1' } });
client.patch('/api/books/:id', { params, body: {} });
client.del('/api/books/:id', { params });
client.byMethod('HEAD', '/api/wire/any');
client.post('/api/wire/scan', { body: { pages: [new File([], 'a')], copies: 1 } });

// @ts-expect-error: no such path
client.get('/api/book');
// @ts-expect-error: the path lacks that method
client.del('/api/books');
// @ts-expect-error: the path lacks that method
client.byMethod('PUT', '/api/books', { body });
// @ts-expect-error: params are required
client.get('/api/books/:id');
// @ts-expect-error: params are required
client.get('/api/books/:id', {});
// @ts-expect-error: the id is a number
client.get('/api/books/:id', { params: { id: '1' } });
// @ts-expect-error: the body is required
client.post('/api/books');
// @ts-expect-error: a body is required, although its fields are not
client.patch('/api/books/:id', { params });
// @ts-expect-error: a field is misspelt
client.post('/api/books', { body: { title: '', doner: '' } });
// @ts-expect-error: the route takes no body
client.get('/api/books', { body });
// @ts-expect-error: the header is required
client.put('/api/books/:id', { params, body });
// @ts-expect-error: no such query key
client.get('/api/books', { query: { limt: 1 } });
// @ts-expect-error: a date is no number
client.get('/api/books', { query: { limit: new Date() } });
// @ts-expect-error: the route settles the method
client.get('/api/books', {}, { method: 'POST' });

const listed = await client.request('/api/books');
same<typeof listed.data, Page_Book>();
const added = await client.request('/api/books', { body });
same<typeof added.data.id, number>();
const returned = await client.request('/api/books/:id/return', { params }, { method: 'post' });
same<typeof returned.data, { returned: number }>();
const removed = await client.request('/api/books/:id', { params }, { method: 'DELETE' });
same<typeof removed.data, void>();
// @ts-expect-error: this would be a GET
client.request('/api/books/:id/return', { params });
// @ts-expect-error: this would be a POST
client.request('/api/books/:id', { params, body });
// @ts-expect-error: the path lacks that method
client.request('/api/books/:id/return', { params }, { method: 'GET' });
// @ts-expect-error: the body is required
client.request('/api/books', undefined, { method: 'POST' });

export function explain(error: unknown): void {
  if (client.isError(error, 'GET', '/api/books/:id', 404)) same<typeof error.response.data, Missing>();
  if (client.isError(error, 'GET', '/api/shapes/member')) same<typeof error.response.data, unknown>();
  if (!client.isError(error, 'DELETE', '/api/books/:id')) return;
  const { response } = error;
  if (response.status === 400) same<typeof response.data, ValidationFailure>();
  else if (response.status === 409) same<typeof response.data, OnLoan>();
  else if (response.status === 500) same<typeof response.data, unknown>();
}

same<EventPath<ApiRoutes>, '/api/wire/progress' | '/api/wire/endless' | '/api/wire/ticks'>();
for await (const item of client.events('/api/wire/progress', { query: { steps: 1 } })) {
  if (item.event === 'step') same<typeof item.data, { at: string; n: number }>();
  else same<typeof item.data, string | number>();
}
for await (const item of client.events('/api/wire/ticks')) {
  if (item.event === 'message') same<typeof item.data, { tick: number } | { type: string; tock: number }>();
}
// @ts-expect-error: the query is required
client.events('/api/wire/progress');
// @ts-expect-error: the route is no stream
client.events('/api/books');
