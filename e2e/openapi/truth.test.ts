import { beforeAll, describe, expect, test } from 'vitest';
import { checkerOf, type Document, expectDocumented, expectValidDocument, operationsOf } from '../support/openapi';
import { Project } from '../support/project';
import { platforms, type Server } from '../support/server';

/** Asks each platform's own router what it serves, and adds a prefix, versions and a mounted module. */
const files = {
  'src/configure.ts': `import { writeFileSync } from 'node:fs';
import { type INestApplication, VersioningType } from '@nestjs/common';

export async function configure(app: INestApplication): Promise<void> {
  app.setGlobalPrefix('svc', { exclude: ['ping'] });
  app.enableVersioning({ type: VersioningType.URI, defaultVersion: '3' });
  const server = app.getHttpAdapter().getInstance();
  const served: string[] = [];
  const add = (methods: string[], path: string) => served.push(...methods.map((method) => method.toUpperCase() + ' ' + path));
  server.addHook?.('onRoute', (route: { method: string; url: string }) => add([route.method].flat(), route.url));
  await app.init();
  for (const { route } of server.router?.stack ?? []) {
    // Nest mounts its 404 handler, for every method, at each path that is outside the prefix.
    const isNotFound = route?.methods.acl && !route.path.startsWith('/svc');
    if (route && !isNotFound) add(Object.keys(route.methods), route.path);
  }
  writeFileSync(process.env.PLATFORM + '.json', JSON.stringify(served));
}`,
  'src/app.module.ts': `import { Controller, Get, Module, Options, Version, VERSION_NEUTRAL } from '@nestjs/common';
import { RouterModule } from '@nestjs/core';
import { BookController } from './book.controller.js';
import { LegacyController } from './legacy.controller.js';
import { ShapeController } from './shape.controller.js';
import { TextController } from './text.controller.js';
import { WireController } from './wire.controller.js';

@Controller()
export class PingController {
  @Get('ping') ping(): string { return 'pong'; }
  @Version(['1', '2']) @Options(['a', 'b']) many(): void {}
  @Version(VERSION_NEUTRAL) @Get('always') always(): void {}
}

@Module({ controllers: [BookController] })
export class ShopModule {}

@Module({
  imports: [ShopModule, RouterModule.register([{ path: 'shop', module: ShopModule }])],
  controllers: [PingController, LegacyController, ShapeController, TextController, WireController],
})
export class AppModule {}`,
};

const app = Project.from('documents', files);
let document: Document;
beforeAll(async () => {
  await app.build();
  document = app.json('dist/openapi.json');
  await expectValidDocument(document);
});

const assortment = {
  payment: { via: 'card', last4: '1234' },
  size: 'm',
  contact: { phone: '1' },
  shelf: { name: 'a', shelves: [{ name: 'b', shelves: [] }] },
  extra: [1, { a: null }],
  point: [1, 2],
  counts: { a: 1 },
  sku: 'x',
  code: 'B-1',
  note: null,
};

const faults = {
  payment: { via: 'card' },
  size: 'xl',
  contact: {},
  shelf: { name: 'a', shelves: [{}] },
  point: [1, 2, 'a', 'b'],
  counts: { a: '1' },
  sku: 1,
  code: 'B-x',
  note: undefined,
};

describe.each(platforms)('on %s', (platform) => {
  let server: Server;
  beforeAll(async () => {
    server = await app.start(platform);
  });

  test('the documented routes are those that Nest serves', () => {
    const hidden = ['POST /svc/v3/shop/books/reindex', 'GET /svc/v3/readers/audit'];
    const documented = operationsOf(document).map(({ method, path }) => `${method} ${path}`);
    const served = (app.json(`${platform}.json`) as string[])
      .map((route) => route.replace(/:(\w+)/g, '{$1}').replace(/{?\*\w*}?$/, '{path}'))
      // Fastify adds a HEAD to each GET, and @All takes more methods than OpenAPI has.
      .filter((route) => documented.includes(route) || !/^HEAD |\/wire\/any$/.test(route));
    expect([...new Set(served)].sort()).toEqual([...documented, ...hidden].sort());
    expect(documented).toEqual(expect.arrayContaining(['GET /v3/ping', 'OPTIONS /svc/v2/b', 'GET /svc/always']));
  });

  test.for<[status: number, method: string, path: string, rest: string, body?: object]>([
    [200, 'GET', 'shop/books', '?genres=poetry'],
    [400, 'GET', 'shop/books', '?limit=101'],
    [201, 'POST', 'shop/books', '', { title: 'Odes' }],
    [400, 'POST', 'shop/books', '', { title: '' }],
    [200, 'GET', 'shop/books/{id}', '1'],
    [404, 'GET', 'shop/books/{id}', '2'],
    [200, 'PATCH', 'shop/books/{id}', '1', {}],
    [204, 'DELETE', 'shop/books/{id}', '1'],
    [409, 'DELETE', 'shop/books/{id}', '2'],
    [201, 'POST', 'readers', '', { email: 'reader@example.com' }],
    [400, 'POST', 'readers', '', { email: 'nope' }],
    [200, 'GET', 'readers', ''],
    [400, 'GET', 'readers', '?page=x'],
    [201, 'POST', 'shapes/assortment', '', assortment],
    [201, 'POST', 'shapes/display', '', {}],
    [200, 'GET', 'shapes/member', ''],
    [200, 'GET', 'shapes/loans', ''],
    [200, 'GET', 'shapes/lost', ''],
    [200, 'GET', 'text/names', ''],
    [200, 'GET', 'wire/search', '?since=2031-01-01T00:00:00Z&lines[0][sku]=a'],
    [200, 'GET', 'wire/files/{path}', 'a/b'],
    [200, 'PUT', 'wire/any', ''],
    [200, 'GET', 'wire/count', ''],
    [200, 'GET', 'wire/csv', ''],
    [200, 'GET', 'wire/pdf', ''],
    [302, 'GET', 'wire/old', ''],
    [200, 'GET', 'wire/ticks', ''],
  ])('the %i of %s %s %s is as documented', async ([status, method, path, rest, body]) => {
    const answer = await server.call(method, `/svc/v3/${path.replace(/{\w+}/, '')}${rest}`, body);
    expect(answer.status, answer.text).toBe(status);
    // Express writes a courtesy note under a redirect.
    expectDocumented(document, method, `/svc/v3/${path}`, status === 302 ? { ...answer, text: '' } : answer);
  });

  test.each(Object.entries(faults))('the document and the server both refuse a bad %s', async (key, value) => {
    const check = checkerOf(document, { $ref: '#/components/schemas/Assortment' });
    const body = { ...assortment, [key]: value };
    expect(check(assortment)).toEqual([]);
    expect(check(body)).not.toEqual([]);
    expect((await server.call('POST', '/svc/v3/shapes/assortment', body)).status).toBe(400);
  });
});
