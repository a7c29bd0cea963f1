import { beforeAll, describe, expect, test } from 'vitest';
import { checkerOf } from '../support/openapi';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';
import { diagnosticsIn, moduleOf, nest } from './support';

const entities = `import { Exclude, Expose, Transform } from 'class-transformer';
import { BaseEntity, type Relation } from 'typeorm';

export class Author extends BaseEntity {
  id: number;
  @Exclude() password: string;
  books: Relation<Book[]>;
  drafts: Promise<Book[]>;
  @Transform(({ value }) => value.name) role: { name: string };
  @Expose() get label(): string { return '#' + this.id }
  get secret(): string { return this.password }
}

export class Account {
  name: string;
  password: string;
  toJSON() { return { handle: '@' + this.name } }
}

export class Book {
  title: string;
  author?: Relation<Author>;
  cover: Buffer;
}`;

const app = `${nest}
import { ClassSerializerInterceptor, UseInterceptors } from '@nestjs/common';
import { Account, Author, Book } from './entities.js';

declare function save<T extends { note: string }>(rows: T[]): T[];
declare function save<T extends { note: string }>(row: T): T & { id: number };
interface Note { text: string | null }

function author(): Author {
  const book = Object.assign(new Book(), { title: 't', cover: Buffer.from('a'), cost: 1 });
  return Object.assign(new Author(), { id: 1, password: 'p', books: [book], role: { name: 'admin' }, __drafts__: [book] });
}

@Controller() class Library {
  @Post('note') note(@Body() note: Note): Note { return note }
  @Get('plain') plain() { return author() }
  @Get('transformed') @UseInterceptors(ClassSerializerInterceptor) transformed() { return author() }
  @Get('filled') filled() {
    const result = { first: null, rest: [] };
    result.first = { a: 1 };
    result.rest.push({ b: 2 });
    return result;
  }
  @Get('failure') failure() { return { failure: new Error('the password is p') } }
  @Post('saved') saved(@Body() { text }: Note) { return { id: save({ note: text }).id, again: save({ note: text }).id } }
  @Post('account') account(@Body() body: Account) { return { made: Object.assign(new Account(), body), length: body.password.length } }
} ${moduleOf('Library')}`;

const project = new Project({ 'src/entities.ts': entities, 'src/app.module.ts': app });
const tsconfig = project.json('tsconfig.json');
project.write({ 'tsconfig.json': { ...tsconfig, compilerOptions: { ...tsconfig.compilerOptions, strict: false } } });

let output: string;
beforeAll(async () => {
  ({ output } = await project.build());
});

test('an app without strictNullChecks builds, and is told what is not read', () => {
  expect(diagnosticsIn(output)).toEqual([
    'src/app.module.ts:24 warning no-json-form',
    'src/app.module.ts:25 warning unresolved-type',
    'src/entities.ts:8 warning no-json-form',
  ]);
  expect(output).toContain("Write the handler's return type");
});

test('its document keeps null', () => {
  const document = project.json('dist/openapi.json');
  expect(checkerOf(document, document.components.schemas.Note)({ text: null })).toEqual([]);
});

test('its document has both forms of an entity with toJSON()', () => {
  const { Account, AccountInput } = project.json('dist/openapi.json').components.schemas;
  expect([Account.required, AccountInput.required]).toEqual([['handle'], ['name', 'password']]);
});

describe.each(platforms)('on %s', (platform) => {
  let server: Server;
  beforeAll(async () => {
    server = await project.start(platform);
  });

  test('null is accepted where it is declared', async () => {
    expect(await server.call('POST', '/note', { text: null })).toMatchObject({ status: 201, body: { text: null } });
    expect((await server.call('POST', '/note', { text: 1 })).status).toBe(400);
  });

  test('an entity sends its declared columns and relations', async () => {
    const { body } = await server.call('GET', '/plain');
    expect(body.books).toEqual([{ title: 't', cover: { type: 'Buffer', data: [97] } }]);
    expect(Object.keys(body)).toEqual(['id', 'books', 'role']);
  });

  test('class-transformer still exposes and transforms', async () => {
    const { body } = await server.call('GET', '/transformed');
    expect(body).toEqual({ id: 1, label: '#1', role: 'admin', books: [{ title: 't', cover: expect.anything() }] });
  });

  test("an entity's toJSON() shapes the response, and not the request", async () => {
    const { body } = await server.call('POST', '/account', { name: 'ann', password: 'four' });
    expect(body).toEqual({ made: { handle: '@ann' }, length: 4 });
    expect((await server.call('POST', '/account', { handle: '@ann' })).status).toBe(400);
  });

  test('fields that start as null or empty may be filled with anything', async () => {
    expect((await server.call('GET', '/filled')).body).toEqual({ first: { a: 1 }, rest: [{ b: 2 }] });
  });

  test('an error shows neither its message nor its stack', async () => {
    expect((await server.call('GET', '/failure')).body).toEqual({ failure: {} });
  });
});
