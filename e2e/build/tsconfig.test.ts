import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { repository } from '../support/project';
import { App, lean, modern } from './app';

const print = 'declare const console: { log(...values: unknown[]): void };\n';
const old = { ...lean, module: 'commonjs', target: 'es2021', outDir: 'dist' };

describe('an app written for an older TypeScript', () => {
  test('keeps its defaults: loose, every @types package, Node 10 resolution and a derived rootDir', async () => {
    const app = App.writtenFor(
      '^4.9.5',
      { ...old, types: undefined, typeRoots: ['typings'], baseUrl: './', moduleResolution: 'node', incremental: true },
      {
        'typings/site/index.d.ts': `${print} declare const SITE: string | undefined;`,
        'node_modules/sealed/package.json': { name: 'sealed', exports: { '.': './index.js' } },
        'node_modules/sealed/inner.d.ts': 'export interface Inner { id: number }',
        'src/main.ts': `
          import type { Inner } from 'sealed/inner';
          import { twice } from 'src/lib/twice';
          const inner: Inner = null;
          console.log(twice(2), typeof SITE, inner);`,
        'src/lib/twice.ts': 'export function twice(value) { return value * 2; }',
        'src/lib/unchecked.ts': "import './styles.css';",
      },
    );

    expect((await app.build()).stderr).toBe('');
    expect(await app.print()).toBe('4 undefined null');
    expect(Object.keys(app.contents())).toEqual(['lib/twice.js', 'lib/unchecked.js', 'main.js', 'openapi.json']);
  });

  test('may call a namespace import while esModuleInterop is off', async () => {
    const app = App.writtenFor(
      '5.1.3',
      { ...old, sourceMap: true, declaration: true, allowSyntheticDefaultImports: true },
      {
        'node_modules/greet/index.js': 'module.exports = (name) => "hi " + name;',
        'node_modules/greet/index.d.ts':
          'declare function greet(name: string): string; declare namespace greet {} export = greet;',
        'src/names.ts': 'export const first = "ada"; export interface Name { text: string }',
        'src/main.ts': `import * as greet from 'greet';
          import * as names
            from './names';
          ${print} export const name: names.Name = { text: names.first };
          console.log(greet(name.text), new Error().stack.split('\\n')[1]);`,
      },
    );

    await app.build();

    expect(await app.print()).toMatch(/^hi ada .*src\/main\.ts:6:41/);
  });

  test('gets the same default import as before while esModuleInterop is off', async () => {
    const app = App.writtenFor('5.1.3', old, {
      'node_modules/both/index.js': 'module.exports = () => "module"; module.exports.default = () => "default";',
      'node_modules/both/index.d.ts': 'export default function both(): string;',
      'src/main.ts': `import both from 'both'; ${print} console.log(both());`,
    });

    await app.build();

    expect(await app.print()).toBe('default');
  });

  test('builds with options that no longer exist, and keeps what they silenced', async () => {
    const dropped = {
      target: 'es5',
      downlevelIteration: true,
      charset: 'utf8',
      keyofStringsOnly: false,
      suppressImplicitAnyIndexErrors: true,
      noImplicitAny: true,
      alwaysStrict: false,
      esModuleInterop: false,
      importsNotUsedAsValues: 'remove',
      ignoreDeprecations: '5.0',
    };
    const app = App.writtenFor(
      '~5.0.4',
      { ...lean, ...dropped, outDir: 'dist' },
      { 'src/main.ts': `${print} export const key: string = 'a'; console.log({ a: 1 }[key]);` },
    );

    expect((await app.build()).stderr).toBe('');
    expect(await app.print()).toBe('1');
  });

  test('is only warned of an error that its own compiler does not see', async () => {
    const app = App.writtenFor('5.9.3', old, { 'src/main.ts': `${print} export module Old { console.log('ran'); }` });
    symlinkSync(join(repository, 'e2e/starters/nest11/node_modules/typescript'), app.path('node_modules/typescript'));

    expect((await app.build()).stderr).toMatch(/warning TS1540.*TypeScript 5\.9\.3 accepts this/s);
    expect(await app.print()).toBe('ran');

    app.write({ 'src/wrong.ts': "export const n: number = 'text';" });
    expect(await app.run()).toMatchObject({ code: 1, stderr: expect.stringContaining('error TS2322') });
  });

  test('has its output follow the sources when one lies outside src', async () => {
    const app = App.writtenFor('5.7.3', old, { 'src/main.ts': 'export {};', 'seed.ts': 'export {};' });

    await app.build();

    expect(Object.keys(app.contents())).toEqual(['openapi.json', 'seed.js', 'src/main.js']);
  });
});

test('an app written for TypeScript 6 is strict, and may keep deprecated options', async () => {
  const app = App.writtenFor(
    '^6.0.2',
    { ...old, rootDir: 'src', baseUrl: '.', ignoreDeprecations: '6.0' },
    { 'src/main.ts': "import 'src/loose';", 'src/loose.ts': 'export const same = (value) => value;' },
  );

  const { code, stderr } = await app.run();

  expect(code).toBe(1);
  expect(stderr.match(/TS\d+/g)).toEqual(['TS7006']);
  expect(stderr).toContain('src/loose.ts:1:22');
});

test('tsconfig.build.json is chosen first, with what it extends from a package', async () => {
  const app = new App({
    'shared/tsconfig.json': `{ /* a comment */ "compilerOptions": ${JSON.stringify({ ...lean, module: 'nodenext' })}, }`,
    'tsconfig.json': { extends: 'shared/tsconfig.json', compilerOptions: { rootDir: 'src', outDir: 'dist' } },
    'tsconfig.build.json': { extends: './tsconfig', exclude: ['**/*.spec.ts'] },
    'tsgonest.config.ts': 'export default {};',
    'src/main.ts': 'export {};',
    'src/main.spec.ts': 'export {};',
  });
  symlinkSync(app.path('shared'), app.path('node_modules/shared'));

  await app.build();
  expect(Object.keys(app.contents())).toEqual(['main.js', 'openapi.json']);

  await app.build('-p', 'tsconfig.json');
  expect(app.has('dist/main.spec.js')).toBe(true);
});

test.each([
  [{ outFile: 'dist/app.js' }, '"outFile"', 'Replace this option with "outDir": "dist".'],
  [{ module: 'umd' }, '"module"', 'Set "module": "commonjs".'],
  [{ stritc: true }, '"stritc"', "Did you mean 'strict'?"],
])('%j is refused with the edit that mends it', async (options, line, edit) => {
  const app = App.writtenFor('5.9.3', { ...old, ...options }, { 'src/main.ts': 'export {};' });

  const { code, stderr } = await app.run();

  expect(code).toBe(2);
  expect(stderr).toMatch(/tsconfig\.json:\d+:5/);
  expect(stderr).toContain(line);
  expect(stderr).toContain(edit);
  expect(app.has('dist')).toBe(false);
});

test.each([
  ['a missing comma', '{ "compilerOptions": { "types": [] "outDir": "dist" } }', /base\.json:1:36/],
  ['text around the JSON', '```json\n{}\n```', /base\.json:1:1/],
  ['no file', undefined, /Cannot read file '.*base\.json'/],
])('a tsconfig that extends %s is refused', async (_, text, message) => {
  const app = new App({ 'tsconfig.json': { extends: './base.json' }, 'src/main.ts': 'export {};' });
  if (text) app.write({ 'base.json': text });

  expect(await app.run()).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test('options that contradict each other are a fault of the set-up', async () => {
  const app = new App({
    'tsconfig.json': { compilerOptions: { ...modern, experimentalDecorators: false } },
    'src/main.ts': 'export {};',
  });

  const { code, stderr } = await app.run();

  expect(stderr).toContain("'experimentalDecorators'");
  expect(stderr).toMatch(/tsconfig\.json:\d+:5/);
  expect(code).toBe(2);
});

test('--no-check builds despite type errors, but not despite syntax errors', async () => {
  const app = new App({ 'src/main.ts': `${print} export const n: number = 'text'; console.log(n);` });
  await app.build('--no-check');
  expect(await app.print()).toBe('text');
  expect((await app.run()).stderr).toContain('TS2322');

  app.write({ 'src/main.ts': 'export const = 1;' });
  expect((await app.run('--no-check')).code).toBe(1);
});
