import * as ast from 'typescript/ast';
import type { Diagnostic } from '../model';
import { ignores } from '../syntax/ignore';
import type { Project } from './context';

/** Drops the warnings that a `@tsgonest-ignore` on an enclosing class, member or parameter asks not to see. */
export async function withoutIgnored(project: Project, diagnostics: readonly Diagnostic[]): Promise<Diagnostic[]> {
  const ignored = await Promise.all(diagnostics.map((diagnostic) => isSilenced(project, diagnostic)));
  return diagnostics.filter((_diagnostic, index) => !ignored[index]);
}

async function isSilenced(project: Project, { severity, code, position }: Diagnostic): Promise<boolean> {
  if (severity === 'error' || !position) return false;
  const file = await project.program.getSourceFile(position.file);
  if (!file?.text.includes('@tsgonest-ignore')) return false;
  const offset = file.getPositionOfLineAndCharacter(position.line - 1, position.column - 1);
  const within = (node: ast.Node): boolean | undefined => {
    if (offset < node.pos || offset >= node.end) return undefined;
    const takesTag =
      ast.isDeclarationStatement(node) || ast.isClassOrTypeElement(node) || ast.isParameterDeclaration(node);
    return ((takesTag || ast.isExpressionStatement(node)) && ignores(node, code)) || node.forEachChild(within);
  };
  return file.forEachChild(within) === true;
}
