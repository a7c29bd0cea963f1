import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { evaluate, evaluateAll, isTruthy } from './constants';
import { localDeclarationOf, unwrap } from './names';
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
  if (!callee?.body || scope.has(callee)) return undefined;
  const variables = await bindParameters(project, callee, await evaluateAll(project, call.arguments, scope), scope);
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

/** Constants are evaluated when they are used, so only branches, pushes and returns need running. */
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
  if (ast.isExpressionStatement(statement)) return push(project, statement.expression, variables);
  if (!ast.isIfStatement(statement)) {
    return ast.isVariableStatement(statement) || ast.isDeclarationStatement(statement) ? 'end' : 'lost';
  }
  const condition = await isTruthy(project, await evaluate(project, statement.expression, variables));
  if (condition === undefined) return 'lost';
  const branch = condition ? statement.thenStatement : statement.elseStatement;
  return branch ? step(project, branch, variables) : 'end';
}

async function push(project: Project, expression: ast.Node, variables: Variables): Promise<Ending> {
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
