import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { perProject } from './cache';
import { type AppFunction, followCall, functionOf } from './calls';
import { type Constant, emptyScope, evaluate, evaluateAll, type Scope, Unknown } from './constants';
import { unwrap } from './names';
import { type Origin, originOf } from './origin';

/** One decorator that is applied to a declaration, directly or by a wrapper. */
export interface Decorator extends Origin {
  /** The `@...` written on the declaration, which may be a wrapper of this decorator. */
  node: ast.Decorator;
  /** Evaluated, with a wrapper's parameters filled in. */
  args: Constant[];
  typeArguments: readonly ast.TypeNode[];
  /** Marks a wrapper of the app's whose effect cannot be told without running it. */
  opaque?: boolean;
}

const none = Promise.resolve([]);

/**
 * Lists a declaration's decorators in written order. A wrapper of the app's is listed too, without a
 * package, followed by what it applies. A call of class-validator's `registerDecorator` counts as a decorator.
 */
export function decoratorsOf(project: Project, node: ast.Node, scope = emptyScope): Promise<readonly Decorator[]> {
  if (writtenDecorators(node).length === 0) return none;
  return scope.size === 0 ? expandOnce(project, node) : expandWritten(project, node, scope);
}

/** Reads decorators that are passed as values, as to `applyDecorators`. `node` is the decorator that holds them. */
export async function decoratorsIn(project: Project, node: ast.Decorator, values: readonly Constant[]) {
  const groups = values.map((value) =>
    value instanceof Unknown ? expand(project, node, value.node, value.scope) : [],
  );
  return (await Promise.all(groups)).flat();
}

export function writtenDecorators(node: ast.Node): ast.Decorator[] {
  return ast.canHaveDecorators(node) ? (node.modifiers?.filter(ast.isDecorator) ?? []) : [];
}

const expandOnce = perProject((project, declaration: ast.Node) => expandWritten(project, declaration, emptyScope));

async function expandWritten(project: Project, declaration: ast.Node, scope: Scope) {
  const groups = writtenDecorators(declaration).map((node) => expand(project, node, node.expression, scope));
  return (await Promise.all(groups)).flat();
}

async function expand(project: Project, node: ast.Decorator, expression: ast.Node, scope: Scope): Promise<Decorator[]> {
  const applied = unwrap(expression);
  if (ast.isCallExpression(applied)) return expandCall(project, node, applied, scope);
  if (ast.isArrowFunction(applied) || ast.isFunctionExpression(applied)) {
    return expandBody(project, node, applied, scope);
  }
  const [origin, value] = await Promise.all([originOf(project, applied), evaluate(project, applied, scope)]);
  if (!(value instanceof Unknown)) return [];
  if (value.node !== applied) return expand(project, node, value.node, value.scope);
  if (!origin) {
    // A choice between decorators shows all that it may apply.
    const declaration = ast.isConditionalExpression(applied) || ast.isBinaryExpression(applied) ? applied : undefined;
    return [
      {
        name: node.expression.getText().replace(/\(.*/s, ''),
        declaration,
        node,
        args: [],
        typeArguments: [],
        opaque: true,
      },
    ];
  }
  const body = functionOf(origin.declaration);
  return [
    { ...origin, node, args: [], typeArguments: [] },
    ...(body ? await expandBody(project, node, body, scope) : []),
  ];
}

async function expandCall(
  project: Project,
  node: ast.Decorator,
  call: ast.CallExpression,
  scope: Scope,
): Promise<Decorator[]> {
  const [origin, args] = await Promise.all([
    calleeOrigin(project, call, scope),
    evaluateAll(project, call.arguments, scope),
  ]);
  if (origin?.package === '@nestjs/common' && origin.name === 'applyDecorators') {
    return decoratorsIn(project, node, args);
  }
  const name = origin?.name ?? call.expression.getText();
  const decorator: Decorator = { ...origin, name, node, args, typeArguments: call.typeArguments ?? [] };
  if (!origin) return [{ ...decorator, opaque: true }];
  if (!functionOf(origin.declaration)) return [decorator];
  const result = await followCall(project, call, scope);
  if (!result) return [{ ...decorator, opaque: true }];
  const applied = await expand(project, node, result.node, result.scope);
  // A part with no source of its own to be judged by leaves the whole wrapper in doubt.
  const inDoubt = applied.some(({ opaque, declaration }) => opaque && !declaration);
  return [inDoubt ? { ...decorator, opaque: true } : decorator, ...applied];
}

/** A wrapper may be handed the decorator that it calls, or pick it from a table. */
async function calleeOrigin(project: Project, call: ast.CallExpression, scope: Scope): Promise<Origin | undefined> {
  const origin = await originOf(project, call.expression);
  if (origin && (origin.package || functionOf(origin.declaration))) return origin;
  const callee = await evaluate(project, call.expression, scope);
  return (callee instanceof Unknown && (await originOf(project, callee.node))) || origin;
}

/** Finds what a hand-written decorator applies: statements such as `Get(path)(target, key, descriptor)`. */
async function expandBody(project: Project, node: ast.Decorator, decorator: AppFunction, scope: Scope) {
  if (!decorator.body || scope.has(decorator)) return [];
  const inner = new Map(scope).set(decorator, undefined);
  const statements = ast.isBlock(decorator.body) ? decorator.body.statements : [decorator.body];
  const groups = statements.map(async (statement): Promise<Decorator[]> => {
    const holdsExpression = ast.isExpressionStatement(statement) || ast.isReturnStatement(statement);
    const call = unwrap((holdsExpression && statement.expression) || statement);
    if (!ast.isCallExpression(call)) return [];
    const callee = await evaluate(project, call.expression, inner);
    if (!(callee instanceof Unknown)) return [];
    if (ast.isCallExpression(callee.node)) return expandCall(project, node, callee.node, callee.scope);
    const origin = await originOf(project, call.expression);
    return origin?.package === 'class-validator' ? expandCall(project, node, call, inner) : [];
  });
  return (await Promise.all(groups)).flat();
}
