import * as ast from 'typescript/ast';
import type { Context, Project } from '../reader/context';
import { followCall } from '../syntax/calls';
import { emptyScope, evaluate, type Scope, Unknown } from '../syntax/constants';
import { type Decorator, decoratorsOf } from '../syntax/decorators';
import { textOfName, unwrap } from '../syntax/names';
import { originOf } from '../syntax/origin';
import { isOurs } from '../syntax/packages';
import { warningAt } from '../syntax/positions';
import { isNest } from './nest';

/** A controller's class, or one that it extends. */
export interface Ancestor {
  node: ast.ClassLikeDeclaration;
  /** The arguments of the mixin function that made the class. */
  scope: Scope;
}

/** A method as the controller's prototype has it. */
export interface Method {
  name: string;
  node: ast.MethodDeclaration;
  scope: Scope;
  decorators: readonly Decorator[];
  /** Nest hands a base method's parameter decorators down to the method that overrides it. */
  overridden?: Method;
}

/** Lists a class and its base classes, nearest first. */
export async function lineageOf(context: Context, node: ast.ClassLikeDeclaration): Promise<Ancestor[]> {
  const lineage: Ancestor[] = [{ node, scope: emptyScope }];
  for (const { node: child, scope } of lineage) {
    const heritage = baseExpressionOf(child);
    const base = heritage && (await classBehind(context.project, heritage, scope));
    if (base === 'unreadable') reportUnreadableBase(context, heritage as ast.Node);
    // A mixin may be applied twice, each time in a scope of its own; only a cycle repeats both.
    else if (base && !lineage.some((seen) => seen.node === base.node && base.scope.size === 0)) lineage.push(base);
    if (lineage.length > maxAncestors) break;
  }
  return lineage;
}

const maxAncestors = 64;

export function baseExpressionOf(node: ast.ClassLikeDeclaration): ast.Node | undefined {
  return node.heritageClauses?.find((clause) => clause.token === ast.SyntaxKind.ExtendsKeyword)?.types[0];
}

/** Gives `undefined` for a base that cannot have routes. */
async function classBehind(
  project: Project,
  expression: ast.Node,
  outer: Scope,
): Promise<Ancestor | 'unreadable' | undefined> {
  const value = await evaluate(project, expression, outer);
  if (!(value instanceof Unknown)) return undefined;
  const { node, scope } = value;
  if (ast.isClassExpression(node)) return { node, scope };
  if (ast.isCallExpression(node)) {
    const [wrapped] = node.arguments;
    if (wrapped && isNest(await originOf(project, node.expression), 'mixin'))
      return classBehind(project, wrapped, scope);
    const result = await followCall(project, node, scope);
    return result ? classBehind(project, result.node, result.scope) : 'unreadable';
  }
  const origin = await originOf(project, node);
  if (origin && (!origin.declaration || origin.package === '@types/node' || isOurs(origin.package))) return undefined;
  const declaration = origin?.declaration;
  const base = declaration && ast.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const written = base && unwrap(base);
  if (!written || !ast.isClassLikeDeclaration(written)) return 'unreadable';
  // A declaration file has lost the decorators.
  if (written.getSourceFile().isDeclarationFile && written.members.some(ast.isMethodDeclaration)) return 'unreadable';
  return { node: written, scope: ast.findAncestor(written, ast.isFunctionLike) ? scope : emptyScope };
}

function reportUnreadableBase(context: Context, heritage: ast.Node): void {
  const message = `The source of ${unwrap(heritage).getText()} cannot be followed, so any routes that it adds are not validated, serialized or documented.`;
  const hint = 'Override those routes in the controller. If there are none, add `@tsgonest-ignore unreadable-base`.';
  context.report(warningAt(heritage, 'unreadable-base', message, hint));
}

/** Lists the methods in the order in which Nest finds them: the class's own, then each base's. */
export async function methodsOf(project: Project, lineage: readonly Ancestor[]): Promise<Method[]> {
  const declared = lineage.flatMap(({ node, scope }) =>
    node.members.filter(isInstanceMethod).map((member) => readMethod(project, member, scope)),
  );
  const methods = new Map<string, Method>();
  for (const method of await Promise.all(declared)) {
    if (!method) continue;
    let nearer = methods.get(method.name);
    while (nearer?.overridden) nearer = nearer.overridden;
    if (nearer) nearer.overridden = method;
    else methods.set(method.name, method);
  }
  return [...methods.values()];
}

function isInstanceMethod(member: ast.Node): member is ast.MethodDeclaration {
  if (!ast.isMethodDeclaration(member) || !member.body) return false;
  return (ast.getCombinedModifierFlags(member) & ast.ModifierFlags.Static) === 0;
}

async function readMethod(project: Project, node: ast.MethodDeclaration, scope: Scope): Promise<Method | undefined> {
  const decorators = await decoratorsOf(project, node, scope);
  const name = ast.isComputedPropertyName(node.name)
    ? await evaluate(project, node.name.expression, scope)
    : textOfName(node.name);
  return typeof name === 'string' ? { name, node, scope, decorators } : undefined;
}
