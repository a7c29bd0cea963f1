import { beforeAll, describe, expect, test } from 'vitest';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';
import { appModule, importBrands } from './support';

const controllers = `${importBrands}
import { Body, Controller, Get, Headers, Param, Post, Query, UploadedFile, UseInterceptors } from '@nestjs/common';
import { FileInterceptor, NoFilesInterceptor } from '@nestjs/platform-express';
import type {} from 'multer';

interface Opts { size?: number }
interface Search {
  q?: string & Trim;
  page?: number & Default<1>;
  level?: 1 | 2 | 'all';
  ref?: string | number;
  parent?: number | null;
  since?: Date;
  tag?: string[];
  price?: { max: number };
}
type Pick = { by: 1; id: number } | { by: 2; on: boolean };
interface Form { count: number; tags: string[]; place?: { floor: number } }

@Controller()
export class Requests {
  @Get('flag') flag(@Query('paid') paid: boolean) { return { paid }; }
  @Get('number') number(@Query('n') n: number) { return { n }; }
  @Get('defaults') defaults(@Query('n') n = 25, @Query('f') f?: boolean) { return { n, f }; }
  @Get('ids') ids(@Query('ids') ids?: number[]) { return { ids }; }
  @Get('search') search(@Query() query: Search) { return { ...query, year: query.since?.getUTCFullYear() }; }
  @Get('pick') pick(@Query() query: Pick) { return query; }
  @Get('refs/:ref') ref(@Param('ref') ref: string & Email) { return { ref }; }
  @Get('codes/:code') code(@Param('code') code: string & Pattern<'^[a-z]+$'>) { return { code }; }
  @Get('pair/:a/:b') pair(@Param() params: { a: number; b: boolean }) { return params; }
  @Get('header') header(@Headers('X-Limit') limit: number, @Headers('x-ids') ids?: number[]) { return { limit, ids }; }
  @Get('headers') headers(@Headers() headers: { 'X-Limit': number; 'x-trace'?: string }) { return headers; }
  @Post('optional') optional(@Body() body?: Opts) { return { missing: body === undefined }; }
  @Post('required') required(@Body() body: Opts) { return body; }
  @Post('field/:id') field(@Param('id') id: number, @Body('size') size: number) { return { id, size }; }
  @Post('any') any(@Body() body: unknown[]) { return { length: body.length }; }
  /** @contentType application/x-www-form-urlencoded */
  @Post('form') form(@Body() body: Form) { return body; }
  @Post('parts') @UseInterceptors(NoFilesInterceptor()) parts(@Body() body: Form) { return body; }
  @Post('upload') @UseInterceptors(FileInterceptor('scan'))
  upload(@UploadedFile() scan: Express.Multer.File) { return { size: scan.size }; }
}`;

let project: Project;

beforeAll(async () => {
  project = new Project({ 'src/controllers.ts': controllers, 'src/app.module.ts': appModule('Requests') });
  await project.build();
});

function refusal(...faults: [property: string, text: string][]) {
  const errors = faults.map(([property, tsgonest]) => ({ property, constraints: { tsgonest } }));
  return { statusCode: 400, message: 'Validation failed', errors };
}

const wrong = (name: string, expected: string, received = 'string') =>
  refusal([`input.${name}`, `expected ${expected}, received ${received}`]);

describe.each(platforms)('on %s', (platform) => {
  let server: Server;
  beforeAll(async () => {
    server = await project.start(platform);
  });

  const post = async (path: string, body: RequestInit['body'], headers = {}) =>
    (await fetch(server.url + path, { method: 'POST', body, headers })).json();

  const many = [...Array(30).keys()];

  test.each<[string, unknown]>([
    ['/flag?paid=false', { paid: false }],
    ['/flag?paid=0', { paid: false }],
    ['/flag?paid=maybe', wrong('paid', 'boolean')],
    ['/number?n=-1.5e2', { n: -150 }],
    ...['ten', '', '%20', '0x1f', 'Infinity', '1e999'].map((n): [string, unknown] => [
      `/number?n=${n}`,
      wrong('n', 'number'),
    ]),
    ['/number', wrong('n', 'number', 'undefined')],
    ['/number?n=1&n=2', wrong('n', 'number', 'array')],
    ['/defaults', { n: 25 }],
    ['/ids?ids=4', { ids: [4] }],
    [`/ids?ids=${many.join('&ids=')}`, { ids: many }],
    ['/ids?ids=4&ids=x', wrong('ids[1]', 'number')],
    ['/ids', {}],
    ['/search?q=+a+&level=2&ref=007&parent=null&other=1', { q: 'a', page: 1, level: 2, ref: '007', parent: null }],
    ['/search?since=2031-01-01T00:00:00Z', { page: 1, since: '2031-01-01T00:00:00.000Z', year: 2031 }],
    ['/search?tag[]=x&price[max]=9', { page: 1, tag: ['x'], price: { max: 9 } }],
    ['/search?q=a&q=b', wrong('q', 'string', 'array')],
    ['/pick?by=2&on=true&id=1', { by: 2, on: true }],
    ['/pick?by=3', wrong('by', '1 | 2')],
    ['/refs/nope', wrong('ref', 'string (email)')],
    ['/codes/A', wrong('code', 'string (matching ^[a-z]+$)')],
    ['/pair/1/true', { a: 1, b: true }],
  ])('GET %s', async (path, body) => {
    expect((await server.call('GET', path)).body).toEqual(body);
  });

  test('headers are read in any letter case', async () => {
    const get = async (path: string, headers = {}) => (await server.call('GET', path, undefined, headers)).body;
    expect(await get('/header', { 'x-LIMIT': '5', 'X-Ids': '1, 2' })).toEqual({ limit: 5, ids: [1, 2] });
    expect(await get('/headers', { 'x-LIMIT': '5', 'X-Trace': 't' })).toEqual({ 'X-Limit': 5, 'x-trace': 't' });
    expect(await get('/headers')).toEqual(refusal(['input["X-Limit"]', 'expected number, received undefined']));
  });

  test('a missing body suits only an optional argument', async () => {
    expect((await server.call('POST', '/optional')).body).toEqual({ missing: true });
    const answer = await server.call('POST', '/required');
    expect([answer.status, answer.body]).toEqual([400, refusal(['input', 'expected object, received undefined'])]);
  });

  test('a JSON body is not coerced, and the faults of all arguments are listed', async () => {
    const text = 'expected number, received string';
    const answer = await server.call('POST', '/field/x', { size: '1' });
    expect(answer.body).toEqual(refusal(['input.id', text], ['input.size', text]));
  });

  test('deep nesting is a 400', async () => {
    const body = await post('/any', '['.repeat(20_000) + ']'.repeat(20_000), { 'content-type': 'application/json' });
    expect(body).toEqual(refusal(['input[0]', 'expected at most 256 levels of nesting, received more']));
  });

  test('a URL-encoded form is coerced', async () => {
    const form = new URLSearchParams('count=2&tags=a&place[floor]=3');
    expect(await post('/form', form)).toEqual({ count: 2, tags: ['a'], place: { floor: 3 } });
  });

  test.runIf(platform === 'express')('a multipart form may hold an object as JSON, and a list with gaps', async () => {
    const form = new FormData();
    form.set('count', '2');
    form.set('tags[5]', 'a');
    form.set('place', '{"floor":3,"x":1}');
    expect(await post('/parts', form)).toEqual({ count: 2, tags: ['a'], place: { floor: 3 } });
  });

  test.runIf(platform === 'express')('a required upload must be a file', async () => {
    const form = new FormData();
    form.set('scan', 'text');
    expect(await post('/upload', form)).toEqual(wrong('scan', 'file', 'undefined'));
    form.set('scan', new File(['abc'], 'a.txt'));
    expect(await post('/upload', form)).toEqual({ size: 3 });
  });
});
