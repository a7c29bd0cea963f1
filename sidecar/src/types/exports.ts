import { posix } from 'node:path';
import picomatch from 'picomatch';
import * as ast from 'typescript/ast';
import type { Type } from '../model';
import type { Context, ReadOptions } from '../reader/context';
import { perProject } from '../syntax/cache';
import { isSingular, isTypeDeclaration } from './entries';
import { exportNameOf } from './export-names';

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

  const names = file.statements
    .filter((statement) => isTypeDeclaration(statement) && isSingular(statement) && exportNameOf(statement))
    .flatMap((statement: ast.Node) => ast.getNameOfDeclaration(statement as ast.Declaration) ?? [])
    .filter((name) => wholeFile || isIncluded(name.getText()));
  const refs = (await Promise.all(names.map((name) => types.readDeclared(name)))).filter((ref) => ref !== undefined);
  return [...new Map(refs.map((ref) => [JSON.stringify(ref), ref])).values()];
}
