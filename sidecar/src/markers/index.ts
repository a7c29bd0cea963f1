import * as ast from 'typescript/ast';
import type { Marker } from '../model';
import type { Context } from '../reader/context';
import { localDeclarationOf, usesTypeParameter } from '../syntax/names';
import { declaredOrigin } from '../syntax/origin';
import { isOurs } from '../syntax/packages';
import { errorAt, positionOf } from '../syntax/positions';

const FUNCTIONS: readonly string[] = ['assert', 'is', 'validate', 'stringify', 'schema'] satisfies Marker['function'][];

/** Matches a generic call of a marker's name, which is how one from a re-exporting file is noticed. */
export const MARKER_CALL = new RegExp(`\\b(?:${FUNCTIONS.join('|')})<`);

/** Reads the file's calls of `assert<T>()` and its kin. */
export async function readMarkers(context: Context, file: ast.SourceFile): Promise<Marker[]> {
  const names = importedNames(file);
  if (names.size === 0 && !MARKER_CALL.test(file.text)) return [];
  const uses: (ast.Identifier | ast.PropertyAccessExpression)[] = [];
  const visit = (node: ast.Node): void => {
    if (ast.isImportDeclaration(node) || ast.isExportDeclaration(node) || ast.isTypeNode(node)) return;
    if (ast.isIdentifier(node) && isCandidate(node, names)) uses.push(node);
    else if (ast.isPropertyAccessExpression(node) && isMemberCandidate(node)) uses.push(node);
    else node.forEachChild(visit);
  };
  visit(file);
  const markers = await Promise.all(uses.map((use) => readMarker(context, use)));
  return markers.filter((marker) => marker !== undefined);
}

/** The local names of markers that are imported straight from us. */
function importedNames(file: ast.SourceFile): Set<string> {
  const names = new Set<string>();
  for (const statement of file.statements) {
    if (!ast.isImportDeclaration(statement) || !ast.isStringLiteral(statement.moduleSpecifier)) continue;
    const bindings = statement.importClause?.namedBindings;
    if (!isOurs(statement.moduleSpecifier.text) || !bindings || !ast.isNamedImports(bindings)) continue;
    for (const { name, propertyName } of bindings.elements) {
      if (FUNCTIONS.includes((propertyName ?? name).text)) names.add(name.text);
    }
  }
  return names;
}

function isCandidate(node: ast.Identifier, imported: Set<string>): boolean {
  if (callOf(node)) return imported.has(node.text) || FUNCTIONS.includes(node.text);
  return imported.has(node.text) && ast.isCallExpression(node.parent) && isImported(node);
}

function isMemberCandidate(node: ast.PropertyAccessExpression): boolean {
  const { expression, name } = node;
  return FUNCTIONS.includes(name.text) && !!callOf(node) && ast.isIdentifier(expression) && isImported(expression);
}

function isImported(name: ast.Identifier): boolean {
  const declaration = localDeclarationOf(name);
  return declaration !== undefined && ast.findAncestor(declaration, ast.isImportDeclaration) !== undefined;
}

function callOf(callee: ast.Node): ast.CallExpression | undefined {
  const { parent } = callee;
  return ast.isCallExpression(parent) && parent.expression === callee ? parent : undefined;
}

async function readMarker(
  context: Context,
  callee: ast.Identifier | ast.PropertyAccessExpression,
): Promise<Marker | undefined> {
  const origin = await declaredOrigin(context.project, callee);
  if (!origin || !isOurs(origin.package) || !FUNCTIONS.includes(origin.name)) return undefined;
  const name = origin.name as Marker['function'];
  const call = callOf(callee);
  const [written] = call?.typeArguments ?? [];
  const use = { at: written ?? callee, direction: name === 'stringify' ? 'output' : 'input', enforced: true } as const;
  const refuse = (message: string, hint: string) => void context.report(errorAt(callee, 'marker-type', message, hint));

  if (!call)
    return refuse(
      `${name} is compiled where it is called, so it cannot be passed.`,
      `Pass (value) => ${name}<Type>(value).`,
    );
  if (!written && !(name === 'stringify' && call.arguments[0])) {
    return refuse(`${name}() needs a type argument.`, `Write ${name}<Type>(…).`);
  }
  if (written && usesTypeParameter(written)) {
    return refuse(
      `${name}<${written.getText()}>() is compiled once, so it cannot use a type parameter.`,
      'Call it where the type is known, and pass the result or a function in.',
    );
  }
  const type = written
    ? await context.types.readNode(written, use)
    : await context.types.read(await context.project.checker.getTypeAtLocation(call.arguments[0] as ast.Node), use);
  return { function: name, type, position: positionOf(ast.isIdentifier(callee) ? callee : callee.name) };
}
