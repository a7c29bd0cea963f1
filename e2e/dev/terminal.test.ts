import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { stillRunning } from '../support/processes';
import { binary } from '../support/project';
import { eventually, Watcher } from '../support/watcher';
import { plainProject } from './support';

const clearScreen = '\x1b[2J';
const saying = (text: string) => ({ 'app/main.ts': `console.log('${text}'); setInterval(() => {}, 1000);` });

// util-linux's script gives a command a real terminal, and passes keys to it.
describe.runIf(spawnSync('script', ['--version']).status === 0)('on a terminal', () => {
  test.each([
    ['clears the screen after a change', '', true],
    ['keeps it with --preserveWatchOutput', '--preserveWatchOutput', false],
  ])('dev %s, and takes rs and Ctrl-C', async (_, flag, clears) => {
    const app = plainProject(saying('first'));
    const env = { TERM: 'xterm', SHELL: '/bin/sh', BINARY: binary };
    const watcher = new Watcher(app, ['-qec', `exec "$BINARY" dev ${flag}`, '/dev/null'], { command: 'script', env });
    expect(await watcher.prints('first')).not.toContain(clearScreen);

    app.write(saying('second'));
    expect((await watcher.prints('second')).includes(clearScreen)).toBe(clears);
    watcher.type('rs');
    await watcher.prints('second');

    const family = watcher.family();
    watcher.child.stdin.write('\x03');
    expect(await watcher.exited).toEqual([0, null]);
    await eventually(() => expect(stillRunning(family)).toEqual([]));
  });
});
