import { beforeAll, expect, it } from 'vitest';
import { Project } from '../support/project';
import type { Server } from '../support/server';
import { warningsIn } from './support';

/** A line that must get a warning ends in a comment with its code. */
const controller = `
import { Body, Controller, Get, Headers, HttpCode, Param, Post, Query, Res, type Type, Version } from '@nestjs/common';
import { Returns } from '@tsgonest/runtime';
import { IsEmail } from 'class-validator';

export class Invite { @IsEmail() email: string }
const path = process.env.SECTION ?? 'moving';
const status = Number(process.env.STATUS ?? 200);
const Sometimes = () => { if (process.env.OFF) return Get('off'); return Get('on'); };

class Finder {
  find(words?: string) { return words ?? 'all'; }
  page({ a = 1 }: { a: number }, second: { b: number; c: number; d?: number }) {
    const { b = 2 } = second;
    return [a, b, second.c || 3];
  }
}

@Controller('old')
export class OldController {
  private readonly finder = new Finder();

  @Get('search')
  search(@Query('q') q: string, @Query('page') page: string, @Headers('x-lang') lang: string) {
    return { found: this.finder.find(q), page: +page || 1, lang: lang ? lang : 'en' };
  }

  @Get('options')
  options(@Query('a') a: number, @Query('b') b: number, @Query('c') count: number, @Query('d') d: number) {
    return this.finder.page({ a }, { b, c: count, d });
  }

  @Get('needed')
  needed(@Query('q') q: string) { return { q }; }

  @Post('anything')
  anything(@Body() body, @Query() query: any) { return { body, query }; }

  @Get('versions')
  first() { return { version: 1 }; }

  @Get('versions')
  @Version('2')
  second() { return { version: 2 }; }

  @Get(path) // unreadable-path
  moving(@Query('n') n: number) { return { n }; }

  @Sometimes() // unreadable-decorator
  sometimes() {}

  @Get('status')
  @HttpCode(status) // unreadable-status
  status() {}

  @Get('name')
  name(@Query(path) value: number) { return { value }; } // unreadable-name

  @Get('whole/:id')
  whole(@Param() id: string): any { return id; } // unnamed-parameter

  @Get('typo/:id')
  typo(@Param('di') id: string) { return { id }; } // unknown-path-parameter

  @Get('raw')
  raw(@Res() reply) { reply.send('raw'); } // uses-raw-response

  /** @tsgonest-ignore uses-raw-response */
  @Get('quiet')
  quiet(@Res() reply) { reply.send('raw'); }

  @Post('invite')
  invite(@Body() _invite: Invite) {} // no-validation-pipe

  @Post('invites')
  invites(@Body() _invites: Invite[]) {} // unvalidated-parameter

  @Get('wrapped')
  @Returns<{ data: { id: number } }>() // returns-mismatch
  wrapped() { return { id: 1 }; }

  /** @throws {404} NoSuchError */ // unknown-type
  @Get('throws')
  throws() {}
}

function Erased<Item>(): Type<object> {
  class Base {
    @Post()
    add(@Body() item: Item): void { void item; } // unknown-type-argument
  }
  return Base;
}

@Controller('erased')
export class ErasedController extends Erased<Invite>() {}

export class HeirController extends OldController {} // inherited-controller

@Controller('foreign')
export class ForeignController extends [Finder].pop() {} // unreadable-base
`;

const configure = `
import { type INestApplication, VersioningType } from '@nestjs/common';
export function configure(app: INestApplication) {
  app.setGlobalPrefix(process.env.PREFIX ?? ''); // unreadable-setup
  app.enableVersioning({ type: VersioningType.HEADER, header: 'X-Version', defaultVersion: ['1'] });
}
`;

const forgotten = `
import { Controller, Get, Module } from '@nestjs/common';
@Controller('forgotten')
export class ForgottenController { // unserved-controller
  @Get()
  find() {}
}
@Module({ controllers: [ForgottenController] })
export class ForgottenModule {}`;

const app = new Project({
  'src/forgotten.ts': forgotten,
  'src/old.controller.ts': controller,
  'src/configure.ts': configure,
  'src/app.module.ts': `
import { Module } from '@nestjs/common';
import { OldController } from './old.controller.js';
@Module({ controllers: [OldController] })
export class AppModule {}`,
});

let output: string;
let server: Server;
beforeAll(async () => {
  app.edit('tsconfig.json', '"strict": true', '"strict": false');
  ({ output } = await app.build());
  server = await app.start();
});

const call = (method: string, path: string, body?: unknown, version = '1') =>
  server.call(method, `/old/${path}`, body, { 'x-version': version });

it('warns of each thing that it cannot handle, on its line, and of nothing else', () => {
  const marked = [...(controller + configure + forgotten).matchAll(/^ *(.* \/\/ ([\w-]+))$/gm)].map(
    ([, line, code]) => [code, line],
  );
  expect(warningsIn(output, (file) => app.read(file)).sort()).toEqual(marked.sort());
});

it('lets a value be missing, without strictNullChecks, where the code expects that', async () => {
  expect((await call('GET', 'search')).body).toEqual({ found: 'all', page: 1, lang: 'en' });
  expect((await call('GET', 'options')).body).toEqual([1, 2, 3]);
  expect((await call('GET', 'needed')).status).toBe(400);
});

it('passes on untyped values as they are', async () => {
  expect((await call('POST', 'anything?a=1', [{ b: 2 }])).body).toEqual({ body: [{ b: 2 }], query: { a: '1' } });
});

it('validates a route whose path it cannot read', async () => {
  expect((await call('GET', 'moving?n=1')).body).toEqual({ n: 1 });
  expect((await call('GET', 'moving?n=x')).status).toBe(400);
});

it.each([
  ['name?moving=x', { value: 'x' }],
  ['whole/1', { id: '1' }],
  ['typo/1', {}],
  ['raw', 'raw'],
  ['wrapped', { id: 1 }],
])('leaves %s as nest build would', async (path, body) => {
  expect((await call('GET', path)).body).toEqual(body);
});

it('leaves out a controller that the app never imports', async () => {
  expect((await server.call('GET', '/forgotten', undefined, { 'x-version': '1' })).status).toBe(404);
  expect(Object.keys(app.json('dist/openapi.json').paths)).not.toContain('/forgotten');
});

it('documents the header that selects a version', async () => {
  const { parameters } = app.json('dist/openapi.json').paths['/old/versions'].get;
  expect(parameters).toMatchObject([{ name: 'X-Version', in: 'header', schema: { enum: ['1', '2'] } }]);
  expect((await call('GET', 'versions', undefined, '2')).body).toEqual({ version: 2 });
});

it.each([
  ['api', ['/api/pets', '/ping']],
  [{ path: 'api', exclude: ['pets'] }, ['/api/ping', '/pets']],
  [{ path: 'api', exclude: [] }, ['/api/pets', '/api/ping']],
])('keeps the exclusions of a computed prefix unless the config lists its own: %j', async (globalPrefix, paths) => {
  const prefixed = new Project({
    'tsgonest.config.json': JSON.stringify({ nestjs: { globalPrefix } }),
    'src/configure.ts': `
import type { INestApplication } from '@nestjs/common';
export function configure(app: INestApplication) {
  app.setGlobalPrefix(process.env.PREFIX ?? 'api', { exclude: ['ping'] });
}`,
    'src/app.module.ts': `
import { Controller, Get, Module } from '@nestjs/common';
@Controller()
export class AppController {
  @Get(['ping', 'pets'])
  find() {}
}
@Module({ controllers: [AppController] })
export class AppModule {}`,
  });
  await prefixed.build();
  expect(Object.keys(prefixed.json('dist/openapi.json').paths).sort()).toEqual(paths);
});

it('refuses our own features when they are used wrongly', async () => {
  const wrong = new Project({
    'src/wrong.controller.ts': `
import { Controller, createParamDecorator, Get } from '@nestjs/common';
import { Returns } from '@tsgonest/runtime';
/** @in cookie */
const Crumb = createParamDecorator(() => '');
@Controller()
export class WrongController {
  @Get()
  @Returns<string>({ contentType: process.env.TYPE })
  find(@Crumb() crumb: string) { return crumb; }
}`,
  });
  const { code, output } = await wrong.run('build');
  expect(code).toBe(1);
  expect(output).toContain('@in does not know "cookie"');
  expect(output).toContain('The options of @Returns() must be known at build time');
});
