import { expect, test } from 'vitest';
import { Project } from '../support/project';
import { FrontEnd } from './front-end';

const range = (length: number) => Array.from({ length }, (_, index) => index);

function routeMap(resources: number): string {
  const route = (n: number, method: string, params: string, body = 'never') =>
    `| { method: '${method}'; params: ${params}; query: never; headers: never; body: ${body}; res: Item${n} }`;
  const id = '{ id: number }';
  const paths = range(resources).map(
    (n) => `'/r${n}': ${route(n, 'GET', 'never')} ${route(n, 'POST', 'never', `Item${n}`)};
    '/r${n}/:id': ${route(n, 'GET', id)} ${route(n, 'DELETE', id)} ${route(n, 'PUT', id, `Item${n}`)} ${route(n, 'PATCH', id, `Item${n}`)};`,
  );
  const items = range(resources).map((n) => `interface Item${n} { name${n}: string }`);
  return `export type Routes = { ${paths.join('\n')} };\n${items.join('\n')}`;
}

function call(n: number): string | undefined {
  const [params, body] = ['params: { id: 1 }', `body: { name${n}: '' }`];
  return [
    `get('/r${n}')`,
    `post('/r${n}', { ${body} })`,
    `put('/r${n}/:id', { ${params}, ${body} })`,
    `del('/r${n}/:id', { ${params} })`,
    `byMethod('PATCH', '/r${n}/:id', { ${params}, ${body} })`,
    `request('/r${n}/:id', { ${params} })`,
    `request('/r${n}/:id', { ${params} }, { method: 'DELETE' })`,
  ][n % 7];
}

// The count is the same on every machine. Working out every route's request, not only the called ones, breaks the limit.
test('200 calls on a map of 1,200 routes stay cheap to check', async () => {
  const app = new Project({
    'web/routes.d.ts': routeMap(200),
    'web/calls.ts': `import { createClient } from '@tsgonest/client';
import type { Routes } from './routes.js';
const client = createClient<Routes>();
${range(200)
  .map((n) => `(await client.${call(n)}).data.name${n};`)
  .join('\n')}`,
  });
  const { code, output } = await new FrontEnd(app).check(7, { skipLibCheck: true, extendedDiagnostics: true });
  expect(code, output).toBe(0);
  expect(Number(/Instantiations: +(\d+)/.exec(output)?.[1])).toBeLessThan(80_000);
});
