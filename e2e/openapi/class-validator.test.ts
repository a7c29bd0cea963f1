import { beforeAll, expect, test } from 'vitest';
import { checkerOf } from '../support/openapi';
import { Project } from '../support/project';

const app = `import { Controller, Get, Module, Param, ParseIntPipe, Query, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { ApiPropertyOptional } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import { IsIn, IsOptional } from 'class-validator';

class Search {
  @ApiPropertyOptional({ type: String }) @Transform(({ value }) => JSON.parse(value)) @IsOptional()
  range?: { from: number } | null;
  @ApiPropertyOptional({ type: String }) @Transform(({ value }) => value.trim()) @IsIn(['up', 'down'])
  order?: 'up' | 'down';
}

@Controller() class Shelves {
  @Get(':shelf') list(@Param('shelf', ParseIntPipe) shelf: number, @Query() search: Search) {
    return { shelf, from: search.range?.from };
  }
  @Get() all(@Query() _search: Search) {}
}

@Module({
  controllers: [Shelves],
  providers: [{ provide: APP_PIPE, useValue: new ValidationPipe({ transform: true, errorHttpStatusCode: 422 }) }],
})
export class AppModule {}`;

const project = new Project({ 'src/app.module.ts': app });
const document = () => project.json('dist/openapi.json');
const operation = () => document().paths['/{shelf}'].get;

beforeAll(() => project.build());

test('a field that @Transform() parses is documented as the text that @ApiProperty() states', () => {
  const [, range, order] = operation().parameters;
  expect(range).toEqual({ name: 'range', in: 'query', required: false, schema: { type: 'string' } });
  expect(order.schema.enum.toSorted()).toEqual(['down', 'up']);
});

test("each pipe's refusal is documented under its own status", async () => {
  const server = await project.start();
  expect((await server.call('GET', '/1?order=up&range={"from":2}')).body).toEqual({ shelf: 1, from: 2 });
  for (const [path, status] of [
    ['/1?order=left', 422],
    ['/one?order=up', 400],
  ] as const) {
    const answer = await server.call('GET', path);
    expect(answer.status).toBe(status);
    const { schema } = operation().responses[status].content['application/json'];
    expect(checkerOf(document(), schema)(answer.body)).toEqual([]);
  }
});

test('a route that only ValidationPipe checks has no 400', () => {
  expect(Object.keys(document().paths['/'].get.responses)).toEqual(['200', '422']);
});

test('an exceptionFactory may answer with any body', async () => {
  const factory = 'errorHttpStatusCode: 422, exceptionFactory: (errors) => new UnprocessableEntityException(errors)';
  const changed = app
    .replace('errorHttpStatusCode: 422', factory)
    .replace('Query,', 'Query, UnprocessableEntityException,');
  project.write({ 'src/app.module.ts': changed });
  await project.build();
  expect(operation().responses[422].content['application/json'].schema).toEqual({});
});
