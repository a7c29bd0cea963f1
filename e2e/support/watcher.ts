import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, vi } from 'vitest';
import { familyOf, stillRunning } from './processes';
import { binary, type Project } from './project';

/** Waits for a check to pass, for as long as a busy machine may need. */
export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 60_000, interval: 20 });
}

/** A command that keeps running, in a process group of its own as under a shell. It ends with the test. */
export class Watcher {
  readonly child: ChildProcessWithoutNullStreams;
  readonly pid: number;
  readonly exited: Promise<unknown[]>;
  /** All that it has printed. */
  log = '';
  private read = 0;

  constructor(project: Project, args: string[], { command = binary, env = {} } = {}) {
    this.child = spawn(command, args, {
      cwd: project.root,
      detached: true,
      env: { ...process.env, NO_COLOR: '1', ...env },
    });
    this.pid = this.child.pid as number;
    this.exited = once(this.child, 'exit');
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (chunk) => (this.log += chunk));
    onTestFinished(async () => {
      for (const pid of stillRunning([this.pid])) process.kill(-pid, 'SIGKILL');
      await this.exited;
    });
  }

  /** Waits for output that follows the last match, and returns all up to the end of the new one. */
  async prints(expected: string | RegExp): Promise<string> {
    await eventually(() => expect(this.log.slice(this.read)).toMatch(expected));
    const fresh = this.log.slice(this.read);
    const found = typeof expected === 'string' ? expected : (fresh.match(expected)?.[0] as string);
    const text = fresh.slice(0, fresh.indexOf(found) + found.length);
    this.read += text.length;
    return text;
  }

  type(line: string): void {
    this.child.stdin.write(`${line}\n`);
  }

  /** A terminal sends Ctrl-C to the whole group. */
  pressCtrlC(): void {
    process.kill(-this.pid, 'SIGINT');
  }

  /** The process and all below it. */
  family(): number[] {
    return familyOf(this.pid);
  }
}
