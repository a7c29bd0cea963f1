import { posix } from 'node:path';
import type * as ts from 'typescript/async';
import type { Diagnostic } from '../model';
import type { Request, Tests } from '../protocol';
import { appTypeScript } from './app-version';
import { fromCompiler } from './diagnostics';
import { isDeclaration, isFile, isInside } from './files';
import { isAboutRemovedOption, reviewRemovedOptions } from './removed-options';
import { findTestFiles, optionsForTests } from './test-files';
import { type Translation, translate } from './translate';
import { type ConfigFile, includedFolders, readChain, writtenOption } from './tsconfig-files';

/** A tsconfig, ready for TypeScript 7. */
export interface TSConfig extends Translation {
  roots: string[];
  /** The roots that only a test runner's program has. */
  testRoots: Set<string>;
  references: readonly ts.ProjectReference[];
  /** The tsconfig and those that it extends. */
  chain: ConfigFile[];
  /** All the tsconfigs that were read, or would be if they existed. */
  files: string[];
  includedFolders: string[];
  /** Whether the app asks for source maps. They are always made, since they locate markers. */
  keepsSourceMaps: boolean;
  /** Codes of the compiler's errors that the app has turned off. */
  silenced: Set<number>;
  diagnostics: Diagnostic[];
}

export async function loadTSConfig(api: ts.API, request: Request): Promise<TSConfig> {
  const [parsed, chain] = await Promise.all([api.parseConfigFile(request.tsconfig), readChain(api, request.tsconfig)]);
  const version = appTypeScript(request.options.root);
  const { options, callableNamespaces } = translate(parsed.options, posix.dirname(request.tsconfig), version);
  const { diagnostics, silenced } = reviewRemovedOptions(chain);
  const syntaxErrors = chain.flatMap(({ error }) => error ?? []);
  const errors = syntaxErrors.length > 0 ? syntaxErrors : parsed.errors.filter((error) => !isAboutRemovedOption(error));
  const config: TSConfig = {
    options: { ...options, sourceMap: !options.inlineSourceMap },
    callableNamespaces,
    roots: withoutStrays(parsed.fileNames, options.outDir),
    testRoots: new Set(),
    references: parsed.projectReferences ?? [],
    chain,
    files: chain.map((file) => file.path),
    includedFolders: includedFolders(chain),
    keepsSourceMaps: Boolean(options.sourceMap || options.inlineSourceMap),
    silenced,
    diagnostics: [...diagnostics, ...errors.map(fromCompiler)],
  };
  return request.tests ? withTests(api, config, request.options.root, request.tests) : config;
}

/** Adds what the build's tsconfig leaves out: files named like tests, and those that the editor's tsconfig covers. */
async function withTests(api: ts.API, config: TSConfig, root: string, tests: Tests): Promise<TSConfig> {
  const editors = `${root}/tsconfig.json`;
  const covered = isFile(editors) ? (await api.parseConfigFile(editors)).fileNames : [];
  const testRoots = new Set(withoutStrays([...covered, ...findTestFiles(root)], config.options.outDir));
  for (const file of config.roots) testRoots.delete(file);
  return {
    ...config,
    options: { ...optionsForTests(config.options, tests), sourceMap: true },
    roots: [...config.roots, ...testRoots],
    testRoots,
    files: [...config.files, editors],
    includedFolders: [root, ...config.includedFolders.filter((folder) => !isInside(`${folder}/`, root))],
    keepsSourceMaps: true,
  };
}

/** The compiler is given options rather than a tsconfig, so it cannot say where a faulty one is written. */
export function placeInConfig({ chain }: TSConfig, diagnostic: Diagnostic): Diagnostic | undefined {
  const name = /^(?:Option|Invalid value for) '(?:--)?(\w+)'/.exec(diagnostic.message)?.[1];
  if (diagnostic.position || !name) return undefined;
  const position = writtenOption(chain, name)?.position ?? { file: chain[0]?.path ?? '', line: 1, column: 1 };
  return { ...diagnostic, position };
}

function withoutStrays(files: readonly string[], outDir: string | undefined): string[] {
  return files.filter((file) => !isOwnConfig(file) && !isOldOutput(file, outDir));
}

/** Compiling it would move dist/main.js to dist/src/main.js. */
const isOwnConfig = (file: string) => /\/tsgonest\.config\.[cm]?[jt]s$/.test(file);

/** nest build deletes these before it looks for sources. We keep them until the new ones are ready. */
function isOldOutput(file: string, outDir: string | undefined): boolean {
  return outDir !== undefined && isInside(file, outDir) && (isDeclaration(file) || /\.[cm]?js$/.test(file));
}
