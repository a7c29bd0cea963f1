import type * as ast from 'typescript/ast';
import type { Parameter } from '../model';
import type { Context } from '../reader/context';
import { parametersOf } from '../routes/signature';
import { errorAt } from '../syntax/positions';
import { type Contract, memberOf, PARTS } from './contract';

/**
 * Gives a method's parameter the contract's type, or reports that it cannot take it. TypeScript checks
 * the result through the decorator's type, but cannot see which part of a request a parameter holds.
 */
export async function fitParameter(
  context: Context,
  contract: Contract,
  method: ast.MethodDeclaration,
  parameter: Parameter,
): Promise<Parameter> {
  const node = parametersOf(method)[parameter.index];
  const key = PARTS.find((part) => part.in === parameter.in)?.key;
  if (!node || !key) return parameter;
  const { checker } = context.project;
  const part = contract.parts.find((candidate) => candidate.key === key);
  const member = part && parameter.name ? await memberOf(checker, part.type, parameter.name) : part;
  const place = parameter.name ? `${key}.${parameter.name}` : key;
  const refuse = (message: string, hint: string) => {
    context.report(errorAt(node.name, 'route-mismatch', message, hint));
    return parameter;
  };
  if (!member)
    return refuse(`'${contract.name}' has no ${place}.`, 'Add it to the route map, or remove the parameter.');
  // A pipe's output is not what the client sends.
  if (!parameter.validate) return parameter;
  if (!(await checker.isTypeAssignableTo(member.type, await checker.getTypeAtLocation(node)))) {
    const expected = await checker.typeToString(member.type);
    return refuse(`This parameter cannot take the ${place} of '${contract.name}'.`, `Declare it as ${expected}.`);
  }
  const type = await context.types.read(member.type, { at: node, direction: 'input', enforced: true });
  return { ...parameter, type, optional: member.optional, default: parameter.default ?? context.types.defaultOf(type) };
}
