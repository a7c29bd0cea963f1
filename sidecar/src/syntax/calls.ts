import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { evaluate, evaluateAll, isTruthy } from './constants';
import { isConst, localDeclarationOf, unwrap } from './names';
import { originOf } from './origin';
import { type Constant, type Scope, Unknown } from './values';

export type AppFunction = ast.FunctionDeclaration | ast.MethodDeclaration | ast.FunctionExpression | ast.ArrowFunction;

type Variables = Map<ast.Node, Constant>;

/** Where running some statements ends: at a returned expression, after the last of them, or somewhere unknown. */
type Ending = ast.Node | 'end' | 'lost';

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

/** Whether an item of a list stands for any number of them. */
function isOpenSpread(item: Constant): boolean {
  return item instanceof Unknown && ast.isSpreadElement(item.node);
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

/** Constants are evaluated when they are used, so only branches, loops, changes and returns need running. */
async function run(project: Project, statements: readonly ast.Node[], variables: Variables): Promise<Ending> {
  for (const statement of statements) {
    const ending = await step(project, statement, variables);
    if (ending !== 'end') return ending;
  }
  return 'end';
}

async function step(project: Project, statement: ast.Node, variables: Variables): Promise<Ending> {
  if (ast.isReturnStatement(statement)) return statement.expression ?? 'lost';
  if (ast.isBlock(statement)) return run(project, statement.statements, variables);
  if (ast.isExpressionStatement(statement)) return change(project, statement.expression, variables);
  if (ast.isVariableStatement(statement)) return declare(project, statement, variables);
  if (ast.isForOfStatement(statement)) return loop(project, statement, variables);
  if (!ast.isIfStatement(statement)) return ast.isDeclarationStatement(statement) ? 'end' : 'lost';
  const condition = await isTruthy(project, await evaluate(project, statement.expression, variables));
  if (condition === undefined) return 'lost';
  const branch = condition ? statement.thenStatement : statement.elseStatement;
  return branch ? step(project, branch, variables) : 'end';
}

async function declare(project: Project, statement: ast.VariableStatement, variables: Variables): Promise<Ending> {
  for (const declaration of statement.declarationList.declarations) {
    if (isConst(declaration)) continue;
    const { initializer } = declaration;
    variables.set(declaration, initializer && (await evaluate(project, initializer, new Map(variables))));
  }
  return 'end';
}

async function loop(project: Project, statement: ast.ForOfStatement, variables: Variables): Promise<Ending> {
  const items = await evaluate(project, statement.expression, variables);
  const [variable] = ast.isVariableDeclarationList(statement.initializer) ? statement.initializer.declarations : [];
  if (!variable || !Array.isArray(items) || items.some(isOpenSpread)) return 'lost';
  for (const item of items) {
    const ending = await step(project, statement.statement, variables.set(variable, item));
    if (ending !== 'end') return ending;
  }
  return 'end';
}

/** Runs an assignment to a variable or a push onto a list. An unknown value keeps a copy of the variables as they were. */
async function change(project: Project, expression: ast.Node, variables: Variables): Promise<Ending> {
  if (ast.isBinaryExpression(expression) && expression.operatorToken.kind === ast.SyntaxKind.EqualsToken) {
    const target = ast.isIdentifier(expression.left) ? localDeclarationOf(expression.left) : undefined;
    if (!target || !variables.has(target)) return 'lost';
    variables.set(target, await evaluate(project, expression.right, new Map(variables)));
    return 'end';
  }
  if (!ast.isCallExpression(expression)) return 'lost';
  const callee = expression.expression;
  if (!ast.isPropertyAccessExpression(callee) || !ast.isIdentifier(callee.expression)) return 'end';
  const declaration = localDeclarationOf(callee.expression);
  const list = await evaluate(project, callee.expression, variables);
  if (!declaration || !Array.isArray(list)) return 'end';
  if (callee.name.text !== 'push') return 'lost';
  variables.set(declaration, [...list, ...(await evaluateAll(project, expression.arguments, new Map(variables)))]);
  return 'end';
}
