import { beforeAll, expect, it } from 'vitest';
import { type Document, expectValidDocument } from '../support/openapi';
import { Project } from '../support/project';

// What a route's types alone put in the document.
const app = new Project({
  'src/books.controller.ts': `
import { Body, Controller, createParamDecorator, Delete, Get, Headers, HostParam, HttpCode, Ip, Next, Param, Post, Query,
  Req, Res, Session, Sse, StreamableFile, type MessageEvent } from '@nestjs/common';
import { EventStream, type SseEvents } from '@tsgonest/runtime';
import type { Coerce, Max, Min } from '@tsgonest/types';
import type { Response } from 'express';
import { EMPTY, type Observable } from 'rxjs';
import { Returns } from 'tsgonest';

export interface Book { title: string }
export interface Page<Item> { items: Item[]; total: number }
export class NotFoundError { reason: string }
export interface ValidationError { field: string }
class Browse { page: number; order?: 'title' | 'year' }
class Tracing { 'x-trace': string; 'x-span'?: string }
interface Search { q: string & Min<1>; limit: number & Coerce & Max<50> }

/** @in query */
const FromQuery = createParamDecorator(() => 1);
/** @in headers */
const FromHeaders = createParamDecorator(() => '');
/** @in body */
const FromBody = createParamDecorator(() => ({}));

@Controller('shelves/:shelf/books')
export class BookController {
  @Get('named')
  named(@Query('page') page: number, @Query('tag') tags: string[], @Headers('x-key') key: string, @Query('q') q?: string) {}

  @Get('whole')
  whole(@Query() browse: Browse, @Query() search: Search, @Headers() tracing: Tracing) {}

  @Get('defaults')
  defaults(@Query('n') n: number = 1, @Query('by') by = 'year', @Query('on') on = true, @Query('at') at: number = Date.now()) {}

  @Get('twice')
  twice(@Query('page') page: number, @Query() rest: { page?: string; total: number }) {}

  @Post('custom')
  custom(@FromQuery('n') n: number, @FromHeaders('x-key') key: string, @FromBody() book: Book) {}

  /** @tsgonest-ignore uses-raw-response */
  @Get('internals')
  internals(@Req() req: object, @Next() next: () => void, @Session() session: object, @Ip() ip: string, @HostParam('h') h: string) {}

  @Post('text')
  text(@Body() text: string): void {}

  /** @contentType multipart/form-data */
  @Post('form')
  form(@Body() book: Book): void {}

  /**
   * @throws {400} ValidationError
   * @throws {404} NotFoundError
   */
  @Get('page')
  async page(): Promise<Page<Book>> { return { items: [], total: 0 }; }

  @Post('stated')
  @Returns<Book[]>({ description: 'Queued', status: 202 })
  stated() { return JSON.parse('[]'); }

  @Delete(':id')
  @HttpCode(204)
  remove(@Param('id') id: number): void {}

  @Get('cover')
  @Returns<Buffer>({ contentType: 'image/png' })
  cover(@Res() res: Response): void {}

  @Get('file')
  file(): StreamableFile { return new StreamableFile(Buffer.alloc(0)); }

  @Get('pdf')
  @Returns<Buffer>({ contentType: 'application/pdf' })
  pdf(): StreamableFile { return this.file(); }

  @EventStream('changes')
  async *changes(): AsyncGenerator<SseEvents<{ added: Book }>> {}

  @Sse('messages')
  messages(): Observable<MessageEvent> { return EMPTY; }

  @Sse('news')
  news(): Observable<Book> { return EMPTY; }
}`,
});

let document: Document;
beforeAll(async () => {
  expect((await app.build()).output).not.toContain('warning');
  document = app.json('dist/openapi.json');
  await expectValidDocument(document);
});

const operation = (name: string): Document => Object.values(document.paths[`/shelves/{shelf}/books/${name}`])[0];
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const bytes = { type: 'string', format: 'binary' };

/** Spells each parameter but the shelf as `place name type`, with `?` after an optional name. */
function parametersOf(name: string): string[] {
  const [shelf, ...rest] = operation(name).parameters;
  expect(shelf).toEqual({ name: 'shelf', in: 'path', required: true, schema: { type: 'string' } });
  return rest.map(({ name, required, schema, in: place }: Document) => {
    const fallback = 'default' in schema ? ` = ${schema.default}` : '';
    return `${place} ${name}${required ? '' : '?'} ${schema.type}${fallback}`;
  });
}

it.each([
  ['named', 'query page number, query tag array, query q? string, header x-key string'],
  [
    'whole',
    'query page number, query order? string, query q string, query limit number, header x-trace string, header x-span? string',
  ],
  ['defaults', 'query n? number = 1, query by? string = year, query on? boolean = true, query at? number'],
  ['twice', 'query page number, query total number'],
  ['custom', 'query n number, header x-key string'],
  ['internals', ''],
  ['{id}', 'path id number'],
])('lists the parameters of %s', (name, expected) => {
  expect(parametersOf(name).join(', ')).toBe(expected);
});

it('names and tags an operation after its controller, and keeps lists and constraints', () => {
  expect(operation('named')).toMatchObject({ operationId: 'BookController_named', tags: ['Book'] });
  expect(operation('named').parameters[2]).toMatchObject({ style: 'form', explode: true });
  expect(operation('whole').parameters.slice(3, 5)).toMatchObject([
    { schema: { minLength: 1 } },
    { schema: { maximum: 50 } },
  ]);
});

it.each([
  ['custom', 'application/json', ref('Book')],
  ['text', 'text/plain', { type: 'string' }],
  ['form', 'multipart/form-data', ref('Book')],
])('takes the body of %s as %s', (name, mediaType, schema) => {
  expect(operation(name).requestBody).toEqual({ required: true, content: { [mediaType]: { schema } } });
});

it.each([
  ['page', 200, 'application/json', ref('Page_Book')],
  ['page', 400, 'application/json', ref('ValidationError')],
  ['page', 404, 'application/json', ref('NotFoundError')],
  ['stated', 202, 'application/json', { type: 'array', items: ref('Book') }],
  ['cover', 200, 'image/png', bytes],
  ['file', 200, 'application/octet-stream', bytes],
  ['pdf', 200, 'application/pdf', bytes],
])('answers %s with %i as %s', (name, status, mediaType, schema) => {
  expect(operation(name).responses[status].content).toEqual({ [mediaType]: { schema } });
});

it.each([
  ['{id}', 204],
  ['internals', 200],
  ['text', 201],
])('answers %s with %i and no body', (name, status) => {
  expect(Object.keys(operation(name).responses[status])).toEqual(['description']);
});

it('describes the data of each event', () => {
  const events = (name: string) =>
    JSON.stringify(operation(name).responses[200].content['text/event-stream'].itemSchema);
  const book = `"contentSchema":${JSON.stringify(ref('Book'))}`;
  expect(events('changes')).toContain(book);
  expect(events('news')).toContain(book);
  expect(events('messages')).toContain('"data"');
});
