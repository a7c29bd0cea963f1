import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { openPage } from '../support/browser';
import { expectValidDocument } from '../support/openapi';
import { type Project, repository } from '../support/project';
import type { Server } from '../support/server';
import { buildExample, entry } from './example';

let project: Project;
let server: Server;
beforeAll(async () => {
  project = await buildExample();
  server = await project.start('express', {}, entry);
});

test('its document is valid', () => expectValidDocument(project.json('example/dist/openapi.json')));

test('the committed contract is what a build writes', () => {
  const folder = 'example/client/contract';
  for (const name of readdirSync(project.path(folder))) {
    const committed = readFileSync(join(repository, folder, name), 'utf8');
    expect(committed, 'run `make run` and commit the contract').toBe(project.read(join(folder, name)));
  }
});

test('the client script compiles, and calls both kinds of route', async () => {
  expect(await project.exec('../node_modules/.bin/tsc', ['-p', 'example/client'])).toMatchObject({ output: '' });
  const PORT = new URL(server.url).port;
  const { output } = await project.exec(process.execPath, ['example/client/dist/main.js'], { PORT });
  expect(output).toBe('reader@example.com joined as a reader\nthis century: the-art-of-types\nrefused: input.age\n');
});

test('Swagger UI shows the routes, and sends requests through "Try it out"', async (context) => {
  const page = await openPage(context);
  await page.goto(`${server.url}/api-docs/`);
  const operation = page.locator('[id$="UsersController_create"]');
  await operation.locator('.opblock-summary-control').click();
  expect(await page.locator('.opblock').count()).toBe(11);
  await operation.getByRole('button', { name: 'Try it out' }).click();

  const send = async (body: object, status: string) => {
    await operation.locator('textarea').fill(JSON.stringify(body));
    await operation.getByRole('button', { name: 'Execute' }).click();
    const row = operation.locator('.live-responses-table .response', { hasText: new RegExp(`^${status}`) });
    return JSON.parse(await row.locator('.highlight-code pre').innerText());
  };
  expect(await send({ name: 'Reader Two', email: 'nope' }, '400')).toEqual({
    statusCode: 400,
    message: 'Validation failed',
    errors: [{ property: 'input.email', constraints: { tsgonest: 'expected string (email), received string' } }],
  });
  const user = await send({ name: ' Reader Two ', email: 'two@example.com' }, '201');
  expect(user).toEqual({
    id: expect.any(String),
    name: 'Reader Two',
    email: 'two@example.com',
    role: 'reader',
    joined: expect.any(String),
  });
});
