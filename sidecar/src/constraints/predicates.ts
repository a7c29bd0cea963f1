import * as ast from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { exportNameOf } from '../syntax/declarations';
import { packageOfFile } from '../syntax/packages';
import { declarationsOf, symbolOfType, typeOfSymbol } from '../syntax/queries';
import { builtinOf } from '../types/builtins';
import { type Annotation, invalid } from './annotation';

/** Completes a `validate` annotation with the place from which generated code can import its function. */
export async function predicateOf(
  project: Project,
  annotation: Annotation,
  symbol: ts.Symbol | undefined,
): Promise<Annotation> {
  const refuse = (problem: string, hint: string) => ({ ...annotation, fault: invalid(annotation, problem, hint) });
  const [found] = symbol ? await declarationsOf(project, symbol) : [];
  if (!symbol || !found) return refuse('names no function', 'Give it an exported function: Validate<typeof isEven>.');

  const [signature] = await (await typeOfSymbol(project, symbol)).getCallSignatures();
  if (!signature)
    return refuse(`names ${symbol.name}, which is not a function`, 'Give it a function that returns a boolean.');
  const result = await symbolOfType(project, await signature.getReturnType());
  if (result?.name === 'Promise' && (await builtinOf(project, result))) {
    return refuse(
      'names an async function, whose promise would always pass',
      'Make that check in the handler or in a pipe.',
    );
  }

  const declaration = ast.isArrowFunction(found) || ast.isFunctionExpression(found) ? found.parent : found;
  const file = declaration.getSourceFile().fileName;
  const exported = ast.isExportAssignment(declaration) ? 'default' : exportNameOf(declaration);
  if (!exported) {
    return refuse(
      'names a function that its file does not export',
      'Export it at the top level, so that generated code can import it.',
    );
  }
  if (project.isCompiled(file)) return { ...annotation, predicate: { file, export: exported } };
  const from = packageOfFile(file)?.replace(/^@types\/(?:(.*)__)?/, (_all, scope) => (scope ? `@${scope}/` : ''));
  // A default export is mostly that of one module inside the package, whose path we cannot tell.
  if (from && exported !== 'default') return { ...annotation, predicate: { package: from, export: exported } };
  return refuse(
    'names a function that generated code cannot import',
    'Wrap it in a function that one of the source files exports.',
  );
}
