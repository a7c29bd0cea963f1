// Turns the options of an app written for TypeScript 4.9 or later into those that give the same result in 7.
import { posix } from 'node:path';
import { ModuleKind, ModuleResolutionKind, type RawCompilerOptions, ScriptTarget } from 'typescript/async';
import type { Version } from './app-version';
import { resolve } from './files';

/** The parser still reads these, though the compiler refuses them. */
export type ParsedOptions = RawCompilerOptions & {
  allowSyntheticDefaultImports?: boolean;
  alwaysStrict?: boolean;
  baseUrl?: string;
  downlevelIteration?: boolean;
  esModuleInterop?: boolean;
  outFile?: string;
  pathsBasePath?: string;
};

export interface Translation {
  options: RawCompilerOptions;
  /** Whether `import * as x` is the module itself, which may be called, as it was without esModuleInterop. */
  callableNamespaces: boolean;
}

const { Classic, Node10, Bundler } = ModuleResolutionKind;

export function translate(parsed: ParsedOptions, folder: string, version: Version | undefined): Translation {
  const { major, minor } = version && (version.major < 7 || !usesRemoved(parsed)) ? version : guessVersion(parsed);
  const {
    allowSyntheticDefaultImports,
    alwaysStrict,
    baseUrl,
    downlevelIteration,
    esModuleInterop = major >= 6,
    outFile,
    pathsBasePath,
    // Without the config's path, the compiler derives rootDir from the sources, as it did before 6.
    configFilePath,
    // We keep our own record of what is built.
    composite,
    incremental,
    tsBuildInfoFile,
    ...options
  } = major < 6 ? withOldDefaults(parsed, minor + 10 * major) : parsed;

  if (composite) {
    options.declaration ??= true;
    options.rootDir ??= folder;
  }
  if (options.target !== undefined && options.target < ScriptTarget.ES2015) options.target = ScriptTarget.ES2015;
  if (options.moduleResolution === Classic || options.moduleResolution === Node10) {
    options.moduleResolution = Bundler;
    options.resolvePackageJsonExports = false;
    options.resolvePackageJsonImports = false;
  }
  options.paths = absolutePaths(options.paths, baseUrl, pathsBasePath ?? folder);
  // As in tsc, and unlike in an editor, a referenced project is seen through its built declarations.
  options.disableSourceOfProjectReferenceRedirect = true;
  options.emitBOM = false;
  return { options, callableNamespaces: !esModuleInterop && options.module === ModuleKind.CommonJS };
}

function usesRemoved({ baseUrl, moduleResolution, target = ScriptTarget.ES2015, esModuleInterop }: ParsedOptions) {
  const oldResolution = moduleResolution === Classic || moduleResolution === Node10;
  return baseUrl !== undefined || oldResolution || target < ScriptTarget.ES2015 || esModuleInterop === false;
}

function guessVersion(parsed: ParsedOptions): Version {
  return usesRemoved(parsed) ? { major: 5, minor: 9 } : { major: 7, minor: 0 };
}

/** Spells out the defaults that TypeScript 6 changed. `release` is 49 for 4.9. */
function withOldDefaults(parsed: ParsedOptions, release: number): ParsedOptions {
  const oldestTarget = (parsed.target ?? 0) < ScriptTarget.ES2015;
  const module = parsed.module ?? (oldestTarget ? ModuleKind.CommonJS : ModuleKind.ES2015);
  const modern = module >= ModuleKind.Node16;
  return {
    strict: false,
    types: ['*'],
    noUncheckedSideEffectImports: false,
    strictBuiltinIteratorReturn: release < 56 ? false : undefined,
    esModuleInterop: modern,
    moduleResolution: modern ? undefined : Node10,
    target: oldDefaultTargets[module] ?? ScriptTarget.ES2015,
    module,
    ...parsed,
  };
}

const oldDefaultTargets: Partial<Record<ModuleKind, ScriptTarget>> = {
  [ModuleKind.Node16]: ScriptTarget.ES2022,
  [ModuleKind.Node18]: ScriptTarget.ES2022,
  [ModuleKind.Node20]: ScriptTarget.ES2023,
  [ModuleKind.NodeNext]: ScriptTarget.ESNext,
};

/** baseUrl did two things: it anchored `paths`, and was itself the last place to look. */
function absolutePaths(paths: ParsedOptions['paths'], baseUrl: string | undefined, declaredIn: string) {
  const entries = Object.entries(paths ?? {}).map(([pattern, targets]): [string, string[]] => [
    pattern,
    [targets].flat().map((target) => resolve(baseUrl ?? declaredIn, String(target))),
  ]);
  if (baseUrl !== undefined && !paths?.['*']) entries.push(['*', [posix.join(baseUrl, '*')]]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
