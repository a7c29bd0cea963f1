import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project, repository } from '../support/project';

const imports = `import { Controller, Injectable, Module, Scope } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import * as crud from '@tsgonest/crud';
import { ApiController, ApiFunctionSubscriber, ApiPropertyDescribe, ApiRouteSubscriber } from '@tsgonest/crud';
import { IsPhoneNumber } from 'class-validator';
import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
`;

describe('options that cannot hold', () => {
  /** Each line, with the code of the error that it gets. */
  const lines = [
    ['@Entity() class Pair { @PrimaryColumn() a: number; @PrimaryColumn() b: number }'],
    ['@ApiController({ entity: Pair }) export class Pairs {}', 'invalid-entity'],
    ['@Entity() class Pet { @PrimaryGeneratedColumn() id: number;'],
    ['@Column() @ApiPropertyDescribe({ minLength: 1 }) age: number;', 'invalid-constraint'],
    ['@Column({ length: 3 }) @ApiPropertyDescribe({ minLength: 5 }) code: string;', 'invalid-constraint'],
    ["@Column() @ApiPropertyDescribe({ pattern: '/(/' }) open: string;", 'invalid-constraint'],
    ['@Column() @ApiPropertyDescribe({ pattern: /(a)\\1/i }) loose: string;', 'invalid-constraint'],
    ['@Column() @ApiPropertyDescribe({ maximum: 9, defaultValue: 10 }) legs: number;', 'invalid-constraint'],
    ["@Column() @IsPhoneNumber() @ApiPropertyDescribe({ defaultValue: '+12025550123' }) vet: string;"],
    ["@Column('json') @ApiPropertyDescribe({ properties: { b: {} } }) coat: { a: string };", 'invalid-constraint'],
    ['@Column() @ApiPropertyDescribe({ maxLength: Number(process.env.MAX) }) name: string }', 'unreadable-crud-option'],
    [
      '@ApiController({ entity: Pet, routes: { get: { isEnabled: !process.env.OFF } } }) export class A {}',
      'unreadable-crud-option',
    ],
    ["@ApiController({ entity: Pet, routes: { get: { relations: ['owner'] } } }) export class B {}", 'invalid-entity'],
    ['@ApiController({ entity: Pet, routes: { getList: { defaultLimit: 500 } } }) export class C {}', 'invalid-limit'],
    [
      '@ApiController({ entity: Pet, routes: { get: { dto: { response: crud.dtoOf() } } } }) export class D {}',
      'unreadable-crud-option',
    ],
    ['@ApiController({ entity: Pet }) export class E { create() {} }', 'crud-method-name'],
  ];

  test('are errors at their lines', async () => {
    const project = new Project({ 'src/pets.ts': imports + lines.map(([line]) => line).join('\n') });
    const { code, output } = await project.run('build');
    const first = imports.split('\n').length;
    const found = [...output.matchAll(/^src\/pets\.ts:(\d+):\d+ - error ([\w-]+)/gm)].map(([, line, name]) => [
      Number(line),
      name,
    ]);
    expect(found, output).toEqual(lines.flatMap(([, name], index) => (name ? [[first + index, name]] : [])));
    expect(code).toBe(1);
  });
});

describe('a CommonJS app', () => {
  const base = (fields: string) =>
    `${imports}export abstract class Base { @PrimaryGeneratedColumn() id: number; ${fields} }`;
  const project = new Project({
    'package.json': { name: 'app', private: true },
    'tsgonest.config.json': {
      contract: { output: 'web/api' },
      transforms: { unknownKeys: 'keep', validation: false, serialization: false },
    },
    'src/support.ts': readFileSync(join(repository, 'testdata/crud/src/support.ts'), 'utf8'),
    'src/base.ts': base(''),
    'src/entities.ts': `${imports}import { Base } from './base.js';
      export enum Level { Low, High }
      @Entity() export class Pet extends Base {
        @Column({ default: false }) @ApiPropertyDescribe({ dto: { body: { isExposedInCreateDto: false } } }) paid: boolean;
      }
      @Entity() export class Reading { @PrimaryColumn() at: Date; @Column('bigint') total: bigint }
      @Entity() export class Alarm { @PrimaryColumn('int') level: Level; @Column() text: string }`,
    'src/app.module.ts': `${imports}import { Alarm, Pet, Reading } from './entities.js';
      import { serviceFor } from './support.js';
      class Pets extends serviceFor(Pet) {}
      class Readings extends serviceFor(Reading) {}
      class Alarms extends serviceFor(Alarm) {}
      @ApiController({ entity: Pet, routes: { update: { dto: { body: crud.dtoOf<{ name: string }>() } } } })
      class PetController { constructor(public service: Pets) {} }
      @ApiController({ entity: Reading }) class ReadingController { constructor(public service: Readings) {} }
      @Controller({ path: 'alarm', scope: Scope.REQUEST }) @ApiController({ entity: Alarm })
      class AlarmController { constructor(public service: Alarms) {} }

      @ApiRouteSubscriber({ entity: Pet }) class Unobserved {}
      @ApiFunctionSubscriber({ entity: Pet }) class Misspelt { onBeforeSave() {} }
      @Injectable({ scope: Scope.REQUEST }) @ApiFunctionSubscriber({ entity: Pet }) class Fleeting {}

      const entities = [Pet, Reading, Alarm];
      @Module({
        imports: [
          TypeOrmModule.forRoot({ type: 'sqljs', entities, synchronize: true }),
          TypeOrmModule.forFeature(entities),
          ...(process.env.NO_MODULE ? [] : [crud.ApiSubscriberModule]),
        ],
        controllers: [PetController, ReadingController, AlarmController],
        providers: [Pets, Readings, Alarms, Unobserved, Misspelt, Fleeting],
      })
      export class AppModule {}`,
    'web/use.ts': `import { createClient } from '@tsgonest/client';
      import type { ApiRoutes } from './api/routes.js';
      const client = createClient<ApiRoutes>();
      export async function use(): Promise<string | undefined> {
        await client.post('/pet', { body: { name: 'Rex' } });
        // @ts-expect-error: a name is required
        await client.post('/pet', { body: {} });
        // @ts-expect-error: text has no order
        await client.get('/pet', { query: { name: { operator: 'gt', value: 'R' } } });
        const { data } = await client.get('/pet', { query: { name: { operator: 'starts', value: 'R' } } });
        return data.items[0]?.name;
      }`,
  });

  beforeAll(async () => {
    await project.build();
    project.write({ 'src/base.ts': base('@Column({ length: 5 }) name: string;') });
    await project.build();
  });

  test("follows an edit to the entity's base class, takes any key, and warns of silent subscribers", async () => {
    const { call, log } = await project.start();
    // The config keeps unknown keys and turns checks off, and neither holds here.
    expect((await call('POST', '/pet', { name: 'Rex', paid: true })).body).toEqual({ id: 1, name: 'Rex', paid: false });
    expect((await call('PUT', '/pet/1', { name: 'Max', paid: true })).body).toEqual({
      id: 1,
      name: 'Max',
      paid: false,
    });
    expect((await call('POST', '/pet', { name: 'Too long' })).status).toBe(400);
    expect(project.json('dist/openapi.json').components.schemas.CreatePetDto.required).toEqual(['name']);

    const at = '2031-01-01T10:00:00.000Z';
    for (const [route, key, row, change] of [
      ['/reading', at, { at, total: '12' }, { total: '13' }],
      ['/alarm', 0, { level: 0, text: 'a' }, { text: 'b' }],
    ] as const) {
      expect((await call('POST', route, row)).body).toEqual(row);
      expect((await call('POST', route, row)).status).toBe(409);
      expect((await call('PATCH', `${route}/${key}`, change)).body).toEqual({ ...row, ...change });
      expect((await call('GET', `${route}/${key}`)).body).toEqual({ ...row, ...change });
      expect((await call('DELETE', `${route}/${key}`)).status).toBe(204);
      expect((await call('GET', `${route}/${key}`)).status).toBe(404);
    }

    expect(log().match(/\S+ can never fire.*/g)).toEqual([
      'Unobserved can never fire: no controller of Pet has @ApiControllerObservable().',
      'Misspelt.onBeforeSave can never fire: there is no such hook.',
      'Fleeting can never fire: it is request-scoped or transient, and a subscriber must be a singleton.',
    ]);
  });

  test('warns when no module imports ApiSubscriberModule', async () => {
    const { log } = await project.start('fastify', { NO_MODULE: '1' });
    await expect.poll(log).toContain('Misspelt can never fire: no module imports ApiSubscriberModule.');
  });

  const tsc = (...args: string[]) => project.exec(join(repository, 'node_modules/.bin/tsc'), args);

  test("has its routes in the client's contract", async () => {
    const { code, output } = await tsc(
      '--ignoreConfig',
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'web/use.ts',
    );
    expect([code, output]).toEqual([0, '']);
  });

  test('refuses to start when it was built without tsgonest', async () => {
    await tsc('--outDir', 'plain', '--noCheck');
    await expect(project.start('express', {}, 'plain/main.js')).rejects.toThrow(
      /uses @ApiController but was not compiled by tsgonest/,
    );
  });
});
