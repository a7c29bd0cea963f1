import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { type Platform, type Server, startServer } from './server';

export const repository = resolve(import.meta.dirname, '../..');
export const binary = join(repository, `npm/dist/tsgonest-${process.platform}-${process.arch}`);

/** File contents by path. An object is written as JSON. */
export type Files = Record<string, string | object>;

export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
  /** Both streams. */
  output: string;
}

const cleanUps: (() => unknown)[] = [];
afterAll(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** An app in a temporary folder that sees this repository's packages. It is removed after the test file. */
export class Project {
  readonly root: string;

  /** Starts from testdata/base, which has a tsconfig and a main.ts that serves src/app.module.ts. */
  constructor(files: Files = {}, fixture?: string) {
    const parent = realpathSync(mkdtempSync(join(tmpdir(), 'tsgonest-')));
    cleanUps.push(() => rmSync(parent, { recursive: true, force: true }));
    this.root = join(parent, 'app');
    mkdirSync(this.path('node_modules'), { recursive: true });
    symlinkSync(join(repository, 'node_modules'), join(parent, 'node_modules'));
    symlinkSync(repository, this.path('node_modules/tsgonest'));
    for (const source of fixture ? ['base', fixture] : ['base']) {
      cpSync(join(repository, 'testdata', source), this.root, { recursive: true });
    }
    this.write(files);
  }

  /** The app in testdata/<name>, with `files` written over it. */
  static from(name: string, files: Files = {}): Project {
    return new Project(files, name);
  }

  path(file: string): string {
    return join(this.root, file);
  }

  has(file: string): boolean {
    return existsSync(this.path(file));
  }

  read(file: string): string {
    return readFileSync(this.path(file), 'utf8');
  }

  json(file: string) {
    return JSON.parse(this.read(file));
  }

  write(files: Files): void {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      writeFileSync(this.path(file), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
    }
  }

  remove(file: string): void {
    rmSync(this.path(file), { recursive: true });
  }

  edit(file: string, from: string | RegExp, to: string): void {
    const text = this.read(file);
    if (text.replace(from, to) === text) throw new Error(`${file} does not hold ${from}`);
    this.write({ [file]: text.replace(from, to) });
  }

  /** The files below a folder, sorted. */
  list(folder: string): string[] {
    return readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(this.path(folder), join(entry.parentPath, entry.name)))
      .sort();
  }

  /** Loads a built file, ESM or CommonJS, with Node's own loader. */
  load(file: string) {
    return createRequire(this.path('package.json'))(this.path(file));
  }

  exec(command: string, args: string[], env: Record<string, string> = {}): Promise<Outcome> {
    const options = { cwd: this.root, env: { ...process.env, NO_COLOR: '1', ...env }, maxBuffer: 1 << 28 };
    return new Promise((done) => {
      execFile(command, args, options, (error, stdout, stderr) => {
        const code = typeof error?.code === 'number' ? error.code : error ? -1 : 0;
        done({ code, stdout, stderr, output: stdout + stderr });
      });
    });
  }

  /** Runs the real binary. */
  run(...args: string[]): Promise<Outcome> {
    return this.exec(binary, args);
  }

  /** Builds, and throws unless that succeeds. */
  async build(...args: string[]): Promise<Outcome> {
    const outcome = await this.run('build', ...args);
    if (outcome.code !== 0) throw new Error(`the build exited with ${outcome.code}:\n${outcome.output}`);
    return outcome;
  }

  async start(
    platform: Platform = 'express',
    env: Record<string, string> = {},
    entry = 'dist/main.js',
  ): Promise<Server> {
    const server = await startServer(this.root, entry, { PLATFORM: platform, ...env });
    cleanUps.push(() => server.stop());
    return server;
  }
}
