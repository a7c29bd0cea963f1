import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { freePort } from '../support/server';
import { Watcher } from '../support/watcher';
import { plainProject } from './support';

const reporter = `
  interface TakesTwo { lines: true }
  const { execArgv, env } = process;
  console.log('report', JSON.stringify({ execArgv, a: env.A, b: env.B, at: new Error().stack?.match(/\\w+\\.[jt]s:\\d+/)?.[0] }));
  process.stdin.on('data', (line: unknown) => console.log('read', String(line)));`;

async function report(watcher: Watcher) {
  await watcher.prints('report ');
  return JSON.parse(await watcher.prints('\n'));
}

test('runs main with source maps, hands it the input, and restarts on rs', async () => {
  const watcher = new Watcher(plainProject({ 'app/main.ts': reporter }), ['dev']);
  expect(await report(watcher)).toEqual({ execArgv: ['--enable-source-maps'], at: 'main.ts:4' });

  watcher.type('hello');
  await watcher.prints('read hello');
  watcher.type('rs');
  await report(watcher);
  expect(watcher.log.match(/^Built/gm)).toHaveLength(1);
});

test('passes its flags to Node, and restarts when an env file changes', async () => {
  const app = plainProject({ 'app/jobs/worker.ts': reporter, '.env': 'A=1\nB=1', '.env.local': 'B=2' });
  const port = await freePort();
  const watcher = new Watcher(app, [
    ...['dev', '--entry', 'app/jobs/worker.ts', '--no-source-maps', '--debug', String(port), '--preserveWatchOutput'],
    ...['--env-file', '.env', '--env-file', '.env.local', '--env-file', '.env.later', '--', '--no-deprecation'],
  ]);
  const first = await report(watcher);
  expect(first).toMatchObject({ a: '1', b: '2', at: expect.stringMatching(/^worker\.js:/) });
  expect(first.execArgv).toEqual(expect.arrayContaining([`--inspect=${port}`, '--no-deprecation']));
  expect(watcher.log).toContain('There is no .env.later, so the app starts without it.');

  app.write({ '.env.later': 'A=3' });
  expect(await report(watcher)).toMatchObject({ a: '3', b: '2' });
});

test("runs the program of --exec, with its own, Node's and the app's arguments", async () => {
  const app = plainProject({ 'app/main.ts': 'export {};', runner: '#!/bin/sh\necho "ran $*"; exit 3' });
  chmodSync(app.path('runner'), 0o755);
  const watcher = new Watcher(app, ['dev', '--exec', './runner --hot', '--', '--inspect', '--', '--seed']);
  await watcher.prints(`ran --hot --enable-source-maps --inspect ${app.path('dist/main.js')} --seed`);
});

test('says so when there is nothing to run, or nothing to run it with', async () => {
  const app = plainProject({ 'app/main.ts': 'export {};' });
  expect(await app.run('dev', '--entry', 'server')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('app/server.ts is not among'),
  });
  expect(await app.run('dev', '--exec', 'no-such-node')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cannot find the program "no-such-node"'),
  });
});

test('waits out a first build that fails, and an app that crashes', async () => {
  const app = plainProject({ 'app/main.ts': 'export const count: number = "";' });
  const watcher = new Watcher(app, ['dev']);
  await watcher.prints('Watching for changes.');
  watcher.type('rs');
  await watcher.prints('The app starts once it has been built.');

  app.write({ 'app/main.ts': 'process.exit(5);' });
  await watcher.prints('The app exited with code 5.');
  app.write({ 'app/main.ts': 'console.log("mended");' });
  await watcher.prints('mended');
});

test('restarts for an asset, unless the app reads it anew', async () => {
  const assets = ['*.proto', { include: '*.html', restartOnChange: false }];
  const app = plainProject({
    'app/main.ts': reporter,
    'nest-cli.json': { sourceRoot: 'app', compilerOptions: { assets } },
  });
  const watcher = new Watcher(app, ['dev']);
  await report(watcher);

  app.write({ 'app/page.html': 'Hi' });
  await watcher.prints('Built');
  watcher.type('same app');
  expect(await watcher.prints('read same app')).not.toContain('Starting');
  expect(app.read('dist/page.html')).toBe('Hi');

  app.write({ 'app/shop.proto': '' });
  await report(watcher);
});
