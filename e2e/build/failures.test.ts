import { symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { expect, test, vi } from 'vitest';
import { groupOf } from '../support/processes';
import { eventually, Watcher } from '../support/watcher';
import { App, modern, userApp } from './app';
import { seeded } from './seeded';

test('a build with errors names each place, and leaves the last good output', async () => {
  const app = new App({ ...userApp, 'nest-cli.json': { compilerOptions: { deleteOutDir: true } } });
  await app.build();
  const good = app.stamps();
  app.edit('src/user.dto.ts', 'Min<18>', 'Min<21>');
  app.write({ 'src/main.ts': "export const é: number = 'text';" });

  const { code, stderr } = await app.run('--clean');

  expect(code).toBe(1);
  expect(stderr).toContain('src/main.ts:1:14');
  expect(stderr).toContain("export const é: number = 'text';");
  expect(app.stamps()).toEqual(good);
});

test('a path that cannot be written fails the build before any file is replaced', async () => {
  const app = new App({ 'src/a.ts': 'export const a = 1;' });
  await app.build();
  app.write({ 'src/a.ts': 'export const a = 2;', 'src/z/z.ts': 'export {};', 'dist/z': 'in the way' });
  const good = app.stamps();

  const { code, stderr } = await app.run();

  expect([code, stderr]).toEqual([2, expect.stringContaining('cannot write dist/z/z.js')]);
  expect(app.stamps()).toEqual(good);
});

test('a build that is killed at any moment leaves one whole output and no process, and the next one is right', async () => {
  const version = (number: number) =>
    Object.fromEntries(Array.from({ length: 150 }, (_, file) => [`src/${file}.ts`, `export const v = ${number};`]));
  const app = new App({ ...version(1), 'nest-cli.json': { compilerOptions: { deleteOutDir: true } } });
  const began = Date.now();
  await app.build();
  const duration = Date.now() - began;
  const outputs = [app.contents()];
  app.write(version(0));
  await app.build();
  outputs.unshift(app.contents());

  const random = seeded(1);
  for (const [round, signal] of (['SIGKILL', 'SIGINT', 'SIGKILL', 'SIGTERM', 'SIGKILL'] as const).entries()) {
    const next = (round + 1) % 2;
    app.write(version(next));
    const build = new Watcher(app, ['build']);
    // The last round aims at the moment at which files are replaced.
    if (round === 4) await untilChanged(app, 'dist/0.js');
    else await sleep(random() * duration);
    build.child.kill(signal);
    await build.exited;

    await eventually(() => expect(groupOf(build.pid)).toEqual([]));
    expect(
      outputs.some((whole) => isDeepStrictEqual(whole, app.contents())),
      `after ${signal}`,
    ).toBe(true);
    await app.build();
    expect(app.contents()).toEqual(outputs[next]);
  }
});

async function untilChanged(app: App, file: string): Promise<void> {
  const before = app.read(file);
  while (app.read(file) === before) await sleep(0);
}

test.each([
  ['sidecar.mjs', 'the Node.js process that runs the compiler stopped (signal: killed)'],
  ['--api', 'the TypeScript compiler stopped (SIGKILL)'],
])('a crash of %s is one line', async (victim, message) => {
  const app = new App(userApp);
  const build = new Watcher(app, ['build']);
  const { pid } = await vi.waitUntil(() => groupOf(build.pid).find(({ command }) => command.includes(victim)), {
    timeout: 60_000,
    interval: 1,
  });

  process.kill(pid, 'SIGKILL');

  expect(await build.exited).toEqual([2, null]);
  await eventually(() => expect(build.log).toBe(`error: ${message}\n`));
  expect(app.has('dist')).toBe(false);
  await eventually(() => expect(groupOf(build.pid)).toEqual([]));
});

test.each([
  ['--clean', '.', 'it holds the project'],
  ['deleteOutDir', '..', 'it holds the project'],
  ['deleteOutDir', 'src', 'it holds the source file'],
  ['--clean', 'scripts', 'it holds the source file'],
  ['--clean', 'link', 'it holds the source file'],
])('%s refuses to empty %s', async (way, outDir, reason) => {
  const app = new App({
    'tsconfig.json': { compilerOptions: { ...modern, outDir }, files: ['src/main.ts'] },
    'nest-cli.json': { compilerOptions: { deleteOutDir: way === 'deleteOutDir' } },
    'src/main.ts': 'export {};',
    'scripts/seed.ts': 'export {};',
  });
  symlinkSync(app.path('src'), app.path('link'));

  const { code, stderr } = await app.run(...(way === '--clean' ? [way] : []));

  expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
  expect(stderr).toContain('give the output a folder of its own');
  expect(['src/main.ts', 'scripts/seed.ts', 'package.json'].filter((file) => !app.has(file))).toEqual([]);
});
