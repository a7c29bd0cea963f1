import { readdirSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import * as ts from 'typescript/async';
import { isInside, relativeImport } from '../program/files';
import type { Outputs } from '../program/outputs';
import type { Compiled } from '../protocol';
import { isInPackage } from '../syntax/packages';
import { withExtension } from './extensions';

/** Turns the names that only the tsconfig's `paths` give a meaning into ones that Node can follow. */
export class Aliases {
  private readonly start: RegExp;
  private readonly targets = new Map<string, Promise<string | undefined>>();

  constructor(
    private readonly api: ts.API,
    private readonly options: ts.RawCompilerOptions,
    protected readonly outputs: Outputs,
  ) {
    const starts = ['tsgonest', ...Object.entries(options.paths ?? {}).flatMap(possibleStarts)];
    this.start = new RegExp(`["'\`](?:${starts.map(escapeRegExp).join('|')})`);
  }

  /** False when the code certainly has nothing to replace. */
  mayOccurIn(code: string): boolean {
    return this.start.test(code);
  }

  /** Also spares the built app the build tool: all that it can use of `tsgonest` is in the runtime. */
  async replace(name: string, importer: Compiled): Promise<string | undefined> {
    return name === 'tsgonest' ? '@tsgonest/runtime' : this.relative(name, importer);
  }

  async relative(name: string, importer: Compiled): Promise<string | undefined> {
    if (name.startsWith('.')) return withExtension(name, importer, this.outputs);
    const file = await this.targetOf(name);
    const { rootDir, pathOf } = this.outputs;
    return file && relativeImport(importer.path, isInside(file, rootDir) ? pathOf(file) : describedBy(file));
  }

  /** The source that a name stands for, if it is an alias. */
  protected targetOf(name: string): Promise<string | undefined> | undefined {
    if (name.startsWith('.') || isBuiltin(name) || !this.start.test(`"${name}`)) return undefined;
    if (!this.targets.has(name)) this.targets.set(name, this.locate(name));
    return this.targets.get(name);
  }

  private async locate(name: string): Promise<string | undefined> {
    const { rootDir } = this.outputs;
    await using resolver = await this.api.createModuleResolver(this.options);
    const { resolvedModule } = await resolver.resolveModuleName(name, rootDir, ts.ModuleKind.CommonJS);
    const file = resolvedModule?.resolvedFileName;
    if (!file || isInPackage(file) || resolvedModule.isExternalLibraryImport || isPackage(name, rootDir))
      return undefined;
    return file;
  }
}

/** The JavaScript of a declaration file. Any other file is itself. */
export const describedBy = (file: string) => file.replace(/\.d\.([cm]?)ts$/, '.$1js');

/** As under nest build, an installed package wins over an alias of the same name. */
function isPackage(name: string, from: string): boolean {
  try {
    return Boolean(createRequire(`${from}/`).resolve(name));
  } catch {
    return false;
  }
}

/** How the names that a pattern stands for can begin. For a bare `*`, that is with an entry of its folder. */
function possibleStarts([pattern, targets]: [string, string[]]): string[] {
  if (pattern !== '*') return [pattern.replace(/\*.*/, '')];
  return targets.flatMap((target) => {
    if (!/\/\*[^/]*(\/|$)/.test(target)) return [''];
    try {
      return readdirSync(target.replace(/\*.*/, '')).flatMap((entry) => entry.split('.')[0] || []);
    } catch {
      return [];
    }
  });
}

const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
