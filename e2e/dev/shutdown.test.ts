import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stillRunning } from '../support/processes';
import { binary, repository } from '../support/project';
import { eventually, Watcher } from '../support/watcher';
import { plainProject } from './support';

const launcher = join(repository, 'npm/bin/tsgonest.cjs');

/** An app that has a child of its own, and takes a moment to stop. */
const main = `
  process.getBuiltinModule('node:child_process').spawn('sleep', ['600']);
  process.on('SIGINT', () => console.log('interrupted'));
  process.on('SIGTERM', () => setTimeout(() => { console.log('hooks ran'); process.exit(); }, 100));
  console.log('ready');`;

const manifest = { scripts: { dev: `node "${launcher}" dev` } };

async function start(command: string, ...args: string[]) {
  const watcher = new Watcher(plainProject({ 'app/main.ts': main, 'package.json': manifest }), args, { command });
  await watcher.prints('ready');
  const family = watcher.family();
  // At least ours, the sidecar, the compiler, the app and its child.
  expect(family.length).toBeGreaterThanOrEqual(5);
  return { watcher, leavesNoProcess: () => eventually(() => expect(stillRunning(family)).toEqual([])) };
}

test('Ctrl-C lets the app run its hooks, and leaves no process', async () => {
  const { watcher, leavesNoProcess } = await start(process.execPath, launcher, 'dev');
  watcher.pressCtrlC();

  expect(await watcher.exited).toEqual([0, null]);
  expect(await watcher.prints('hooks ran')).not.toMatch(/interrupted|error/);
  await leavesNoProcess();
});

test.each([
  ['the binary', binary, ['dev']],
  ['the launcher', process.execPath, [launcher, 'dev']],
  ['the shell that ran the launcher', 'sh', ['-c', '"$0" "$1" dev; exit', process.execPath, launcher]],
  ['npm', 'npm', ['run', 'dev']],
])('killing %s leaves no process', async (_, command, args) => {
  const { watcher, leavesNoProcess } = await start(command, ...args);
  watcher.child.kill('SIGKILL');
  await leavesNoProcess();
});
