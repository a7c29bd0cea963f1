import * as ast from 'typescript/ast';
import type { Diagnostic } from '../model';
import type { Project } from '../reader/context';
import { jsdocOf } from '../syntax/jsdoc';

/** What is compiled into a route. */
export interface Checks {
  validation: boolean;
  serialization: boolean;
}

/** Turns off the checks that a declaration's `@tsgonest-ignore` names, or both for the bare tag. */
export function checksWithin(outer: Checks, node: ast.Node): Checks {
  return {
    validation: outer.validation && !ignores(node, 'validation'),
    serialization: outer.serialization && !ignores(node, 'serialization'),
  };
}

/** Drops the warnings that a `@tsgonest-ignore` on an enclosing class, member or parameter asks not to see. */
export async function withoutIgnored(project: Project, diagnostics: readonly Diagnostic[]): Promise<Diagnostic[]> {
  const ignored = await Promise.all(diagnostics.map((diagnostic) => isIgnored(project, diagnostic)));
  return diagnostics.filter((_diagnostic, index) => !ignored[index]);
}

async function isIgnored(project: Project, { severity, code, position }: Diagnostic): Promise<boolean> {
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

function ignores(node: ast.Node, subject: string): boolean {
  return jsdocOf(node).tags.some(({ name, text }) => {
    if (name !== 'tsgonest-ignore') return false;
    // A reason may follow a dash.
    const subjects = text.replace(/(^|\s)-+(\s.*|$)/s, '');
    return subjects === '' || subjects.split(/[\s,]+/).includes(subject);
  });
}
