import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { followCall, functionOf } from '../syntax/calls';
import { type Constant, type ConstantObject, evaluate, fieldsOf, Unknown } from '../syntax/constants';
import { declaredNameOf } from '../syntax/names';
import { classOf, originOf } from '../syntax/origin';
import { baseExpressionOf } from './lineage';
import { isNest } from './nest';

/**
 * The options of Nest's ValidationPipe, also behind a factory or a subclass that only configures it.
 * Any other pipe gives `undefined`.
 */
export async function validationOptionsOf(project: Project, pipe: Constant): Promise<ConstantObject | undefined> {
  if (!(pipe instanceof Unknown)) return undefined;
  const { node, scope } = pipe;
  if (ast.isCallExpression(node)) {
    const made = await followCall(project, node, scope);
    return made && validationOptionsOf(project, await evaluate(project, made.node, made.scope));
  }
  const origin = await originOf(project, ast.isNewExpression(node) ? node.expression : node);
  const factory = functionOf(origin?.declaration ?? node);
  if (factory?.body) {
    const last = ast.isBlock(factory.body) ? factory.body.statements.findLast(ast.isReturnStatement) : undefined;
    const made = last?.expression ?? factory.body;
    return ast.isNewExpression(made) ? validationOptionsOf(project, new Unknown(made, scope)) : undefined;
  }
  const subclass = classOf(origin);
  if (!(subclass ? await onlyConfigures(project, subclass) : isNest(origin, 'ValidationPipe'))) return undefined;
  const options = (subclass && superArgumentOf(subclass)) ?? (ast.isNewExpression(node) && node.arguments?.[0]);
  return options ? fieldsOf(await evaluate(project, options, scope)) : {};
}

/** Whether a class extends ValidationPipe and leaves `transform` alone. */
async function onlyConfigures(project: Project, subclass: ast.ClassDeclaration): Promise<boolean> {
  const base = baseExpressionOf(subclass);
  const overrides = subclass.members.some((member) => declaredNameOf(member) === 'transform');
  return base !== undefined && !overrides && isNest(await originOf(project, base), 'ValidationPipe');
}

function superArgumentOf(subclass: ast.ClassDeclaration): ast.Node | undefined {
  const find = (node: ast.Node): ast.Node | undefined =>
    ast.isCallExpression(node) && node.expression.kind === ast.SyntaxKind.SuperKeyword
      ? node.arguments[0]
      : node.forEachChild(find);
  return subclass.members.find(ast.isConstructorDeclaration)?.forEachChild(find);
}
