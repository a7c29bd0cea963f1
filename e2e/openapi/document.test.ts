import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { FrontEnd } from '../contract/front-end';
import { checkerOf, type Document, expectValidDocument, operationsOf } from '../support/openapi';
import { Project, repository } from '../support/project';

const openapiTypescript = join(repository, 'e2e/consumers/node_modules/openapi-typescript/bin/cli.js');
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ 'application/json': { schema } });

const app = Project.from('documents');
const { openapi: settings } = app.json('tsgonest.config.json');
let document: Document;
let legacy: Document;
let schemas: Document;
const at = (method: string, path: string) => document.paths[`/api/${path}`][method];

beforeAll(async () => {
  await app.build();
  document = app.json('dist/openapi.json');
  schemas = document.components.schemas;
  app.write({ 'tsgonest.config.json': { openapi: { ...settings, specVersion: '3.1', output: 'docs/old.json' } } });
  await app.run('generate');
  legacy = app.json('docs/old.json');
});

describe.each([
  ['3.2.0', () => document],
  ['3.1.0', () => legacy],
])('OpenAPI %s', (version, read) => {
  test('fits the official schema', async () => {
    expect(read().openapi).toBe(version);
    await expectValidDocument(read());
  });

  test('is accepted by openapi-typescript', async () => {
    app.write({ 'input.json': read() });
    const { code, output } = await app.exec(process.execPath, [openapiTypescript, 'input.json', '-o', 'web/schema.ts']);
    expect(code, output).toBe(0);
    const use = `import type { components, paths } from './schema.js';
export const cash: components['schemas']['Payment'] = { via: 'cash' };
export const missing: paths['/api/books/{id}']['get']['responses'][404]['content']['application/json'] = { missingId: 1 };`;
    const checked = await new FrontEnd(app, { 'use.ts': use }).check(7, {}, ['use.ts']);
    // openapi-typescript cannot write a union that holds a list of itself, whatever the document says.
    expect(checked.output.match(/error .*/g)).toEqual([expect.stringContaining("TS2502: 'Json' is referenced")]);
  });
});

test("3.1 has 3.2's new fields as extensions", () => {
  expect(legacy.servers[0]['x-oai-name']).toBe('live');
  expect(legacy.components.securitySchemes.staff['x-oai-deprecated']).toBe(true);
  const stream = legacy.paths['/api/wire/ticks'].get.responses[200].content['text/event-stream'];
  expect(Object.keys(stream)).toEqual(['schema', 'x-oai-itemSchema']);
});

test('the config describes the API', () => {
  const { servers, security, securitySchemes, ...info } = settings;
  expect(document).toMatchObject({ info, servers, security, components: { securitySchemes } });
});

describe('an operation', () => {
  test('takes its text, tags and security from JSDoc', () => {
    expect(at('get', 'books')).toMatchObject({
      operationId: 'BookController_list',
      summary: 'List books',
      description: 'Newest first.',
      tags: ['Book'],
      security: [],
    });
    expect(document.tags).toContainEqual({ name: 'Book', description: 'The catalogue.' });
    expect(at('post', 'books')).toMatchObject({ tags: ['Staff'], security: [{ staff: [] }] });
    expect(at('put', 'books/{id}').deprecated).toBe(true);
    expect(at('get', 'books/{id}')).not.toHaveProperty('security');
  });

  test("takes the same from Swagger's decorators", () => {
    expect(at('post', 'readers')).toMatchObject({
      operationId: 'join',
      summary: 'Join the library',
      tags: ['Readers'],
      security: [{ bearer: [] }],
      responses: { 404: { description: 'That branch has closed.', content: json(ref('NoBranch')) } },
    });
    expect(document.components.securitySchemes.bearer).toEqual({ type: 'http', scheme: 'bearer' });
    expect(schemas.SignUp.properties).toEqual({
      email: { type: 'string', format: 'email', description: 'Where notices go.', examples: ['reader@example.com'] },
      age: { type: 'integer', minimum: 12 },
    });
  });

  test('lists each key of a query as a parameter', () => {
    expect(at('get', 'books').parameters).toMatchObject([
      { name: 'limit', in: 'query', required: false, schema: { type: 'integer', maximum: 100, default: 20 } },
      { name: 'genres', style: 'form', explode: true, schema: { type: 'array', items: ref('Genre') } },
      { name: 'added', style: 'deepObject', explode: true },
    ]);
    expect(at('get', 'readers').parameters).toEqual([
      { name: 'page', in: 'query', required: false, schema: { type: 'integer', default: 1 } },
    ]);
    expect(at('put', 'books/{id}').parameters).toEqual([
      { name: 'id', in: 'path', required: true, schema: { type: 'number' } },
      { name: 'If-Match', in: 'header', required: true, schema: { type: 'string' } },
    ]);
  });

  test.each([
    ['books', 'application/json'],
    ['wire/note', 'text/plain'],
    ['wire/form', 'application/x-www-form-urlencoded'],
    ['wire/scan', 'multipart/form-data'],
    ['wire/photos', 'multipart/form-data'],
  ])('POST %s takes %s', (path, mediaType) => {
    expect(Object.keys(at('post', path).requestBody.content)).toEqual([mediaType]);
  });

  test('has the statuses that it can give, and a 400 only where something is checked', () => {
    const statuses = (method: string, path: string) => Object.keys(at(method, path).responses);
    expect(statuses('delete', 'books/{id}')).toEqual(['204', '400', '404', '409']);
    expect(at('delete', 'books/{id}').responses[204]).toEqual({ description: 'No Content' });
    expect(statuses('get', 'wire/old')).toEqual(['302']);
    expect(at('get', 'wire/old').responses[302]).not.toHaveProperty('content');
    expect(statuses('get', 'wire/names/{name}/card')).toEqual(['200']);
    expect(at('get', 'wire/pdf').responses[200]).toEqual({
      description: 'The catalogue',
      content: { 'application/pdf': { schema: { type: 'string', format: 'binary' } } },
    });
  });

  test('describes each event of a stream, and its error', () => {
    const { itemSchema } = at('get', 'wire/progress').responses[200].content['text/event-stream'];
    const data = Object.fromEntries(
      itemSchema.oneOf.map(({ properties }: Document) => [properties.event.const, properties.data]),
    );
    expect(itemSchema.discriminator).toEqual({ propertyName: 'event' });
    expect(data).toMatchObject({
      count: { type: 'string', contentMediaType: 'application/json', contentSchema: { type: 'number' } },
      step: { contentSchema: { required: ['at', 'n'] } },
      word: { type: 'string' },
      error: { type: 'string' },
    });
  });

  test('has its own id for each method of an @All route', () => {
    const ids = operationsOf(document).flatMap(({ path, operation }) =>
      path.endsWith('/any') ? operation.operationId : [],
    );
    expect(ids.slice(0, 2)).toEqual(['WireController_any_get', 'WireController_any_post']);
  });
});

describe('a schema', () => {
  test('is named after its type; an alias wins, and namesakes stay apart', () => {
    const [book, loan] = ['Page_Book', 'LoanPage'].map((name) =>
      schemas[name].properties.items.items.$ref.split('/').pop(),
    );
    expect(schemas[book].description).toBe('A book on the shelves.');
    expect(schemas[loan].required).toEqual(['borrower']);
    expect(schemas[book].properties).toMatchObject({
      title: { description: 'As printed on the cover.', examples: ['Flatland'] },
      added: { type: 'string', format: 'date-time' },
      loans: { type: 'string' },
      shelf: { type: ['string', 'null'], deprecated: true },
    });
  });

  test('of a union is a oneOf only where no value fits two members', () => {
    expect(schemas.Payment).toEqual({
      oneOf: [ref('Card'), ref('Cash')],
      discriminator: { propertyName: 'via', mapping: { card: ref('Card').$ref, cash: ref('Cash').$ref } },
    });
    expect(schemas.Size).toEqual({ type: 'string', enum: ['s', 'm', 'l'] });
    expect(schemas.Contact).toHaveProperty('anyOf');
    expect(checkerOf(document, ref('Contact'))({ email: 'a', phone: 'b' })).toEqual([]);
  });

  test('has a default as optional going in, and required coming out', () => {
    expect(schemas.DisplayInput).toEqual({ type: 'object', properties: { size: { type: 'number', default: 5 } } });
    expect(schemas.Display.required).toEqual(['size']);
  });

  test('leaves out private and excluded fields', () => {
    expect(Object.keys(schemas.Member.properties)).toEqual(['name']);
    expect(Object.keys(schemas.Reader.properties)).toEqual(['email']);
  });
});

test('text in names and descriptions stays text', () => {
  expect(at('post', "text/it's")).toMatchObject({
    summary: '*/ Injected: 1; /*',
    description: '</script>\r\n\u0000\u{1f986}',
    tags: ['"},\n'],
  });
  expect(schemas.Awkward.required).toEqual(['unit price', '"; Injected: "', 'template', 'a/b~c']);
  expect(schemas.Awkward.properties['unit price'].description).toBe('*/ export type Injected = 1; /*\u2028"\\');
});
