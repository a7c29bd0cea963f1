import { beforeAll, describe, expect, test } from 'vitest';
import { platforms } from '../support/server';
import { Starter } from './starter';

const isOurs = (file: string) => file.includes('.tsgonest.') || file === 'openapi.json';
const isCompilerState = (file: string) => file.endsWith('.tsbuildinfo');

/** Gives the generated resource a body to check, and a result with a field too many. */
function fillInResource(app: Starter): void {
  const service = 'src/users/users.service.ts';
  const controller = 'src/users/users.controller.ts';
  app.write({
    'src/users/dto/create-user.dto.ts': `
      import type { Email, Min } from '@tsgonest/types';
      export class CreateUserDto {
        email!: string & Email;
        age!: number & Min<18>;
      }`,
    [controller]: app
      .read(controller)
      .replace(/^/, "import { Query } from '@nestjs/common';\n")
      .replace(
        '@Get()',
        `@Get('search')
        search(@Query() query: { page: { size: number }; tags: string[] }) {
          return query;
        }

        @Get()`,
      ),
    [service]: app
      .read(service)
      .replace(
        "return 'This action adds a new user';",
        "return { ...createUserDto, hash: 'secret' } as { email: string };",
      ),
    'src/main.ts': app
      .read('src/main.ts')
      .replace(/^/, "import { FastifyAdapter } from '@nestjs/platform-fastify';\n")
      .replace(
        /NestFactory\.create\(AppModule\)/,
        "(process.env.PLATFORM === 'fastify' ? NestFactory.create(AppModule, new FastifyAdapter()) : $&)",
      ),
  });
}

describe.each([10, 11, 12] as const)('an app from Nest %i', (version) => {
  let app: Starter;
  let nestOutput: string[];

  beforeAll(async () => {
    app = await Starter.create(version);
    await app.addResource('users');
    app.write({
      'src/users/schema.proto': 'syntax = "proto3";',
      'src/mail/welcome.hbs': 'Hi',
      'src/mail/draft.hbs': '',
    });
    const config = app.json('nest-cli.json');
    config.compilerOptions.assets = ['**/*.proto', { include: 'mail', exclude: 'mail/draft.*', outDir: 'dist/files' }];
    app.write({ 'nest-cli.json': config });
    await app.nest('build');
    nestOutput = app.list('dist').filter((file) => !isCompilerState(file));
    app.remove('dist');
  });

  test('builds untouched, to the paths of nest build', async () => {
    const { stdout, stderr } = await app.build();

    expect(stderr).toBe('');
    expect(stdout).toMatch(/^Built dist: \d+ files, 6 routes/);
    expect(nestOutput).toEqual(expect.arrayContaining(['main.js', 'users/schema.proto', 'files/mail/welcome.hbs']));
    expect(app.list('dist').filter((file) => !isOurs(file))).toEqual(nestOutput);
    expect(Object.keys(app.json('dist/openapi.json').paths).sort()).toEqual(['/', '/users', '/users/{id}']);
    expect((await app.build()).stdout).toMatch(/^dist is up to date/);
  });

  describe('with a DTO filled in', () => {
    beforeAll(async () => {
      fillInResource(app);
      await app.build();
    });

    test.each(platforms)('refuses bad bodies and cuts responses on %s', async (platform) => {
      const server = await app.start(platform, {}, app.json('package.json').scripts['start:prod'].split(' ').at(-1));

      const hello = await server.call('GET', '/');
      expect(hello.text).toBe('Hello World!');
      expect(hello.headers.has('x-powered-by')).toBe(platform === 'express');

      const refused = await server.call('POST', '/users', { email: 'nope', age: 7 });
      expect(refused.status).toBe(400);
      expect(refused.body.errors.map((error: { property: string }) => error.property)).toEqual([
        'input.email',
        'input.age',
      ]);

      const created = await server.call('POST', '/users', { email: 'ada@example.com', age: 36 });
      expect([created.status, created.body]).toEqual([201, { email: 'ada@example.com' }]);

      expect((await server.call('PATCH', '/users/1', { age: 'old' })).status).toBe(400);
      expect((await server.call('PATCH', '/users/1', {})).text).toBe('This action updates a #1 user');

      // Express 4, under Nest 10, nests these keys itself. The later routers do not.
      const found = await server.call('GET', '/users/search?page[size]=5&tags[]=a&tags[]=b');
      expect(found.body).toEqual({ page: { size: 5 }, tags: ['a', 'b'] });
      await server.stop();
    });
  });
});

// It is built and not started, since the telemetry module would call its server.
test('builds the app that Nest 12 sets up with @nestjs/observe', async () => {
  const app = await Starter.create(12, ['--observe']);
  const { stdout, stderr } = await app.build();
  expect(stderr).toBe('');
  expect(stdout).toMatch(/^Built dist: \d+ files, 1 route /);
  expect(app.has('dist/main.js')).toBe(true);
});
