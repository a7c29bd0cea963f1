import { beforeAll, describe, expect, test } from 'vitest';
import { expectDocumented, expectValidDocument, operationsOf } from '../support/openapi';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';

const project = Project.from('contract-first', { 'tsgonest.config.json': { contract: { output: 'contract' } } });

beforeAll(async () => {
  expect((await project.build()).output).not.toContain('warning');
});

describe.each(platforms)('on %s', (platform) => {
  let server: Server;
  beforeAll(async () => {
    server = await project.start(platform);
  });

  test('a route() property is checked, coerced and cut', async () => {
    const found = await server.call('GET', '/notes?text=hi');
    expect(found.body).toEqual([{ id: 1, text: 'hi' }]);
    expectDocumented(project.json('dist/openapi.json'), 'GET', '/notes', found);
    expect((await server.call('GET', '/notes?text=h')).status).toBe(400);

    const added = await server.call('POST', '/notes/4', { text: 'hi' }, { 'X-Author': 'me' });
    expect(added).toMatchObject({ status: 201, text: '{"id":5,"text":"me: hi"}' });
    expect((await server.call('POST', '/notes/1.5', {})).body.errors).toHaveLength(3);
    expect(server.log()).toBe('');
  });

  test('a route() property takes guards and other method decorators', async () => {
    expect((await server.call('DELETE', '/notes/1')).status).toBe(403);
    expect((await server.call('DELETE', '/notes/1', undefined, { role: 'admin' })).status).toBe(204);
  });

  test("an @ApplyRoute() method has the contract's constraints, even where its own types are looser", async () => {
    expect((await server.call('GET', '/drafts?text=hi')).body).toEqual({ id: 2, text: 'hi' });
    expect((await server.call('GET', '/drafts?text=h')).status).toBe(400);
    expect((await server.call('PUT', '/drafts/3', { text: 'hi' })).body).toEqual({ id: 3, text: 'hi' });
    expect((await server.call('PUT', '/drafts/3.5', { text: 'hi' })).status).toBe(400);
  });
});

test('both kinds of route are documented', async () => {
  const document = project.json('dist/openapi.json');
  await expectValidDocument(document);
  const operations = operationsOf(document).map(
    ({ method, path, operation }) => `${method} ${path} ${operation.operationId} ${Object.keys(operation.responses)}`,
  );
  expect(operations.sort()).toEqual([
    'DELETE /notes/{id} NotesController_remove 204,400',
    'GET /drafts NotesController_draft 200,400',
    'GET /notes NotesController_find 200,400',
    'POST /notes/{id} NotesController_add 201,400',
    'PUT /drafts/{id} NotesController_replace 200,400',
  ]);
  expect(JSON.stringify(document.paths['/notes'].get)).toContain('Finds notes by their text.');
  expect(project.read('contract/routes.d.ts')).toContain('/drafts/:id');
});

async function errorLines(members: string[]): Promise<number[]> {
  const wrong = Project.from('contract-first', {
    'src/wrong.ts': `import { Body, Controller, Query } from '@nestjs/common'; import { ApplyRoute, type Routes, route } from './routes.js'; @Controller() export class Wrong {
${members.join('\n')}
} export type Used = [Routes, typeof Body, typeof Query];`,
  });
  const { code, output } = await wrong.run('check');
  expect(code).toBe(1);
  return [...new Set([...output.matchAll(/wrong\.ts:(\d+):/g)].map(([, line]) => Number(line) - 1))];
}

test("a result or input of another route's does not compile", async () => {
  const members = [
    `a = route('GET /count', () => ({ id: 1, text: '' }));`,
    `b = route('GET /count', ({ query }) => ({ count: query }));`,
    `c = route('GET /nowhere', () => ({ count: 1 }));`,
    `@ApplyRoute('GET /count') d(): Routes['GET /drafts']['response'] { return { id: 1, text: '' }; }`,
    `ok = route('GET /count', async () => ({ count: 1 }));`,
  ];
  expect(await errorLines(members)).toEqual([1, 2, 3, 4]);
});

test("a parameter of another route's is a build error", async () => {
  const members = [
    `@ApplyRoute('GET /count') a(@Query() _q: Routes['GET /drafts']['query']) { return { count: 1 }; }`,
    `@ApplyRoute('GET /drafts') b(@Query() _q: Routes['PUT /drafts/:id']['params']) { return { id: 1, text: '' }; }`,
    `@ApplyRoute('PUT /drafts/:id') c(@Body('title') _title: string) { return { id: 1, text: '' }; }`,
    `static d = route('GET /notes', () => []);`,
  ];
  expect(await errorLines(members)).toEqual([1, 2, 3, 4]);
});
