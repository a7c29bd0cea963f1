import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';

/** Each has the meaning that it has for `tsgonest build`. Paths are relative to `root`. */
export interface Options {
  /** The folder in which the app is built. By default, the nearest one with a package.json. */
  root?: string;
  /** The tsconfig. */
  project?: string;
  /** The tsgonest config, or a nest-cli.json. */
  config?: string;
  /** A project of a Nest monorepo. */
  app?: string;
}

export type Format = 'esm' | 'commonjs';

interface SourceMap {
  version: number;
  sources: string[];
  names: string[];
  mappings: string;
}

export interface Output {
  code: string;
  map?: SourceMap;
}

/** The JavaScript of each source, as the binary prints it. internal/cli/tests.go is the other side. */
type Outputs = Record<string, string>;

const slashed = (file: string) => file.replaceAll(sep, '/');

/** The app and its tests, compiled as they were when this object was made. The binary's cache makes that quick. */
export class Compilation {
  private readonly outputs: Outputs | Error;

  constructor(runnerRoot: string, options: Options, format: Format) {
    const root = options.root ? resolve(runnerRoot, options.root) : (packageFolder(runnerRoot) ?? runnerRoot);
    this.outputs = compile(root, options, format);
  }

  get failed(): boolean {
    return this.outputs instanceof Error;
  }

  /** Nothing, for a file that is not part of the program. It throws the build's errors. */
  outputOf(source: string): Output | undefined {
    const { outputs } = this;
    if (outputs instanceof Error) throw outputs;
    const path = outputs[slashed(source)] ?? (existsSync(source) ? outputs[slashed(realpathSync(source))] : undefined);
    if (path === undefined || path.endsWith('.json')) return undefined;
    const code = readFileSync(path, 'utf8').replace(/\/\/# sourceMappingURL=.*\s*$/, '');
    if (!existsSync(`${path}.map`)) return { code };
    const map = JSON.parse(readFileSync(`${path}.map`, 'utf8'));
    return { code, map: { ...map, file: source, sourceRoot: undefined, sources: [source] } };
  }
}

function packageFolder(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : packageFolder(dirname(folder));
}

function compile(root: string, { project, config, app }: Options, format: Format): Outputs | Error {
  const manifest = createRequire(join(root, 'package.json')).resolve('tsgonest/package.json');
  const args = [
    join(dirname(manifest), 'npm/bin/tsgonest.cjs'),
    ...['build', `--for-tests=${format}`],
    ...(project ? [`--project=${project}`] : []),
    ...(config ? [`--config=${config}`] : []),
    ...(app ? [app] : []),
  ];
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (status === 0) return JSON.parse(stdout);
  const failure = new Error(`tsgonest cannot compile the app:\n\n${error?.message ?? stderr}`);
  // The place in this file would only hide the place in the app.
  failure.stack = failure.message;
  return failure;
}
