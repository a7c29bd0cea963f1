import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, vi } from 'vitest';
import { binary, type Files, Project } from '../support/project';

/** Waits for a check to pass, for as long as a busy machine may need. */
export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 60_000, interval: 20 });
}

/** An app without Nest, which builds and starts in a fraction of the time. */
export function plainProject(files: Files): Project {
  return new Project({
    'tsconfig.json': {
      compilerOptions: {
        module: 'nodenext',
        lib: ['es2022'],
        types: [],
        sourceMap: true,
        rootDir: 'app',
        outDir: 'dist',
      },
      include: ['app'],
    },
    'nest-cli.json': { sourceRoot: 'app' },
    'app/globals.d.ts': 'declare const console: any, process: any, setInterval: any, setTimeout: any;',
    ...files,
  });
}

interface Process {
  pid: number;
  parent: number;
}

/** Leaves out processes that have ended and only wait to be collected. */
function liveProcesses(): Process[] {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state?.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

export function stillRunning(pids: number[]): number[] {
  return liveProcesses().flatMap(({ pid }) => (pids.includes(pid) ? pid : []));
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
    const processes = liveProcesses();
    const from = (root: number): number[] => [
      root,
      ...processes.flatMap(({ pid, parent }) => (parent === root ? from(pid) : [])),
    ];
    return from(this.pid);
  }
}
