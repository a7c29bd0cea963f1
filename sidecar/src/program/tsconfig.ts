import { posix } from 'node:path';
import type * as ts from 'typescript/async';
import type { Diagnostic } from '../model';
import type { Request } from '../protocol';
import { appTypeScript } from './app-version';
import { fromCompiler } from './diagnostics';
import { isDeclaration, isInside } from './files';
import { isAboutRemovedOption, reviewRemovedOptions } from './removed-options';
import { type Translation, translate } from './translate';
import { includedFolders, readChain } from './tsconfig-files';

/** A tsconfig, ready for TypeScript 7. */
export interface TSConfig extends Translation {
  roots: string[];
  references: readonly ts.ProjectReference[];
  /** The tsconfig and those that it extends. */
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
  const roots = parsed.fileNames.filter((file) => !isOwnConfig(file) && !isOldOutput(file, options.outDir));
  const { diagnostics, silenced } = reviewRemovedOptions(chain);

  const keepsSourceMaps = Boolean(options.sourceMap || options.inlineSourceMap || request.outDir);
  options.sourceMap = !options.inlineSourceMap;
  if (request.outDir) {
    Object.assign(options, {
      outDir: request.outDir,
      declarationDir: undefined,
      mapRoot: undefined,
      sourceRoot: undefined,
    });
  }
  return {
    options,
    callableNamespaces,
    roots,
    references: parsed.projectReferences ?? [],
    files: chain.map((file) => file.path),
    includedFolders: includedFolders(chain),
    keepsSourceMaps,
    silenced,
    diagnostics: [...diagnostics, ...parsed.errors.filter((error) => !isAboutRemovedOption(error)).map(fromCompiler)],
  };
}

/** Compiling it would move dist/main.js to dist/src/main.js. */
const isOwnConfig = (file: string) => /\/tsgonest\.config\.[cm]?[jt]s$/.test(file);

/** nest build deletes these before it looks for sources. We keep them until the new ones are ready. */
function isOldOutput(file: string, outDir: string | undefined): boolean {
  return outDir !== undefined && isInside(file, outDir) && (isDeclaration(file) || /\.[cm]?js$/.test(file));
}
