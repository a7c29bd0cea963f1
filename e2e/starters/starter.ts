import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { Project, repository } from '../support/project';

export type NestVersion = 10 | 11 | 12;

const nestCli = '@nestjs/cli/bin/nest.js';
const schematicsCli = '@angular-devkit/schematics-cli/bin/schematics.js';

/** An app exactly as `nest new` writes it, with that version's packages and ours installed. */
export class Starter extends Project {
  private constructor(readonly version: NestVersion) {
    super();
  }

  /** `flags` go to `nest new`. By default Nest 12 leaves out its telemetry module, which would call its server. */
  static async create(version: NestVersion, flags = version === 12 ? ['--no-observe'] : []): Promise<Starter> {
    const starter = new Starter(version);
    const parent = dirname(starter.root);
    for (const made of [starter.root, join(parent, 'node_modules')]) rmSync(made, { recursive: true });
    await starter.runTool(nestCli, parent, [
      'new',
      'app',
      '--skip-git',
      '--skip-install',
      '--package-manager',
      'npm',
      ...flags,
    ]);
    await starter.install();
    return starter;
  }

  private get packages(): string {
    return join(import.meta.dirname, `nest${this.version}/node_modules`);
  }

  private async runTool(script: string, cwd: string, args: string[]): Promise<void> {
    const command = join(this.packages, script);
    if (!existsSync(command)) throw new Error(`${this.packages} is not installed; "make test" installs it`);
    // With NODE_ENV=test, which Vitest sets, the schematics skip some of their work.
    const env = { ...process.env, CI: 'true', NODE_ENV: 'development', npm_config_offline: 'true' };
    const running = promisify(execFile)(process.execPath, [command, ...args], { cwd, env });
    running.child.stdin?.end();
    await running;
  }

  /** Ours are copied: through a link they would load the repository's Nest rather than the app's. */
  private async install(): Promise<void> {
    mkdirSync(this.path('node_modules/tsgonest/node_modules'), { recursive: true });
    for (const name of readdirSync(this.packages).filter((name) => name === '.bin' || !name.startsWith('.'))) {
      symlinkSync(join(this.packages, name), this.path(`node_modules/${name}`));
    }
    symlinkSync(
      join(repository, 'node_modules/typescript'),
      this.path('node_modules/tsgonest/node_modules/typescript'),
    );
    const copy = (from: string, to: string, parts: string[]) =>
      parts.map((part) =>
        cp(join(repository, from, part), this.path(`node_modules/${to}/${part}`), { recursive: true }),
      );
    await Promise.all([
      ...copy('.', 'tsgonest', ['package.json', 'npm/bin', 'npm/dist']),
      ...['runtime', 'types'].flatMap((name) => copy(name, `@tsgonest/${name}`, ['package.json', 'dist'])),
    ]);
  }

  /** Runs this version's `nest` command, and throws if it fails. */
  nest(...args: string[]): Promise<void> {
    return this.runTool(nestCli, this.root, args);
  }

  /** `nest generate resource`: a REST controller with its service and DTOs. */
  async addResource(name: string): Promise<void> {
    this.declare('@nestjs/mapped-types');
    await this.nest('generate', 'resource', name);
  }

  /** `nest generate app`, which turns the project into a monorepo. */
  async addApp(name: string): Promise<void> {
    this.declare(
      '@rspack/core',
      'fork-ts-checker-webpack-plugin',
      'tsconfig-paths-webpack-plugin',
      'webpack-node-externals',
    );
    await this.nest('generate', 'app', name);
  }

  /** The schematic behind `nest generate library`, which before Nest 12 takes its prefix only from a terminal. */
  addLibrary(name: string): Promise<void> {
    return this.runTool(schematicsCli, this.root, [
      '@nestjs/schematics:library',
      `--name=${name}`,
      '--prefix=@app',
      '--no-dry-run',
    ]);
  }

  /** A schematic that has to add a package to the manifest goes on to run npm install. */
  private declare(...names: string[]): void {
    const manifest = this.json('package.json');
    for (const name of names) manifest.dependencies[name] = '*';
    this.write({ 'package.json': manifest });
  }
}
