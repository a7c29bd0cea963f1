// Under a test runner the program is the build's, with the tests added and in the runner's module format.
import { readdirSync } from 'node:fs';
import { ModuleKind, ModuleResolutionKind, type RawCompilerOptions } from 'typescript/async';
import type { Diagnostic } from '../model';
import type { Emitted, Tests } from '../protocol';

const testName = /[.-](spec|test)\.[cm]?tsx?$|\/(tests?|e2e|__tests__|__mocks__)\/.*\.[cm]?tsx?$/;

export const isTestFile = (file: string, root: string) => testName.test(file.slice(root.length));

export function findTestFiles(root: string, folder = root): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.name === 'node_modules' || entry.name.startsWith('.')) return [];
    if (entry.isDirectory()) return findTestFiles(root, path);
    return isTestFile(path, root) ? [path] : [];
  });
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // Such as a database's volume, which belongs to another user.
  }
}

export function optionsForTests(options: RawCompilerOptions, { outDir, format }: Tests): RawCompilerOptions {
  return {
    ...options,
    module: format === 'esm' ? ModuleKind.Preserve : ModuleKind.CommonJS,
    moduleResolution: ModuleResolutionKind.Bundler,
    verbatimModuleSyntax: format === 'esm' && options.verbatimModuleSyntax,
    outDir,
    rootDir: undefined,
    inlineSourceMap: false,
    inlineSources: true,
    mapRoot: undefined,
    sourceRoot: undefined,
    declaration: false,
    declarationDir: undefined,
    declarationMap: false,
    emitDeclarationOnly: false,
    isolatedDeclarations: false,
    noEmitOnError: false,
  };
}

/** Stands in for the outputs of a file that does not parse. */
export function throwing(source: string, outputs: string[], { code, message, position }: Diagnostic): Emitted {
  const text = JSON.stringify(`${source}:${position?.line}:${position?.column} - ${code}: ${message}`);
  const scripts = outputs.filter((path) => !path.endsWith('.map'));
  return { source, files: Object.fromEntries(scripts.map((path) => [path, `throw new SyntaxError(${text});\n`])) };
}
