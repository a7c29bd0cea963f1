import { execFileSync } from 'node:child_process';
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { eventually, Watcher } from '../support/watcher';
import { plainProject } from './support';

const exporting = (value: string) => `export const value: string = '${value}';`;

test('follows the ways in which editors save', async () => {
  const app = plainProject({ 'app/value.ts': exporting('first') });
  const watcher = new Watcher(app, ['build', '--watch']);
  const builds = (value: string) => eventually(() => expect(app.read('dist/value.js')).toContain(value));
  await watcher.prints('Watching for changes.');

  app.write({ 'app/value.ts': exporting('in place') });
  await builds('in place');

  app.write({ 'app/value.ts.tmp': exporting('renamed over') });
  renameSync(app.path('app/value.ts.tmp'), app.path('app/value.ts'));
  await builds('renamed over');

  renameSync(app.path('app/value.ts'), app.path('app/value.ts~'));
  app.write({ 'app/value.ts': exporting('after a backup') });
  rmSync(app.path('app/value.ts~'));
  await builds('after a backup');

  app.write({ 'app/value.ts': exporting('in place again') });
  await builds('in place again');
});

test('follows folders that come, move and go', async () => {
  const app = plainProject({ 'app/main.ts': 'export {};' });
  const watcher = new Watcher(app, ['build', '-w']);
  await watcher.prints('Watching for changes.');

  app.write({ 'app/a/b/c/value.ts': exporting('new') });
  await eventually(() => expect(app.read('dist/a/b/c/value.js')).toContain('new'));

  renameSync(app.path('app/a'), app.path('app/moved'));
  await eventually(() => expect([app.has('dist/a'), app.has('dist/moved/b/c/value.js')]).toEqual([false, true]));
  app.write({ 'app/moved/b/c/value.ts': exporting('edited') });
  await eventually(() => expect(app.read('dist/moved/b/c/value.js')).toContain('edited'));

  rmSync(app.path('app'), { recursive: true });
  await watcher.prints(/error/);
  app.write({ 'app/main.ts': exporting('back') });
  await eventually(() =>
    expect([app.read('dist/main.js'), app.has('dist/moved')]).toEqual([expect.stringContaining('back'), false]),
  );
});

test('follows imports that lead out of the source folder', async () => {
  const app = plainProject({
    'app/main.ts':
      "import type { Id } from '../shared/id.js'; import type { Name } from 'names'; export const user: [Id, Name] = [1, ''];",
    'packages/names/package.json': { name: 'names', types: 'index.d.ts' },
    'packages/names/index.d.ts': 'export type Name = string;',
  });
  const watcher = new Watcher(app, ['check', '--watch']);
  await watcher.prints('Found 2 errors.');

  app.write({ 'shared/id.d.ts': 'export type Id = number;' });
  await watcher.prints('Found 1 error.');

  // As npm install does it for a workspace package.
  symlinkSync(app.path('packages/names'), app.path('node_modules/names'));
  app.write({ 'package.json': { ...app.json('package.json'), dependencies: { names: '*' } } });
  await watcher.prints('No errors');
  app.write({ 'packages/names/index.d.ts': 'export type Name = boolean;' });
  await watcher.prints('TS2322');
  expect(app.has('dist')).toBe(false);
});

test('follows a branch switch', async () => {
  const modules = (branch: string) =>
    Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`app/${branch}/${i}/value.ts`, exporting(branch)]));
  const main = (branch: string) => ({ 'app/main.ts': `export * from './${branch}/29/value.js';` });
  const app = plainProject({ ...modules('old'), ...main('old') });
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], { cwd: app.root });
  const commit = () => [git('add', 'app'), git('commit', '--no-gpg-sign', '-m', 'Save')];
  git('init', '-q', '-b', 'old');
  commit();
  git('switch', '-qc', 'new');
  rmSync(app.path('app/old'), { recursive: true });
  app.write({ ...modules('new'), ...main('new') });
  commit();
  const watcher = new Watcher(app, ['build', '--watch']);
  await watcher.prints('Watching for changes.');

  for (const [branch, other] of [
    ['old', 'new'],
    ['new', 'old'],
  ] as const) {
    git('switch', '-q', branch);
    await eventually(() => {
      expect(app.read('dist/main.js')).toContain(`./${branch}/29/value.js`);
      expect([app.has(`dist/${branch}/0/value.js`), app.has(`dist/${other}`)]).toEqual([true, false]);
    });
  }
});

test('follows assets and every config', async () => {
  const app = plainProject({ 'app/main.ts': '// A remark.\nexport {};', 'app/mail/hello.hbs': 'Hello' });
  const watcher = new Watcher(app, ['build', '--watch']);
  await watcher.prints('Watching for changes.');

  app.write({ 'nest-cli.json': { sourceRoot: 'app', compilerOptions: { assets: ['**/*.hbs'] } } });
  await eventually(() => expect(app.read('dist/mail/hello.hbs')).toBe('Hello'));
  app.write({ 'app/mail/hello.hbs': 'Hi', 'app/mail/fr/hello.hbs': 'Salut' });
  await eventually(() =>
    expect([app.read('dist/mail/hello.hbs'), app.read('dist/mail/fr/hello.hbs')]).toEqual(['Hi', 'Salut']),
  );
  rmSync(app.path('app/mail/fr'), { recursive: true });
  await eventually(() => expect(app.has('dist/mail/fr')).toBe(false));

  app.write({ 'tsgonest.config.json': { openapi: { titel: 'Shop' } } });
  await watcher.prints('Did you mean "title"?');
  app.write({ 'tsgonest.config.json': { openapi: { title: 'Shop' } } });
  await eventually(() => expect(app.json('dist/openapi.json').info.title).toBe('Shop'));

  const tsconfig = app.json('tsconfig.json');
  tsconfig.compilerOptions.removeComments = true;
  app.write({ 'tsconfig.json': tsconfig });
  await eventually(() => expect(app.read('dist/main.js')).not.toContain('A remark'));
});

test('follows what a config script imports', async () => {
  const app = plainProject({
    'app/main.ts': 'export {};',
    'tsgonest.config.ts': "import { value } from './settings/title'; export default { openapi: { title: value } };",
    'settings/title.ts': exporting('Shop'),
  });
  const watcher = new Watcher(app, ['build', '--watch']);
  await watcher.prints('Watching for changes.');

  app.write({ 'settings/title.ts': 'export const value = ;' });
  await watcher.prints('settings/title.ts:1:');
  app.write({ 'settings/title.ts': exporting('Store') });
  await eventually(() => expect(app.json('dist/openapi.json').info.title).toBe('Store'));
});

test('writes a deleted output folder again with the next change', async () => {
  const app = plainProject({ 'app/main.ts': 'export {};', 'app/value.ts': exporting('first') });
  const watcher = new Watcher(app, ['build', '--watch']);
  await watcher.prints('Watching for changes.');

  rmSync(app.path('dist'), { recursive: true });
  app.write({ 'app/value.ts': exporting('second') });
  await watcher.prints('Built dist');
  expect([app.has('dist/main.js'), app.has('dist/value.js')]).toEqual([true, true]);
});

test('does not build for its own output, or for files that are no input', async () => {
  const app = plainProject({
    'app/main.ts': 'export {};',
  });
  const watcher = new Watcher(app, ['build', '--watch']);
  await watcher.prints('Watching for changes.');

  app.write({ 'app/debug.log': 'text', 'app/.main.ts.swp': 'text', 'notes.ts': 'text' });
  await sleep(500);
  app.write({ 'app/main.ts': 'export const count: number = "";' });
  expect(await watcher.prints('Found 1 error.')).not.toContain('Built');
});

test('settles when the contract is written among the sources', async () => {
  const app = plainProject({
    'app/main.ts': 'export {};',
    'tsgonest.config.json': { contract: { output: 'app/api' } },
  });
  const watcher = new Watcher(app, ['build', '--watch']);
  await watcher.prints('Watching for changes.');
  await sleep(1000);
  // The second build takes the new files into the program.
  expect(watcher.log.match(/^Built/gm)?.length).toBeLessThanOrEqual(2);
});

test('generate --watch keeps the document current, and emits nothing', async () => {
  const controller = (path: string) => `
    import { Controller, Get } from '@nestjs/common';
    @Controller('${path}') export class PetsController { @Get() count(): number { return 1; } }`;
  const app = plainProject({ 'app/pets.controller.ts': controller('cats') });
  const tsconfig = app.json('tsconfig.json');
  Object.assign(tsconfig.compilerOptions, { experimentalDecorators: true, skipLibCheck: true });
  app.write({ 'tsconfig.json': tsconfig });
  const watcher = new Watcher(app, ['generate', '--watch']);
  await watcher.prints('Generated dist/openapi.json');

  app.write({ 'app/pets.controller.ts': controller('dogs') });
  await watcher.prints('Generated dist/openapi.json');
  expect(Object.keys(app.json('dist/openapi.json').paths)).toEqual(['/dogs']);
  expect(app.has('dist/pets.controller.js')).toBe(false);
});
