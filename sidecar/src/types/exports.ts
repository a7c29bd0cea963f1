import { posix } from 'node:path';
import picomatch from 'picomatch';
import * as ast from 'typescript/ast';
import type { Type } from '../model';
import type { Context, ReadOptions } from '../reader/context';
import { perProject } from '../syntax/cache';
import { exportedTypesOf, isSingular } from './declarations';

const matcherOf = perProject((_project, { transforms }: ReadOptions) =>
  picomatch(transforms.include?.length ? transforms.include : '**/*.dto.ts', { dot: true }),
);

/** Refers to the types that a file exports and `transforms.include` selects, by the file's path or by their names. */
export async function readExports({ project, types }: Context, file: ast.SourceFile): Promise<Type[]> {
  const { validation, serialization, include } = project.options.transforms;
  if (!validation && !serialization) return [];
  const isIncluded = matcherOf(project, project.options);
  const wholeFile = isIncluded(posix.relative(project.options.root, file.fileName));
  if (!wholeFile && !include?.length) return [];

  const names = [...exportedTypesOf(project, file)]
    .filter(([name, declaration]) => isSingular(declaration) && (wholeFile || isIncluded(name)))
    .flatMap(([, declaration]) => ast.getNameOfDeclaration(declaration as ast.Declaration) ?? []);
  return (await Promise.all(names.map((name) => types.readDeclared(name)))).filter((ref) => ref !== undefined);
}
