import { beforeAll, expect, test } from 'vitest';
import { FrontEnd } from '../contract/front-end';
import { checkerOf, type Document, expectValidDocument, operationsOf } from '../support/openapi';
import { Project } from '../support/project';

const config = {
  contract: { output: 'web/api' },
  transforms: { unknownKeys: 'reject' },
  nestjs: { versioning: { type: 'HEADER', header: 'X-Version' } },
};

const app = new Project({
  'tsgonest.config.json': config,
  'src/edge.controller.ts': `import * as nest from '@nestjs/common';

export interface Tag { name: string }
export type Shape = { kind: 'dot' } | { kind: 'ring'; radius: number };
export interface Tables {
  byId: Record<number, Tag>;
  mixed: { total: number; [key: \`x-\${string}\`]: string };
  gaps: (string | undefined)[];
  ends: [string, ...number[], boolean];
  big: bigint[];
}

@nest.Controller()
export class EdgeController {
  @nest.Version('1') @nest.Get('tag') old(): string[] { return []; }
  @nest.Version('2') @nest.Get('tag') current(@nest.Query('q') q: string): Tag { return { name: q }; }

  @nest.Get('item/:id') read(@nest.Param('id') _id: number): void {}
  @nest.Delete('item/:key') remove(@nest.Param('key') _key: string): void {}
  @nest.Get('item/:id') shadowed(): void {}

  @nest.Get(['one', 'two{/:n}']) twice(): void {}
  @nest.QueryMethod('find') find(@nest.Body() tag: Tag): Tag { return tag; }
  @nest.Propfind('find') properties(): void {}

  /** @security keycard */
  @nest.Post('shape') shape(@nest.Body() shape?: Shape): void { void shape; }
  @nest.Post('tables') tables(@nest.Body() tables: Tables): Tables { return tables; }
  @nest.Get('piped') piped(@nest.Query('on', nest.ParseBoolPipe) _on: boolean): void {}
  @nest.Get('free') free(@nest.Query() _query: Record<string, string>): void {}
  @nest.Get('lines') async *lines(): AsyncGenerator<Tag> {}
}`,
});

let document: Document;
let output: string;
beforeAll(async () => {
  ({ output } = await app.build());
  document = app.json('dist/openapi.json');
});

const faultsOf = (name: string, value: unknown) => checkerOf(document, { $ref: `#/components/schemas/${name}` })(value);

test('the document is valid, and the contract compiles', async () => {
  await expectValidDocument(document);
  const use = `import { createClient } from '@tsgonest/client';
import type { ApiRoutes, Tables, TablesInput } from './api/index.js';
const client = createClient<ApiRoutes>();
client.get('/tag', { headers: { 'X-Version': '1' } });
// @ts-expect-error: only version 1 needs no query
client.get('/tag', { headers: { 'X-Version': '2' } });
client.post('/shape');
client.byMethod('QUERY', '/find', { body: { name: '' } });
client.get('/free', { query: { any: 'key' } });
[null] satisfies Tables['gaps'];
[1, '2'] satisfies TablesInput['big'];`;
  expect(await new FrontEnd(app, { 'use.ts': use }).check()).toMatchObject({ code: 0, output: '' });
});

test('versions that a header picks share one operation', () => {
  const { parameters, responses } = document.paths['/tag'].get;
  expect(parameters).toMatchObject([
    { name: 'q', required: false },
    { name: 'X-Version', in: 'header', required: true, schema: { enum: ['1', '2'] } },
  ]);
  expect(responses[200].content['application/json'].schema.oneOf).toHaveLength(2);
});

test("paths that differ only in their variables' names are one path", () => {
  expect(Object.keys(document.paths['/item/{id}'])).toEqual(['get', 'delete']);
  expect(document.paths).not.toHaveProperty(['/item/{key}']);
});

test('each address of a handler has its own operation id', () => {
  const twice = operationsOf(document).filter(({ operation }) => operation.operationId.includes('twice'));
  expect(twice.map(({ path, operation }) => [path, operation.operationId])).toEqual([
    ['/one', 'EdgeController_twice'],
    ['/two', 'EdgeController_twice_2'],
    ['/two/{n}', 'EdgeController_twice_3'],
  ]);
});

test.each([
  [20, 'shadowed-route'],
  [27, 'unknown-security-scheme'],
])('line %i gets the warning %s', (line, code) => {
  expect(output).toMatch(new RegExp(`edge\\.controller\\.ts:${line}:.*${code}`));
});

test('the unnamed members of a tagged union become components for its mapping', () => {
  expect(document.components.schemas.Shape.discriminator.mapping).toEqual({
    dot: '#/components/schemas/Shape_dot',
    ring: '#/components/schemas/Shape_ring',
  });
  expect(document.paths['/shape'].post.requestBody.required).toBe(false);
});

test('unknown keys are refused in requests only', () => {
  expect(faultsOf('TagInput', { name: '', more: 1 })).not.toEqual([]);
  expect(faultsOf('Tag', { name: '', more: 1 })).toEqual([]);
});

test('index signatures, tuples and gaps are described as JSON has them', () => {
  const tables = {
    byId: { 1: { name: '' } },
    mixed: { total: 1, 'x-a': '' },
    gaps: [null],
    ends: ['', 1, true],
    big: ['1'],
  };
  expect(faultsOf('Tables', tables)).toEqual([]);
  for (const fault of [{ byId: { 1: {} } }, { mixed: { total: 1, 'x-a': 1 } }, { ends: [''] }, { big: [1] }]) {
    expect(faultsOf('Tables', { ...tables, ...fault })).not.toEqual([]);
  }
});

test("a pipe's 400, a free query and a stream of lines are documented", () => {
  const { paths } = document;
  expect(paths['/piped'].get.responses[400].content['application/json'].schema.$ref).toMatch(/PipeFailure$/);
  expect(paths['/free'].get.parameters).toMatchObject([
    { explode: true, schema: { additionalProperties: { type: 'string' } } },
  ]);
  expect(paths['/lines'].get.responses[200].content['application/x-ndjson'].itemSchema.$ref).toMatch(/Tag$/);
});

test('methods that 3.1 lacks go to an extension, with a warning', async () => {
  expect(Object.keys(document.paths['/find'])).toEqual(['query', 'additionalOperations']);
  app.write({ 'tsgonest.config.json': { ...config, openapi: { specVersion: '3.1' } } });
  expect((await app.run('generate')).output).toContain('method-needs-openapi-3.2');
  const legacy = app.json('dist/openapi.json');
  await expectValidDocument(legacy);
  expect(Object.keys(legacy.paths['/find']['x-oai-additionalOperations'])).toEqual(['QUERY', 'PROPFIND']);
});
