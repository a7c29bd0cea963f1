// With the example running: npx tsc -p example/client && node example/client/dist/main.js
import { createClient } from '@tsgonest/client';
import type { ApiRoutes } from './contract/index.js';

const api = createClient<ApiRoutes>({ baseURL: `http://localhost:${process.env.PORT ?? 3000}` });

const { data: user } = await api.post('/users', { body: { name: 'Reader One', email: 'Reader@Example.com' } });
console.log(`${user.email} joined as a ${user.role}`);

const { data: book } = await api.post('/books', { body: { title: 'The Art of Types', year: 2026 } });
const { data: page } = await api.get('/books', { query: { year: { operator: 'gte', value: 2000 } } });
console.log(`this century: ${page.items.map(({ slug }) => slug).join(', ')}`);

try {
  await api.patch('/users/:id', { params: { id: user.id }, body: { age: -1 } });
} catch (error) {
  if (!api.isError(error, 'PATCH', '/users/:id', 400)) throw error;
  console.log(`refused: ${error.response.data.errors.map(({ property }) => property).join(', ')}`);
}

await api.del('/books/:id', { params: { id: book.id } });
await api.del('/users/:id', { params: { id: user.id } });
