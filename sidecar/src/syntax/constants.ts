import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { applyCallback, followCall } from './calls';
import { isConst, localDeclarationOf, textOfName, unwrap } from './names';
import {
  applyBinary,
  applyGlobal,
  applyMethod,
  applyUnary,
  failed,
  isPrimitive,
  memberOf,
  type Outcome,
} from './operators';
import { classOf, declaredOrigin, originOf } from './origin';
import { type Constant, type ConstantObject, fieldsOf, isObject, type Scope, Unknown } from './values';

export * from './values';

export const emptyScope: Scope = new Map();

const keywords = new Map<ast.SyntaxKind, Constant>([
  [ast.SyntaxKind.TrueKeyword, true],
  [ast.SyntaxKind.FalseKeyword, false],
  [ast.SyntaxKind.NullKeyword, null],
]);

const globals = new Map<string, Constant>([
  ['undefined', undefined],
  ['Infinity', Number.POSITIVE_INFINITY],
  ['Number.MAX_SAFE_INTEGER', Number.MAX_SAFE_INTEGER],
  ['Number.MIN_SAFE_INTEGER', Number.MIN_SAFE_INTEGER],
]);

/** Works out an expression as far as that is possible without running the app. */
export async function evaluate(project: Project, expression: ast.Node, scope = emptyScope): Promise<Constant> {
  const node = unwrap(expression);
  if (ast.isStringLiteral(node) || ast.isNoSubstitutionTemplateLiteral(node)) return node.text;
  if (ast.isNumericLiteral(node)) return Number(node.text);
  if (ast.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (keywords.has(node.kind)) return keywords.get(node.kind);
  const value = await compute(project, node, scope);
  return value === failed ? new Unknown(node, scope) : value;
}

/** Evaluates the arguments of a call or the items of an array, with spreads laid out. */
export async function evaluateAll(project: Project, nodes: readonly ast.Node[], scope = emptyScope) {
  const groups = nodes.map(async (node): Promise<Constant[]> => {
    if (!ast.isSpreadElement(node)) return [await evaluate(project, node, scope)];
    const spread = await evaluate(project, node.expression, scope);
    return Array.isArray(spread) ? spread : [new Unknown(node, scope)];
  });
  return (await Promise.all(groups)).flat();
}

async function compute(project: Project, node: ast.Node, scope: Scope): Promise<Outcome> {
  const part = (child: ast.Node) => evaluate(project, child, scope);
  if (ast.isIdentifier(node)) return variable(project, node, scope);
  if (ast.isArrayLiteralExpression(node)) return evaluateAll(project, node.elements, scope);
  if (ast.isObjectLiteralExpression(node)) return object(project, node, scope);
  if (ast.isPropertyAccessExpression(node)) return property(project, node, scope);
  if (ast.isCallExpression(node)) return call(project, node, scope);
  if (ast.isRegularExpressionLiteral(node)) return regularExpression(node.text);
  if (ast.isPrefixUnaryExpression(node)) return applyUnary(node.operator, await part(node.operand));
  if (ast.isElementAccessExpression(node)) {
    return memberOf(...(await Promise.all([part(node.expression), part(node.argumentExpression)])));
  }
  if (ast.isBinaryExpression(node)) {
    return applyBinary(node.operatorToken.kind, ...(await Promise.all([part(node.left), part(node.right)])));
  }
  if (ast.isConditionalExpression(node)) {
    const condition = await isTruthy(project, await part(node.condition));
    return condition === undefined ? failed : part(condition ? node.whenTrue : node.whenFalse);
  }
  if (!ast.isTemplateExpression(node)) return failed;
  const holes = await Promise.all(node.templateSpans.map((span) => part(span.expression)));
  if (!holes.every(isPrimitive)) return failed;
  return node.head.text + node.templateSpans.map((span, index) => `${holes[index]}${span.literal.text}`).join('');
}

/** Whether a condition holds; `undefined` when only running the app would tell. */
export async function isTruthy(project: Project, value: Constant): Promise<boolean | undefined> {
  if (!(value instanceof Unknown)) return Boolean(value);
  return classOf(await declaredOrigin(project, value.node)) ? true : undefined;
}

/** The class that a value names, as `User` or as `() => User`. */
export async function classNamedBy(project: Project, value: Constant): Promise<ast.ClassDeclaration | undefined> {
  if (!(value instanceof Unknown)) return undefined;
  return classOf(await originOf(project, ast.isArrowFunction(value.node) ? value.node.body : value.node));
}

function regularExpression(text: string): Outcome {
  const end = text.lastIndexOf('/');
  try {
    return new RegExp(text.slice(1, end), text.slice(end + 1));
  } catch {
    // The app may target a newer Node than the one that builds it.
    return failed;
  }
}

async function variable(project: Project, name: ast.Identifier, scope: Scope): Promise<Outcome> {
  if (!localDeclarationOf(name)) return globals.has(name.text) ? globals.get(name.text) : failed;
  const declaration = (await declaredOrigin(project, name))?.declaration;
  return declaration ? declared(project, declaration, scope) : failed;
}

async function property(project: Project, node: ast.PropertyAccessExpression, scope: Scope): Promise<Outcome> {
  const owner = await evaluate(project, node.expression, scope);
  if (node.questionDotToken && (owner === undefined || owner === null)) return undefined;
  if (!(owner instanceof Unknown)) return memberOf(owner, node.name.text);
  const global = globalName(node);
  if (global) return globals.get(global) ?? failed;
  const origin = await declaredOrigin(project, node);
  if (!origin) return failed;
  // An object that cannot be read may have been changed since its literal was written.
  if (origin.declaration && ast.isObjectLiteralElement(origin.declaration)) return failed;
  return origin.declaration ? declared(project, origin.declaration, scope) : literalType(project, node);
}

/** Spells `String` or `Object.keys`, unless the app declares that name itself. */
function globalName(node: ast.Node): string | undefined {
  if (ast.isIdentifier(node)) return localDeclarationOf(node) ? undefined : node.text;
  const owner = ast.isPropertyAccessExpression(node) && globalName(node.expression);
  return owner ? `${owner}.${node.name.text}` : undefined;
}

async function declared(project: Project, declaration: ast.Node, scope: Scope): Promise<Outcome> {
  if (scope.has(declaration)) return scope.get(declaration);
  // While a declaration is evaluated it stands for itself, which ends any cycle.
  const inner = new Map(scope).set(declaration, new Unknown(declaration, scope));
  if (ast.isEnumDeclaration(declaration)) return enumeration(project, declaration);
  if (ast.isEnumMember(declaration)) return enumMember(project, declaration);
  if (ast.isExportAssignment(declaration)) return evaluate(project, declaration.expression, inner);
  if (ast.isBindingElement(declaration)) return destructured(project, declaration, inner);
  if (!isFixed(declaration)) return failed;
  if (!declaration.initializer) return literalType(project, declaration.name);
  const initializer = unwrap(declaration.initializer);
  // A function or class is better known by its name, which `originOf` can follow.
  return ast.isFunctionLike(initializer) || ast.isClassExpression(initializer)
    ? failed
    : evaluate(project, initializer, inner);
}

function isFixed(node: ast.Node): node is ast.VariableDeclaration | ast.PropertyDeclaration {
  if (ast.isVariableDeclaration(node)) return isConst(node);
  const fixed = ast.ModifierFlags.Static | ast.ModifierFlags.Readonly;
  return ast.isPropertyDeclaration(node) && (ast.getCombinedModifierFlags(node) & fixed) !== 0;
}

async function destructured(project: Project, element: ast.BindingElement, scope: Scope): Promise<Outcome> {
  const pattern = element.parent as ast.BindingPattern;
  const whole = await declared(project, pattern.parent, scope);
  if (whole === failed) return failed;
  const keyOf = (part: ast.BindingElement) => textOfName(part.propertyName ?? part.name);
  if (element.dotDotDotToken) {
    if (!isObject(whole)) return failed;
    const taken = pattern.elements.filter((part) => part !== element).map(keyOf);
    return Object.fromEntries(Object.entries(whole).filter(([key]) => !taken.includes(key)));
  }
  const value = memberOf(
    whole,
    ast.isArrayBindingPattern(pattern) ? pattern.elements.indexOf(element) : keyOf(element),
  );
  return value === undefined && element.initializer ? evaluate(project, element.initializer, scope) : value;
}

async function enumeration(project: Project, declaration: ast.EnumDeclaration): Promise<ConstantObject> {
  const members = declaration.members.map(async (member) => {
    const value = await enumMember(project, member);
    return [textOfName(member.name), value === failed ? new Unknown(member, emptyScope) : value];
  });
  return Object.fromEntries(await Promise.all(members));
}

async function enumMember(project: Project, member: ast.EnumMember): Promise<Outcome> {
  if (member.initializer && ast.isStringLiteral(member.initializer)) return member.initializer.text;
  return (await project.checker.getConstantValue(member)) ?? failed;
}

/** A package's constants have no initializer to read, but their type may be a single value. */
async function literalType(project: Project, node: ast.Node): Promise<Outcome> {
  const type = await project.checker.getTypeAtLocation(node);
  return type.isLiteralType() ? type.value : failed;
}

async function object(project: Project, node: ast.ObjectLiteralExpression, scope: Scope): Promise<ConstantObject> {
  const groups = node.properties.map(async (member): Promise<[string, Constant][]> => {
    if (ast.isSpreadAssignment(member)) {
      const spread = await evaluate(project, member.expression, scope);
      return spread instanceof Unknown ? [['...', spread]] : Object.entries(fieldsOf(spread));
    }
    const { name } = member;
    const written = ast.isPropertyAssignment(member) ? member.initializer : member;
    const [key, value] = await Promise.all([
      ast.isComputedPropertyName(name) ? evaluate(project, name.expression, scope) : name.text,
      evaluate(project, ast.isShorthandPropertyAssignment(member) ? name : written, scope),
    ]);
    return isPrimitive(key) ? [[String(key), value]] : [['...', new Unknown(name, scope)]];
  });
  return Object.fromEntries((await Promise.all(groups)).flat());
}

async function call(project: Project, node: ast.CallExpression, scope: Scope): Promise<Outcome> {
  const callee = unwrap(node.expression);
  const args = () => evaluateAll(project, node.arguments, scope);
  const global = globalName(callee);
  if (global) return applyGlobal(global, await args());
  if (ast.isPropertyAccessExpression(callee)) {
    const owner = await evaluate(project, callee.expression, scope);
    if (callee.questionDotToken && (owner === undefined || owner === null)) return undefined;
    if (Array.isArray(owner) && ['map', 'flatMap', 'filter'].includes(callee.name.text)) {
      return (await applyCallback(project, owner, callee.name.text, (await args())[0])) ?? failed;
    }
    if (!(owner instanceof Unknown || isObject(owner))) return applyMethod(owner, callee.name.text, await args());
  }
  const result = await followCall(project, node, scope);
  const value = result ? await evaluate(project, result.node, result.scope) : failed;
  // The call says more than the inside of the function: it may be a decorator, a pipe or a mixin.
  return value instanceof Unknown ? failed : value;
}
