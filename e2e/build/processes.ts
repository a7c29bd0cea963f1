import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { binary, type Project } from '../support/project';

export interface Running {
  child: ChildProcess;
  pid: number;
  output(): string;
  exited: Promise<number | null>;
}

/** Starts a command in a process group of its own, by which all that it starts can be found. */
export function start(project: Project, args: string[], command = binary): Running {
  const child = spawn(command, args, { cwd: project.root, detached: true, env: { ...process.env, NO_COLOR: '1' } });
  const pid = child.pid as number;
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  onTestFinished(() => {
    if (groupOf(pid).length > 0) process.kill(-pid, 'SIGKILL');
  });
  return { child, pid, output: () => output, exited: once(child, 'close').then(([code]) => code) };
}

export interface Member {
  pid: number;
  kilobytes: number;
  command: string;
}

/** The live processes of a group. */
export function groupOf(leader: number): Member[] {
  return execFileSync('ps', ['-A', '-ww', '-o', 'pgid=,pid=,rss=,stat=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([group, , , state]) => Number(group) === leader && !state?.startsWith('Z'))
    .map(([, pid, size, , ...words]) => ({ pid: Number(pid), kilobytes: Number(size), command: words.join(' ') }));
}

/** For expect.poll and vi.waitFor, on a machine that may be busy. */
export const patiently = { timeout: 60_000, interval: 25 };
