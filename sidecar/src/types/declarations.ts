import * as ast from 'typescript/ast';
import { perProject } from '../syntax/cache';
import { textOfName } from '../syntax/names';

export function isTypeDeclaration(node: ast.Node): boolean {
  return (
    ast.isInterfaceDeclaration(node) ||
    ast.isClassLikeDeclaration(node) ||
    ast.isTypeAliasDeclaration(node) ||
    ast.isEnumDeclaration(node)
  );
}

/** Whether a declaration means one type: it is not generic, nor inside a function that might be. */
export function isSingular(declaration: ast.Node): boolean {
  if ('typeParameters' in declaration && declaration.typeParameters) return false;
  return ast.isSourceFile(declaration.parent) || ast.isModuleBlock(declaration.parent);
}

/** The types that a file declares and exports, by their exported names. */
export const exportedTypesOf = perProject((_project, file: ast.SourceFile) => {
  const types = new Map<string, ast.Node>();
  for (const declaration of file.statements.filter(isTypeDeclaration)) {
    const name = exportNameOf(declaration);
    if (name) types.set(name, declaration);
  }
  return types;
});

/** The name under which a declaration's own file exports it, if it does. */
export function exportNameOf(declaration: ast.Node): string | undefined {
  const statement = ast.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const file = statement.parent;
  if (!ast.isSourceFile(file)) return undefined;
  const name = textOfName(ast.getNameOfDeclaration(declaration as ast.Declaration));
  const modifiers = statement.getModifiers()?.map(({ kind }) => kind) ?? [];
  if (modifiers.includes(ast.SyntaxKind.DefaultKeyword)) return 'default';
  if (modifiers.includes(ast.SyntaxKind.ExportKeyword)) return name;
  const names = file.statements.flatMap((other) => exportedAs(other, name));
  return names.find((exported) => exported === name) ?? names[0];
}

function exportedAs(statement: ast.Node, name: string | undefined): string[] {
  if (name === undefined) return [];
  if (ast.isExportAssignment(statement)) {
    return !statement.isExportEquals && textOfName(statement.expression) === name ? ['default'] : [];
  }
  const clause = ast.isExportDeclaration(statement) && !statement.moduleSpecifier ? statement.exportClause : undefined;
  if (!clause || !ast.isNamedExports(clause)) return [];
  return clause.elements.flatMap((element) =>
    (element.propertyName ?? element.name).text === name ? [element.name.text] : [],
  );
}
