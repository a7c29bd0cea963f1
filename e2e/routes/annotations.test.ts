import { beforeAll, describe, expect, it } from 'vitest';
import { type Document, expectValidDocument, operationsOf } from '../support/openapi';
import { Project } from '../support/project';

const app = new Project({
  'src/problems.ts': 'export interface Conflict { holder: string }',
  'src/jsdoc.controller.ts': `
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Returns } from '@tsgonest/runtime';

interface Missing { id: string }

/**
 * @tag Library
 * @security bearer
 * @throws {401} - Not signed in
 */
@Controller('jsdoc')
export class JsdocController {
  /**
   * Finds books.
   * @summary Find
   * @param words What the title holds
   * @returns The titles
   * @throws {404} Missing - No such shelf
   * @throws {409} Conflict
   * @throws {410} Missing since yesterday
   * @throws {RangeError} when the heap is full
   */
  @Get()
  find(@Query('q') words: string): string[] { return [words]; }

  /**
   * @tag Admin
   * @security oauth read write
   * @deprecated
   * @contentType application/x-www-form-urlencoded
   */
  @Post()
  @Returns<Missing>({ status: 422, description: 'Refused' })
  add(@Body() _book: { title: string }): void {}

  /** @security none */
  @Get('open')
  open(): void {}

  /** @hidden */
  @Get('secret')
  secret(): void {}
}`,
  'src/swagger.controller.ts': `
import { applyDecorators, Controller, Get, Param, Post, Query, Res, type Type } from '@nestjs/common';
import * as swagger from '@nestjs/swagger';

enum Order { Up = 'up', Down = 'down' }
export class Cat { name: string }
export class Page { total: number }

const ApiPage = (item: Type) => applyDecorators(swagger.ApiOkResponse({ schema: { allOf: [
  { $ref: swagger.getSchemaPath(Page) },
  { properties: { items: { type: 'array', items: { $ref: swagger.getSchemaPath(item) } } } },
], properties: { total: { example: 3 }, next: { type: 'string' } } } }));

@swagger.ApiTags('Cats')
@swagger.ApiBearerAuth()
@swagger.ApiHeader({ name: 'x-tenant', required: true })
@swagger.ApiForbiddenResponse({ description: 'Not yours' })
@Controller('swagger')
export class SwaggerController {
  @Get(':id')
  @swagger.ApiTags('Reading')
  @swagger.ApiOperation({ summary: 'One cat', operationId: 'getCat', deprecated: true })
  @swagger.ApiParam({ name: 'id', description: 'The chip' })
  @swagger.ApiParam({ name: 'renamed', description: 'No longer in the path' })
  @swagger.ApiQuery({ name: 'q', required: false })
  @swagger.ApiQuery({ name: 'order', enum: Order, required: false })
  @swagger.ApiResponse({ status: 404, type: [Cat], description: 'Similar cats' })
  one(@Param('id') name: string, @Query('q') _q: string): Cat { return { name }; }

  @Post()
  @swagger.ApiConsumes('application/xml')
  @swagger.ApiBody({ type: Cat })
  @swagger.ApiOkResponse({ description: 'Made', type: Cat })
  make(): any {}

  @Get()
  @ApiPage(Cat)
  list(@Res() _reply: unknown): void {}

  @Get('internal/x')
  @swagger.ApiExcludeEndpoint()
  internal(): void {}
}

@swagger.ApiExcludeController()
@Controller('excluded')
export class ExcludedController {
  @Get()
  find(): void {}
}`,
  'src/legacy/old.controller.ts': `
import { Controller, Get } from '@nestjs/common';
@Controller('old')
export class OldController { @Get() find(): void {} }`,
  'src/stray.ts': `
import { Controller, Get } from '@nestjs/common';
@Controller('stray')
export class StrayController { @Get() find(): void {} }`,
  'tsgonest.config.json': {
    controllers: { include: ['src/**/*.controller.ts'], exclude: ['src/legacy/**'] },
    openapi: {
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        oauth: { type: 'openIdConnect', openIdConnectUrl: 'https://example.com/openid' },
      },
      security: [{ bearer: [] }],
    },
  },
});

let output: string;
let paths: Document;
beforeAll(async () => {
  ({ output } = await app.build());
  ({ paths } = app.json('dist/openapi.json'));
});

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ content: { 'application/json': { schema } } });

it('builds without a warning, and leaves out what is hidden or excluded', () => {
  expect(output).not.toContain('warning');
  expect(
    operationsOf({ paths })
      .map(({ method, path }) => `${method} ${path}`)
      .sort(),
  ).toEqual(['GET /jsdoc', 'GET /jsdoc/open', 'GET /swagger', 'GET /swagger/{id}', 'POST /jsdoc', 'POST /swagger']);
});

it('writes a valid document', () => expectValidDocument(app.json('dist/openapi.json')));

describe('JSDoc', () => {
  it("describes a route, with the controller's tags as defaults", () => {
    const { responses, ...operation } = paths['/jsdoc'].get;
    expect(operation).toMatchObject({
      summary: 'Find',
      description: 'Finds books.',
      tags: ['Library'],
      security: [{ bearer: [] }],
      parameters: [{ name: 'q', description: 'What the title holds' }],
    });
    expect(Object.keys(responses)).toEqual(['200', '400', '401', '404', '409', '410']);
    expect(responses[200].description).toBe('The titles');
    expect(responses[401]).toEqual({ description: 'Not signed in' });
    expect(responses[404]).toEqual({ description: 'No such shelf', ...json(ref('Missing')) });
    expect(responses[409]).toMatchObject(json(ref('Conflict')));
    expect(responses[410]).toEqual({ description: 'Missing since yesterday' });
  });

  it('lets a handler overrule its controller', () => {
    const operation = paths['/jsdoc'].post;
    expect(operation).toMatchObject({ tags: ['Admin'], security: [{ oauth: ['read', 'write'] }], deprecated: true });
    expect(Object.keys(operation.requestBody.content)).toEqual(['application/x-www-form-urlencoded']);
    expect(operation.responses[422]).toEqual({ description: 'Refused', ...json(ref('Missing')) });
    expect(paths['/jsdoc/open'].get.security).toEqual([]);
  });
});

describe("Swagger's decorators", () => {
  it('describe an operation and its parameters', () => {
    const operation = paths['/swagger/{id}'].get;
    expect(operation).toMatchObject({
      operationId: 'getCat',
      summary: 'One cat',
      deprecated: true,
      tags: ['Cats', 'Reading'],
      security: [{ bearer: [] }],
      responses: { 403: { description: 'Not yours' }, 404: json({ type: 'array', items: ref('Cat') }) },
    });
    expect(Object.fromEntries(operation.parameters.map((entry: Document) => [entry.name, entry]))).toMatchObject({
      id: { in: 'path', description: 'The chip' },
      q: { required: false },
      order: { required: false, schema: { enum: ['up', 'down'] } },
      'x-tenant': { in: 'header', required: true },
    });
  });

  it('fill in what the types leave open, under the real status', () => {
    const { requestBody, responses } = paths['/swagger'].post;
    expect(requestBody.content).toEqual({ 'application/xml': { schema: ref('Cat') } });
    expect(responses[201]).toEqual({ description: 'Made', ...json(ref('Cat')) });
    expect(responses[200]).toBeUndefined();
  });

  it('are read through a wrapper, schemas included', () => {
    const properties = {
      total: { type: 'number' },
      items: { type: 'array', items: ref('Cat') },
      next: { type: 'string' },
    };
    expect(paths['/swagger'].get.responses[200]).toMatchObject(json({ properties, required: ['total'] }));
  });
});
