import { readdirSync, utimesSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { binary } from '../support/project';
import { App, modern, userApp } from './app';

/** Without Node the compiler cannot start, so only the cache can answer. */
const runWithoutNode = (app: App, ...args: string[]) => app.exec(binary, args, { TSGONEST_NODE: '/no/node' });
const isCached = async (app: App, ...args: string[]) => (await runWithoutNode(app, ...args)).code === 0;

function rewritten(before: Record<string, string>, after: Record<string, string>): string[] {
  return Object.keys(after).filter((file) => before[file] !== after[file]);
}

describe('the key', () => {
  let app: App;
  beforeAll(async () => {
    app = new App({
      'base.json': { compilerOptions: modern },
      'tsconfig.json': { extends: './base.json', include: ['src'] },
      'nest-cli.json': {},
      'node_modules/limits/package.json': { name: 'limits', types: 'a.d.ts' },
      'node_modules/limits/a.d.ts': 'export type Limit = 1;',
      'outside.d.ts': 'export type Outside = 1;',
      'src/main.ts': "export type { Limit } from 'limits'; export type { Outside } from '../outside.js';",
    });
    await app.build();
  });

  test.each([
    ['a source', 'src/main.ts', 'export {};'],
    ['a new source', 'src/new/file.ts', 'export {};'],
    ["a package's declaration", 'node_modules/limits/a.d.ts', 'export type Limit = 2;'],
    ["a package's manifest", 'node_modules/limits/package.json', { name: 'limits', types: 'b.d.ts' }],
    ['a new package', 'node_modules/@types/limits/index.d.ts', ''],
    ['a declaration outside include', 'outside.d.ts', 'export type Outside = 2;'],
    ['a source that hides that declaration', 'outside.ts', ''],
    ['an extended tsconfig', 'base.json', { compilerOptions: { ...modern, removeComments: true } }],
    ['a new tsconfig.build.json', 'tsconfig.build.json', { extends: './tsconfig.json' }],
    ["the app's manifest", 'package.json', { type: 'commonjs' }],
    ['nest-cli.json', 'nest-cli.json', { entryFile: 'other' }],
    ['a new config', 'tsgonest.config.json', { openapi: { title: 'Other' } }],
  ])('covers %s', async (_, file, content) => {
    const before = app.has(file) ? app.read(file) : undefined;
    app.write({ [file]: content });
    const { stderr } = await runWithoutNode(app);
    if (before === undefined) app.remove(file.startsWith('node_modules') ? 'node_modules/@types' : file);
    else app.write({ [file]: before });

    expect(stderr).toContain('cannot find Node.js');
    expect(await isCached(app)).toBe(true);
  });

  test('covers flags, and --clean ignores it', async () => {
    expect(await isCached(app, '--no-check')).toBe(false);
    expect(await isCached(app, '--clean')).toBe(false);
  });

  test('ignores times, and files that are no input', async () => {
    utimesSync(app.path('src/main.ts'), 1, 1);
    app.write({ 'src/notes.md': 'notes' });

    expect((await runWithoutNode(app)).stdout).toMatch(/^dist is up to date/);
  });

  test('sees an edit that keeps the size and the time', async () => {
    app.edit('src/main.ts', 'Limit }', 'Limix }');
    utimesSync(app.path('src/main.ts'), 1, 1);

    expect(await isCached(app)).toBe(false);
  });
});

describe('a rebuild', () => {
  let app: App;
  beforeAll(async () => {
    app = new App({ ...userApp, 'src/old/old.dto.ts': 'export interface Old { id: number }' });
    await app.build();
  });

  test('rewrites only the files whose bytes differ', async () => {
    const before = app.stamps();
    app.edit('src/user.dto.ts', 'name: string', 'name: string; nickname: string');
    await app.build();

    expect(rewritten(before, app.stamps())).toEqual(
      expect.arrayContaining(['openapi.json', 'user.dto.tsgonest.js', 'user.controller.js']),
    );
    expect(
      rewritten(before, app.stamps()).filter((file) => /^(main|old|user\.controller\.js\.map)/.test(file)),
    ).toEqual([]);
  });

  test("removes the outputs of a deleted source, and keeps what is not the build's", async () => {
    app.write({ 'dist/notes.txt': 'mine' });
    app.remove('src/old');
    await app.build();

    expect(app.has('dist/old')).toBe(false);
    expect(app.read('dist/notes.txt')).toBe('mine');
  });

  test('restores an output that is missing or altered', async () => {
    const right = app.contents();
    app.remove('dist/user.dto.tsgonest.js');
    await app.build();
    app.edit('dist/main.js', 'export', 'exporx');
    await app.build();

    expect(app.contents()).toEqual(right);
  });

  test('is right with a damaged cache, even for a source that went meanwhile', async () => {
    const right = app.contents();
    app.write({ 'src/brief.dto.ts': 'export interface Brief { id: number }' });
    await app.build();
    const cache = 'node_modules/.cache/tsgonest';
    for (const file of readdirSync(app.path(cache)))
      app.write({ [`${cache}/${file}`]: app.read(`${cache}/${file}`).slice(0, 99) });
    app.remove('src/brief.dto.ts');

    expect((await app.build()).stderr).toBe('');
    expect(app.contents()).toEqual(right);
    expect(await isCached(app)).toBe(true);
  });
});

test('incremental with deleteOutDir gives the full output twice, and nothing else, the second time from the cache', async () => {
  const app = new App({
    'tsconfig.json': { compilerOptions: { ...modern, incremental: true }, include: ['src'] },
    'nest-cli.json': { compilerOptions: { deleteOutDir: true } },
    'dist/stale.js': '',
    'src/main.ts': 'export {};',
  });
  const full = ['main.js', 'main.js.map', 'openapi.json'];

  await app.build();
  expect(Object.keys(app.contents())).toEqual(full);

  app.write({ 'dist/deep/stray.txt': '' });
  expect(await isCached(app)).toBe(true);
  expect(readdirSync(app.path('dist'))).toEqual(full);

  const before = app.stamps();
  app.write({ 'dist/stray.txt': '', 'src/more.ts': 'export {};' });
  await app.build();
  expect(app.stamps()).toEqual({ ...before, 'more.js': expect.any(String), 'more.js.map': expect.any(String) });
});

test('warnings are repeated by a cached build, and a cache that cannot be stored is no error', async () => {
  const app = App.writtenFor('4.9.5', { ...modern, preserveValueImports: true }, { 'src/main.ts': 'export {};' });
  const { stderr } = await app.build();
  expect(stderr).toContain('preserveValueImports');
  expect((await runWithoutNode(app)).stderr).toBe(stderr);

  app.remove('node_modules/.cache');
  app.write({ 'node_modules/.cache': 'a file', 'src/main.ts': 'export const edited = 1;' });
  await app.build();
  expect(app.read('dist/main.js')).toContain('edited');
});

test('4,000 assets are all there when the command exits, and follow their sources without the compiler', async () => {
  const assets = Array.from({ length: 4000 }, (_, index) => [`src/mail/${index % 40}/${index}.hbs`, `${index}`]);
  const app = new App({ ...Object.fromEntries(assets), 'src/main.ts': 'export {};' });

  await app.build('--assets', '**/*.hbs');
  expect(app.contents('dist/mail')).toEqual(app.contents('src/mail'));

  app.remove('src/mail/7');
  app.write({ 'src/mail/0/0.hbs': 'edited', 'src/mail/new.hbs': 'new' });
  expect(await isCached(app, '--assets', '**/*.hbs')).toBe(true);
  expect(app.contents('dist/mail')).toEqual(app.contents('src/mail'));
});
