import picomatch from 'picomatch';
import * as ast from 'typescript/ast';
import type { Type } from '../model';
import type { Context, Project, ReadOptions } from '../reader/context';
import { memoize } from '../syntax/cache';
import { exportedTypesOf, isSingular } from '../syntax/declarations';
import { pathFromRoot } from '../syntax/positions';

const matcherOf = memoize(({ transforms }: ReadOptions) =>
  picomatch(transforms.include?.length ? transforms.include : '**/*.dto.ts', { dot: true }),
);

const includesFile = (project: Project, path: string) =>
  matcherOf(project.options)(pathFromRoot(project.options, path));

/** No type's name ends in `.ts`, so such a pattern selects only files. */
const maySelectName = (pattern: string) => pattern.startsWith('!') || !pattern.endsWith('.ts');

/** False when `readExports` would certainly find nothing in the file. */
export function mayExportIncluded(project: Project, path: string): boolean {
  return project.options.transforms.include?.some(maySelectName) || includesFile(project, path);
}

/** Refers to the types that a file exports and `transforms.include` selects, by the file's path or by their names. */
export async function readExports({ project, types }: Context, file: ast.SourceFile): Promise<Type[]> {
  const { validation, serialization, include } = project.options.transforms;
  if (!validation && !serialization) return [];
  const isIncluded = matcherOf(project.options);
  const wholeFile = includesFile(project, file.fileName);
  if (!wholeFile && !include?.length) return [];

  const names = [...exportedTypesOf(project, file)]
    .filter(([name, declaration]) => isSingular(declaration) && (wholeFile || isIncluded(name)))
    .flatMap(([, declaration]) => ast.getNameOfDeclaration(declaration as ast.Declaration) ?? []);
  return (await Promise.all(names.map((name) => types.readDeclared(name)))).filter((ref) => ref !== undefined);
}
