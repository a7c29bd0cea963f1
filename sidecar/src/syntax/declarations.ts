import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { perProject } from './cache';
import { declaredNameOf, localDeclarationOf, nameNodeOf, textOfName } from './names';
import { declarationsOf, symbolAt, typeAt } from './queries';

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

interface NamedType {
  symbol: ts.Symbol;
  declarations: ast.Node[];
}

/** The interface, class, alias or enum that a name refers to. The default library's are left to the checker. */
export function typeNamed(project: Project, name: ast.Node): Promise<NamedType | undefined> {
  // Asking at the declaration or the import makes it one question per file, however often the name is used.
  const local = ast.isIdentifier(name) ? localDeclarationOf(name) : undefined;
  return typeDeclaredAt(project, local ? nameNodeOf(local) : name);
}

type Field = (ast.PropertySignatureDeclaration | ast.PropertyDeclaration) & { type: ast.TypeNode };

/** The declaration of the field that `User['email']` names, if there is just one, with a written type. */
export async function fieldOf(project: Project, node: ast.IndexedAccessTypeNode): Promise<Field | undefined> {
  const key = ast.isLiteralTypeNode(node.indexType) ? node.indexType.literal : undefined;
  if (!key || !ast.isStringLiteral(key)) return undefined;
  const symbol = (await (await typeAt(project, node.objectType)).getProperties()).find(({ name }) => name === key.text);
  const [field, another] = symbol ? await declarationsOf(project, symbol) : [];
  const isField = field && (ast.isPropertySignatureDeclaration(field) || ast.isPropertyDeclaration(field));
  return isField && field.type && !another ? (field as Field) : undefined;
}

const typeDeclaredAt = perProject(async (project, name: ast.Node): Promise<NamedType | undefined> => {
  const exported = ast.isImportSpecifier(name.parent) && (await importedTypeOf(project, name.parent));
  if (exported) return typeDeclaredAt(project, nameNodeOf(exported));
  const symbol = await symbolAt(project, name);
  if (!symbol || symbol.flags & (ts.SymbolFlags.EnumMember | ts.SymbolFlags.TypeParameter)) return undefined;
  const declarations = (await declarationsOf(project, symbol)).filter(isTypeDeclaration);
  return declarations.length > 0 ? { symbol, declarations } : undefined;
});

/** Follows an import of the app's own straight to its declaration: the checker would take a call for each name. */
export async function importedTypeOf(project: Project, specifier: ast.ImportSpecifier): Promise<ast.Node | undefined> {
  const from = ast.findAncestor(specifier, ast.isImportDeclaration)?.moduleSpecifier;
  const handle = from && (await symbolAt(project, from))?.valueDeclaration;
  const file = handle && project.isCompiled(handle.path) ? await handle.resolve() : undefined;
  return file && ast.isSourceFile(file)
    ? exportedTypesOf(project, file).get((specifier.propertyName ?? specifier.name).text)
    : undefined;
}

/** The name under which a declaration's own file exports it, if it does. */
export function exportNameOf(declaration: ast.Node): string | undefined {
  const statement = ast.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const file = statement.parent;
  if (!ast.isSourceFile(file)) return undefined;
  const name = declaredNameOf(declaration);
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
