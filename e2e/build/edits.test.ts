import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, Watcher } from '../support/watcher';
import { App, modern } from './app';
import { seeded } from './seeded';

/** `serial` is new for each edit, and decides what the edit picks. */
type Edit = (app: App, serial: number) => void;

const pick = <T>(choices: T[], serial: number) => choices[serial % choices.length] as T;

const tsconfig = (options: object = {}) => ({
  compilerOptions: { ...modern, declaration: true, paths: { '~/*': ['./src/*'] }, ...options },
  include: ['src'],
});

function addFeature(app: App, serial: number): void {
  const name = `F${serial}`;
  app.write({
    [`src/features/${name}/item.dto.ts`]: `
      import type { Age } from '~/shared/index.js';
      export interface Item { age: Age; tenant: Tenant; ${name}: string }`,
    [`src/features/${name}/item.controller.ts`]: `
      import { Body, Controller, Post } from '@nestjs/common';
      import { Level, prefix } from '~/shared/index.js';
      import type { Item } from './item.dto.js';
      @Controller(prefix) export class ${name}Controller {
        @Post('${name}') create(@Body() item: Item) { return { item, level: Level.Top }; }
      }`,
  });
}

const sources = (app: App, name: RegExp) => Object.keys(app.contents('src')).filter((file) => name.test(file));
const feature = (app: App, serial: number) =>
  `src/${pick(sources(app, /controller/), serial).replace('/item.controller.ts', '')}`;

const edits: Record<string, Edit> = {
  'a constraint in an imported type': (app, serial) =>
    app.edit(`src/${sources(app, /age/)[0]}`, /Min<\d+>/, `Min<${serial}>`),
  'a global type': (app, serial) => app.edit('src/global.d.ts', /'.*'/, `'t${serial}'`),
  'a constant path and a const enum': (app, serial) => app.edit('src/shared/values.ts', /\d+/g, `${serial}`),
  'a new folder': addFeature,
  'a renamed folder': (app, serial) => renameSync(app.path(feature(app, serial)), app.path(`src/features/R${serial}`)),
  'a renamed file': (app, serial) => {
    const name = `age${serial}.dto`;
    renameSync(app.path(`src/${sources(app, /age/)[0]}`), app.path(`src/shared/${name}.ts`));
    app.edit('src/shared/index.ts', /age\d*\.dto/, name);
  },
  'a deletion': (app, serial) => app.remove(feature(app, serial)),
  'a config change': (app, serial) =>
    app.write({ 'tsgonest.config.json': { transforms: { unknownKeys: 'reject' }, openapi: { title: `${serial}` } } }),
  'a tsconfig change': (app, serial) =>
    app.write({
      'tsconfig.json': tsconfig(pick([{ declaration: false }, { sourceMap: false }, { strict: false }], serial)),
    }),
  'another module format': (app) =>
    app.write({ 'package.json': { type: app.json('package.json').type === 'module' ? 'commonjs' : 'module' } }),
};

function createApp(): App {
  const app = new App({
    'tsconfig.json': tsconfig(),
    'src/global.d.ts': "type Tenant = 't';",
    'src/shared/index.ts': "export type * from './age.dto.js'; export * from './values.js';",
    'src/shared/age.dto.ts': "import type { Min } from '@tsgonest/types'; export type Age = number & Min<0>;",
    'src/shared/values.ts': "export const prefix = 'v0'; export const enum Level { Top = 0 }",
  });
  for (const serial of [1, 2, 3]) addFeature(app, serial);
  return app;
}

test('after each of a series of random edits, build and watch mode write what a clean build writes', async () => {
  const [built, watched, clean] = [createApp(), createApp(), createApp()];
  const watcher = new Watcher(watched, ['build', '--watch']);
  await built.build();
  await watcher.prints('Watching');

  const random = seeded(5);
  const script = Object.entries(edits)
    .map(([name, edit]) => ({ name, edit, rank: random(), serial: 10 + Math.floor(random() * 1e6) }))
    .sort((a, b) => a.rank - b.rank);
  let previous = built.contents();
  for (const { name, edit, serial } of script) {
    for (const app of [built, watched, clean]) edit(app, serial);
    await Promise.all([built.build(), clean.build()]);
    const right = clean.contents();
    for (const made of ['dist', 'node_modules/.cache']) clean.remove(made);

    expect(right, name).not.toEqual(previous);
    expect(built.contents(), name).toEqual(right);
    await eventually(() => expect(watched.contents(), name).toEqual(right));
    previous = right;
  }
});
