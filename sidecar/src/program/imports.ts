import { posix } from 'node:path';
import type { SourceFile, StringLiteralLikeNode } from 'typescript/ast';
import type * as ts from 'typescript/async';
import { homeOfTypings } from './companions';
import { resolve } from './files';

interface Links {
  /** Files, and the names of types that are looked up without an import. */
  imports: string[];
  /** The names by which its types can be looked up. */
  declares: string[];
  /** Whether files can see its declarations without importing it. */
  global: boolean;
}

/** Who imports whom among the app's own files. It says how far an edit reaches. */
export class ImportGraph {
  private links = new Map<string, Links>();

  /**
   * Reads the imports of `stale` and of new files, and forgets those that are not among `files` any more.
   * Returns the files on which `edited` ones, or imports that now lead elsewhere, can have an effect.
   */
  async update(program: ts.Program, files: string[], edited: string[], stale = edited): Promise<string[]> {
    const before = this.links;
    const reread = new Set(stale);
    const read = async (file: string) => (reread.has(file) ? undefined : before.get(file)) ?? linksOf(program, file);
    const after = new Map(await Promise.all(files.map(async (file) => [file, await read(file)] as const)));
    this.links = after;

    const reached = new Set(edited);
    for (const file of before.keys()) if (!after.has(file)) reached.add(file);
    for (const [file, links] of after) {
      const old = before.get(file);
      if (old !== links && old?.imports.join() !== links.imports.join()) reached.add(file);
    }
    const importers = this.importers();
    for (const file of reached) {
      if (before.get(file)?.global || after.get(file)?.global) return files;
      for (const links of [before.get(file), after.get(file)])
        for (const name of links?.declares ?? []) reached.add(name);
      for (const importer of importers.get(file) ?? []) reached.add(importer);
    }
    return files.filter((file) => reached.has(file));
  }

  private importers(): Map<string, string[]> {
    const importers = new Map<string, string[]>();
    for (const [file, { imports }] of this.links) {
      for (const imported of imports) {
        const known = importers.get(imported);
        if (known) known.push(file);
        else importers.set(imported, [file]);
      }
    }
    return importers;
  }
}

async function linksOf(program: ts.Program, path: string): Promise<Links> {
  const file = path.endsWith('.json') ? undefined : await program.getSourceFile(path);
  if (!file) return { imports: [], declares: [], global: false };
  const resolved = await Promise.all(
    file.imports.map((name) => program.getResolvedModuleFromModuleSpecifier(name as StringLiteralLikeNode, path)),
  );
  const referenced = file.referencedFiles.map(({ fileName }) => resolve(posix.dirname(path), fileName));
  return {
    imports: [
      ...resolved.map((module) => homeOfTypings(module?.resolvedFileName ?? '')),
      ...referenced,
      ...thrownNames(file.text),
    ],
    declares: [...file.text.matchAll(/\b(?:class|interface|type)\s+(?=([\p{ID_Continue}$]+))/gu)].map(
      ([, name]) => name as string,
    ),
    global: isGlobal(file),
  };
}

/** A `@throws` tag may name any exported type of the app. */
function thrownNames(text: string): string[] {
  return [...text.matchAll(/@throws\b[^@]*?(?=@|\*\/)/g)].flatMap(([tag]) => tag.match(/[\p{ID_Continue}$]+/gu) ?? []);
}

function isGlobal(file: SourceFile): boolean {
  const exportsGlobalName = file.isDeclarationFile && /\bexport\s+as\s+namespace\b/.test(file.text);
  return !file.externalModuleIndicator || file.moduleAugmentations.length > 0 || exportsGlobalName;
}
