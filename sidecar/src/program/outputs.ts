import { posix } from 'node:path';
import { ModuleKind, type Program } from 'typescript/async';
import type { Format } from '../protocol';
import { memoize } from '../syntax/cache';
import { commonFolder, isDeclaration, isInside } from './files';
import type { TSConfig } from './tsconfig';
import type { Workspace } from './workspace';

/** Which files are compiled, and to where. */
export interface Outputs {
  rootDir: string;
  outDir: string;
  /** The module format of each compiled source. JSON files, which are copied, have none. */
  formats: Map<string, Format | undefined>;
  /** Where the output of a file under rootDir goes. */
  pathOf(source: string): string;
}

export async function planOutputs(workspace: Workspace): Promise<Outputs> {
  const { program, config } = workspace;
  const { options } = config;
  const roots = new Set(config.roots);
  const candidates = workspace.ownFiles.filter((file) => !isDeclaration(file)).sort();
  const imported = candidates.filter((file) => !roots.has(file));
  const metadata = await Promise.all(imported.map((file) => program.getSourceFileMetadata(file)));
  const foreign = new Set(imported.filter((_, index) => metadata[index]?.isFromExternalLibrary));
  const isCopied = (file: string) => options.outDir !== undefined && isInside(file, options.rootDir ?? '');
  const sources = candidates.filter(
    (file) => !foreign.has(file) && (!isJSON(file) || !options.rootDir || isCopied(file)),
  );

  const rootDir = options.rootDir ?? commonFolder(sources) ?? program.getCurrentDirectory();
  const outDir = options.outDir ?? rootDir;
  const [outPrefix, rootLength] = [posix.join(outDir, '/'), posix.join(rootDir, '/').length];
  const formatOf = formatFinder(workspace);
  return {
    rootDir,
    outDir,
    formats: new Map(await Promise.all(sources.map(async (file) => [file, await formatOf(file)] as const))),
    pathOf: (source) => (outPrefix + source.slice(rootLength)).replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, '.$1js'),
  };
}

const isJSON = (file: string) => file.endsWith('.json');

/** A config is read again whenever files come or go, so these answers last as long as it does. */
const metadataByFolder = memoize(
  (_config: TSConfig) => new Map<string, ReturnType<Program['getSourceFileMetadata']>>(),
);

function formatFinder(workspace: Workspace): (file: string) => Promise<Format | undefined> {
  const { module = ModuleKind.ESNext } = workspace.config.options;
  const followsPackage = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  const byFolder = metadataByFolder(workspace.config);
  return async (file) => {
    if (isJSON(file)) return undefined;
    if (/\.m[jt]s$/.test(file)) return 'esm';
    if (/\.c[jt]s$/.test(file) || module === ModuleKind.CommonJS) return 'commonjs';
    if (!followsPackage) return 'esm';
    const folder = posix.dirname(file);
    if (!byFolder.has(folder)) byFolder.set(folder, workspace.program.getSourceFileMetadata(file));
    return (await byFolder.get(folder))?.impliedNodeFormat === ModuleKind.ESNext ? 'esm' : 'commonjs';
  };
}
