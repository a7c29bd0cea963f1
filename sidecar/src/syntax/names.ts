import * as ast from 'typescript/ast';

type Names = Map<string, ast.Node[]>;

const namesByScope = new WeakMap<ast.Node, Names>();

/** Finds what declares a name within its own file, with no call to the checker. A global gives `undefined`. */
export function localDeclarationOf(identifier: ast.Identifier): ast.Node | undefined {
  const fits = namesType(identifier) ? declaresType : declaresValue;
  // A decorator is evaluated outside the method whose parameter it decorates.
  let hidden = 0;
  for (let scope: ast.Node | undefined = identifier.parent; scope; scope = scope.parent) {
    if (ast.isDecorator(scope)) hidden = ast.isParameterDeclaration(scope.parent) ? 3 : 2;
    if (hidden-- > 0) continue;
    const declaration = namesIn(scope)?.get(identifier.text)?.find(fits);
    if (declaration) return declaration;
  }
  return undefined;
}

/** Takes off what only the type checker sees: parentheses, `as`, `satisfies` and `!`. */
export function unwrap(node: ast.Node): ast.Node {
  let inner = node;
  while (
    ast.isParenthesizedExpression(inner) ||
    ast.isAsExpression(inner) ||
    ast.isSatisfiesExpression(inner) ||
    ast.isNonNullExpression(inner) ||
    ast.isTypeAssertion(inner) ||
    ast.isExpressionWithTypeArguments(inner)
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** The text of a name that is written out, as opposed to computed or destructured. */
export function textOfName(name: ast.Node | undefined): string | undefined {
  return name && (ast.isIdentifier(name) || ast.isStringLiteral(name) || ast.isNumericLiteral(name))
    ? name.text
    : undefined;
}

/** Where a finding about a declaration is shown: its name, if it has one. */
export function nameNodeOf(declaration: ast.Node): ast.Node {
  return ('name' in declaration && (declaration.name as ast.Node | undefined)) || declaration;
}

export function declaredNameOf(declaration: ast.Node): string | undefined {
  return textOfName(ast.getNameOfDeclaration(declaration as ast.Declaration));
}

/** Whether a written type mentions a type parameter that is declared outside it. */
export function usesTypeParameter(type: ast.Node, node = type): boolean {
  const declaration =
    ast.isTypeReferenceNode(node) && ast.isIdentifier(node.typeName) && localDeclarationOf(node.typeName);
  if (declaration && ast.isTypeParameterDeclaration(declaration) && declaration.pos < type.pos) return true;
  return node.forEachChild((child) => usesTypeParameter(type, child)) ?? false;
}

/** The nodes that pass a test, in written order, without looking inside them. */
export function outermost<Found extends ast.Node>(root: ast.Node, test: (node: ast.Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (node: ast.Node): void => void (test(node) ? found.push(node) : node.forEachChild(visit));
  root.forEachChild(visit);
  return found;
}

export function isConst(declaration: ast.Node): boolean {
  return (ast.getCombinedNodeFlags(declaration) & ast.NodeFlags.Const) !== 0;
}

function namesType({ parent }: ast.Identifier): boolean {
  if (ast.isTypeReferenceNode(parent)) return true;
  return ast.isExpressionWithTypeArguments(parent) && ast.isPartOfTypeNode(parent);
}

function declaresType(node: ast.Node): boolean {
  return !(
    ast.isVariableDeclaration(node) ||
    ast.isBindingElement(node) ||
    ast.isParameterDeclaration(node) ||
    ast.isFunctionDeclaration(node)
  );
}

function declaresValue(node: ast.Node): boolean {
  if (ast.isFunctionDeclaration(node)) return node.body !== undefined || node.getSourceFile().isDeclarationFile;
  return !(
    ast.isInterfaceDeclaration(node) ||
    ast.isTypeAliasDeclaration(node) ||
    ast.isTypeParameterDeclaration(node)
  );
}

function namesIn(scope: ast.Node): Names | undefined {
  let names = namesByScope.get(scope);
  if (names) return names;
  const declarations = declarationsIn(scope);
  if (!declarations) return undefined;
  names = new Map();
  for (const declaration of declarations) addNames(names, declaration);
  namesByScope.set(scope, names);
  return names;
}

function declarationsIn(scope: ast.Node): readonly ast.Node[] | undefined {
  if (ast.isSourceFile(scope) || ast.isBlock(scope) || ast.isModuleBlock(scope)) return scope.statements;
  if (ast.isFunctionLike(scope)) return [...scope.parameters, ...(scope.typeParameters ?? [])];
  if (ast.isClassLikeDeclaration(scope) || ast.isInterfaceDeclaration(scope) || ast.isTypeAliasDeclaration(scope)) {
    return scope.typeParameters;
  }
  if (ast.isForStatement(scope) || ast.isForOfStatement(scope) || ast.isForInStatement(scope)) {
    return scope.initializer && ast.isVariableDeclarationList(scope.initializer) ? [scope.initializer] : undefined;
  }
  return undefined;
}

function addNames(names: Names, node: ast.Node | undefined): void {
  if (!node) return;
  const name = 'name' in node ? (node.name as ast.Node | undefined) : undefined;
  if (name && ast.isIdentifier(name)) names.set(name.text, [...(names.get(name.text) ?? []), node]);
  for (const inner of innerDeclarations(node, name)) addNames(names, inner);
}

function innerDeclarations(node: ast.Node, name: ast.Node | undefined): readonly (ast.Node | undefined)[] {
  if (ast.isImportDeclaration(node)) return [node.importClause];
  if (ast.isImportClause(node)) return [node.namedBindings];
  if (ast.isNamedImports(node)) return node.elements;
  if (ast.isVariableStatement(node)) return node.declarationList.declarations;
  if (ast.isVariableDeclarationList(node)) return node.declarations;
  return name && ast.isBindingPattern(name) ? name.elements : [];
}
