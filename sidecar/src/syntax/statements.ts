import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { type AppFunction, functionOf } from './calls';
import { evaluate, evaluateAll, isTruthy } from './constants';
import { isConst, localDeclarationOf } from './names';
import { type Constant, fieldsOf, isObject, isOpenSpread } from './values';

export type Variables = Map<ast.Node, Constant>;

/** Where running some statements ends: at a returned expression, after the last of them, or somewhere unknown. */
type Ending = ast.Node | 'end' | 'lost';

/** Constants are evaluated when they are used, so only branches, loops, changes and returns need running. */
export async function run(project: Project, statements: readonly ast.Node[], variables: Variables): Promise<Ending> {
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

/** Runs a statement's effect. An unknown value keeps a copy of the variables as they were. */
async function change(project: Project, expression: ast.Node, variables: Variables): Promise<Ending> {
  if (ast.isCallExpression(expression)) return callForEffect(project, expression, variables);
  if (!ast.isBinaryExpression(expression) || expression.operatorToken.kind !== ast.SyntaxKind.EqualsToken)
    return 'lost';
  const { left, right } = expression;
  const holder = ast.isPropertyAccessExpression(left) ? left.expression : left;
  const target = ast.isIdentifier(holder) ? localDeclarationOf(holder) : undefined;
  const [before, value] = await evaluateAll(project, [holder, right], new Map(variables));
  if (!target || !(holder === left ? variables.has(target) : isObject(before))) return 'lost';
  variables.set(
    target,
    ast.isPropertyAccessExpression(left) ? { ...fieldsOf(before), [left.name.text]: value } : value,
  );
  return 'end';
}

async function callForEffect(project: Project, call: ast.CallExpression, variables: Variables): Promise<Ending> {
  const callee = ast.isPropertyAccessExpression(call.expression) ? call.expression : undefined;
  const list = callee && (await evaluate(project, callee.expression, variables));
  const args = await evaluateAll(project, call.arguments, new Map(variables));
  if (!callee || !Array.isArray(list)) {
    // A function that is given a list or a callback may add to what is returned.
    return args.some(Array.isArray) || call.arguments.some(ast.isFunctionLike) ? 'lost' : 'end';
  }
  if (callee.name.text === 'forEach') return runForEach(project, list, functionOf(call.arguments[0]), variables);
  const target = ast.isIdentifier(callee.expression) ? localDeclarationOf(callee.expression) : undefined;
  if (!target || callee.name.text !== 'push') return 'lost';
  variables.set(target, [...list, ...args]);
  return 'end';
}

async function runForEach(
  project: Project,
  list: Constant[],
  callback: AppFunction | undefined,
  variables: Variables,
): Promise<Ending> {
  const [parameter, another] = callback?.parameters ?? [];
  if (!callback?.body || !parameter || another || list.some(isOpenSpread)) return 'lost';
  for (const item of list) {
    const perform = ast.isBlock(callback.body) ? step : change;
    if ((await perform(project, callback.body, variables.set(parameter, item))) !== 'end') return 'lost';
  }
  return 'end';
}
