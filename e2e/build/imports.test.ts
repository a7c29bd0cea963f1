import { cpSync, renameSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { type Files, Project } from '../support/project';
import { Watcher } from '../support/watcher';
import { App, lean, modern, userApp, userController } from './app';

const paths = { '@core': ['./src/core/index.ts'], '@core/*': ['./src/core/*'] };
const core: Files = {
  'src/globals.d.ts': 'declare const console: { log(...values: unknown[]): void };',
  'src/core/index.ts': "export * from '@core/db.js'; export const name = 'core';",
  'src/core/db.ts': 'export class Db { open = true; }',
  'src/core/lazy.ts': "export const lazy = 'lazy';",
};

test('aliases become relative paths with extensions in ES modules and their declarations', async () => {
  const app = new App({
    ...core,
    'tsconfig.json': { compilerOptions: { ...modern, paths, declaration: true }, include: ['src'] },
    'src/deep/make.ts': "import { Db } from '@core/db.js'; export const make = (): Db => new Db();",
    'src/main.ts': `
      import { name, Db } from '@core';
      import { make } from './deep/make.js';
      export type Lazy = typeof import('@core/lazy.js');
      const { lazy } = await import('@core/lazy.js');
      console.log(name, make() instanceof Db, lazy, "import '@core'");`,
  });

  await app.build();

  expect(await app.print()).toBe("core true lazy import '@core'");
  expect(app.read('dist/deep/make.d.ts')).toContain('from "../core/db.js"');
  expect(app.read('dist/main.d.ts')).toContain('import("./core/lazy.js")');
});

test.each([
  ['module', 'esnext'],
  ['commonjs', 'commonjs'],
])('imports written for a bundler name the compiled files, in a package of type %s', async (type, module) => {
  const bundled = { module, moduleResolution: 'bundler', allowImportingTsExtensions: true, noEmit: true };
  const app = new App({
    ...core,
    'package.json': { type },
    'tsconfig.json': { compilerOptions: { ...modern, ...bundled, paths }, include: ['src'] },
    'src/core/first.step.ts': "console.log('first'); export {};",
    'src/main.ts': `
      import './core/first.step';
      import { name } from './core';
      import { Db } from './core/db.ts';
      import('./core/lazy').then(({ lazy }) => console.log(name, new Db().open, lazy));`,
  });

  await app.build();

  expect(await app.print()).toBe('first\ncore true lazy');
});

test('aliases and baseUrl imports become relative in CommonJS, and a package of the same name wins', async () => {
  const app = App.writtenFor(
    '5.7.3',
    {
      ...lean,
      module: 'commonjs',
      target: 'es2021',
      outDir: 'dist',
      baseUrl: 'src',
      resolveJsonModule: true,
      paths: { '@core': ['core'], '@core/*': ['core/*'] },
    },
    {
      ...core,
      'node_modules/config/index.js': "exports.from = 'package';",
      'src/config/index.ts': "export const from = 'source';",
      'src/core/words.json': { word: 'json' },
      'src/main.ts': `
        import { name } from '@core';
        import db = require('core/db');
        import { word } from '@core/words.json';
        import { from } from 'config';
        import('core/lazy').then(({ lazy }) => console.log(name, new db.Db().open, word, from, lazy));`,
    },
  );

  await app.build();

  expect(await app.print()).toBe('core true json package lazy');
});

test.each(['sourceMap', 'inlineSourceMap'])(
  'with %s, a trace names the right place in an edited file',
  async (kind) => {
    const app = new App({
      ...core,
      ...userApp,
      'tsconfig.json': { compilerOptions: { ...modern, paths, sourceMap: false, [kind]: true }, include: ['src'] },
      'src/user.controller.ts': `${userController}
import { is } from 'tsgonest';
const here = () => new Error().stack?.split('\\n')[2];
console.log('é😀', (await import('@core')).name, is<User>({ name: '', age: 18 }), here());`,
    });

    await app.build();

    const printed = await app.print();
    const lines = app.read('src/user.controller.ts').split('\n');
    expect(printed).toContain('core true');
    expect(printed).toContain(`src/user.controller.ts:${lines.length}:${(lines.at(-1)?.indexOf('here()') ?? 0) + 1}`);
  },
);

test('a source may import a companion, with its types', async () => {
  const app = new App({
    ...core,
    ...userApp,
    'tsconfig.json': { compilerOptions: { ...modern, paths }, include: ['src'] },
    'src/other.ts': 'export interface Other { id: number }',
    'src/main.ts': `import { assertUser, isUser } from './user.dto.tsgonest.js';
      const age: number = assertUser({ name: 'Ada', age: 20 }).age;
      console.log(age, isUser({}));`,
  });
  const watcher = new Watcher(app, ['build', '--watch']);
  await watcher.prints('Built');
  expect(await app.print()).toBe('20 false');

  app.edit('src/user.dto.ts', 'number & Min<18>', 'string');
  await watcher.prints(/TS2322.*Watching/s);

  app.write({ 'src/main.ts': "import { isOther } from './other.tsgonest.js'; isOther({});" });
  await watcher.prints(/isOther is not among the functions.*transforms\.include/s);
});

test('an enum of a sibling workspace package is inlined, so the output may be moved', async () => {
  const app = new Project({
    '../shared/package.json': { name: 'shared', type: 'module', exports: './index.ts' },
    '../shared/index.ts': "export enum Role { Admin = 'admin', Guest = 'guest' }",
    'src/grant.dto.ts': "import type { Role } from 'shared'; export interface Grant { role: Role }",
    'src/app.module.ts': `
      import { Body, Controller, Module, Post } from '@nestjs/common';
      import type { Grant } from './grant.dto.js';
      @Controller() class Grants { @Post() grant(@Body() grant: Grant): Grant { return grant; } }
      @Module({ controllers: [Grants] }) export class AppModule {}`,
  });
  symlinkSync(app.path('../shared'), app.path('node_modules/shared'));
  await app.build();
  expect((await app.build()).stdout).toContain('up to date');
  app.write({ '../shared/index.ts': "export enum Role { Admin = 'admin', Owner = 'owner' }" });
  await app.build();

  cpSync(app.path('package.json'), app.path('../deployed/package.json'));
  renameSync(app.path('dist'), app.path('../deployed/code'));
  const server = await app.start('express', {}, '../deployed/code/main.js');

  expect((await server.call('POST', '/', { role: 'owner' })).body).toEqual({ role: 'owner' });
  expect((await server.call('POST', '/', { role: 'guest' })).status).toBe(400);
});

test('spaces, accents and signs in paths work', async () => {
  const folder = 'mes projets/café #1 100%';
  const files = {
    ...userApp,
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions: { ...modern, outDir: 'sortie é', paths: { '~/*': ['./src/*'] } } },
    'src/user.controller.ts': userController.replace('./user.dto.js', './données d’été/user.dto.js'),
    'src/données d’été/user.dto.ts': "export type { User } from '../user.dto.js'; export interface Été { é: 1 }",
    'src/données d’été/word.ts': "export const word = 'été';",
    'src/globals.d.ts': core['src/globals.d.ts'] as string,
    'src/main.ts': "import './user.controller.js'; import { word } from '~/données d’été/word.js'; console.log(word);",
  };
  const app = new App(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])));

  await app.build('-p', `${folder}/tsconfig.json`);

  expect(await app.print(`${folder}/sortie é/main.js`)).toBe('été');
  expect((await app.build('-p', `${folder}/tsconfig.json`)).stdout).toContain('up to date');
});
