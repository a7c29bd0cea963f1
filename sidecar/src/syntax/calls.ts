import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { evaluate, evaluateAll } from './constants';
import { unwrap } from './names';
import { originOf } from './origin';
import { run, type Variables } from './statements';
import { type Constant, isOpenSpread, type Scope, Unknown } from './values';

export type AppFunction = ast.FunctionDeclaration | ast.MethodDeclaration | ast.FunctionExpression | ast.ArrowFunction;

/** The function that a declaration is or holds, if its body is there to read. */
export function functionOf(declaration: ast.Node | undefined): AppFunction | undefined {
  if (!declaration) return undefined;
  const node = unwrap(ast.hasInitializer(declaration) ? (declaration.initializer ?? declaration) : declaration);
  if (ast.isArrowFunction(node) || ast.isFunctionExpression(node)) return node;
  return (ast.isFunctionDeclaration(node) || ast.isMethodDeclaration(node)) && node.body ? node : undefined;
}

/** Steps into a call of one of the app's functions, and gives the expression that it returns for these arguments. */
export async function followCall(project: Project, call: ast.CallExpression, scope: Scope) {
  const callee = functionOf((await originOf(project, call.expression))?.declaration);
  return callee && enter(project, callee, await evaluateAll(project, call.arguments, scope), scope);
}

/** Works out `map`, `flatMap` or `filter` on a list; `undefined` when the callback cannot be followed. */
export async function applyCallback(project: Project, list: Constant[], method: string, callback: Constant) {
  if (!(callback instanceof Unknown) || list.some(isOpenSpread)) return undefined;
  if (callback.node.getText() === 'Boolean') return method === 'filter' ? list.filter(Boolean) : undefined;
  const callee = functionOf((await originOf(project, callback.node))?.declaration ?? callback.node);
  const endings = await Promise.all(
    list.map((item, index) => callee && enter(project, callee, [item, index], callback.scope)),
  );
  if (!endings.every((ending) => ending !== undefined)) return undefined;
  const results = await Promise.all(endings.map(({ node, scope }) => evaluate(project, node, scope)));
  if (method !== 'filter') return method === 'map' ? results : results.flat();
  return results.some((result) => result instanceof Unknown)
    ? undefined
    : list.filter((_item, index) => results[index]);
}

async function enter(project: Project, callee: AppFunction, args: Constant[], scope: Scope) {
  if (!callee.body || scope.has(callee)) return undefined;
  const variables = await bindParameters(project, callee, args, scope);
  const ending = ast.isBlock(callee.body) ? await run(project, callee.body.statements, variables) : callee.body;
  return typeof ending === 'string' ? undefined : new Unknown(unwrap(ending), variables);
}

async function bindParameters(project: Project, callee: AppFunction, args: Constant[], scope: Scope) {
  // Marking the function as entered ends any recursion.
  const variables: Variables = new Map(scope).set(callee, undefined);
  for (const [index, parameter] of callee.parameters.entries()) {
    const given = parameter.dotDotDotToken ? args.slice(index) : args[index];
    const fallback = given === undefined && parameter.initializer;
    variables.set(parameter, fallback ? await evaluate(project, fallback, variables) : given);
  }
  return variables;
}
