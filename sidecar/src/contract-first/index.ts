import * as ast from 'typescript/ast';
import type { Parameter, Route } from '../model';
import type { Context } from '../reader/context';
import {
  type ControllerScope,
  checksWithin,
  describeRoute,
  readControllerScope,
  readResult,
  readRoute,
} from '../routes';
import { forbidsBody } from '../routes/statuses';
import { decoratorsIn, decoratorsOf, writtenDecorators } from '../syntax/decorators';
import { textOfName } from '../syntax/names';
import { isOurs } from '../syntax/packages';
import { errorAt, positionOf } from '../syntax/positions';
import { type Contract, contractOf, type Part } from './contract';
import { fitParameter } from './fit';

/** Reads the routes that a controller takes from a route map, with `@ApplyRoute()` or `route()`. */
export async function readContractRoutes(context: Context, node: ast.ClassDeclaration): Promise<Route[]> {
  const scope = await readControllerScope(context, node);
  const routes = await Promise.all([
    ...scope.methods.flatMap((method) => (method.decorators.every(isKnown) ? [] : readMethod(scope, method.node))),
    ...node.members.filter(ast.isPropertyDeclaration).map((property) => readProperty(scope, property)),
  ]);
  return routes.filter((route) => route !== undefined);
}

function isKnown(decorator: { package?: string }): boolean {
  return decorator.package?.startsWith('@nestjs/') === true;
}

async function readMethod(scope: ControllerScope, node: ast.MethodDeclaration): Promise<Route | undefined> {
  const { context } = scope;
  const candidates = writtenDecorators(node).map(({ expression }) => contractOf(context, expression, 'ApplyRoute'));
  const contract = (await Promise.all(candidates)).find(Boolean);
  if (!contract) return undefined;
  const route = await readRoute(scope, node, { method: contract.method, paths: [contract.path] });
  const taken = await Promise.all(
    (route.parameters ?? []).map((parameter) => fitParameter(context, contract, node, parameter)),
  );
  // What the handler does not take still belongs to the route.
  const untaken = contract.parts.filter(
    (part) => !taken.some((parameter) => parameter.in === part.in && !parameter.name),
  );
  const documented = await Promise.all(untaken.map((part) => parameterOf(context, contract, part, false)));
  const parameters = [...taken, ...documented.map((parameter) => ({ ...parameter, index: -1 }))];
  if (route.response.body === 'binary' || forbidsBody(route.response.status)) return { ...route, parameters };
  const handlesResponse = route.response.body === 'empty';
  const result = await resultOf(context, contract, checksWithin(scope.checks, node).serialization && !handlesResponse);
  return { ...route, parameters, response: { ...route.response, type: undefined, serialize: undefined, ...result } };
}

async function readProperty(scope: ControllerScope, node: ast.PropertyDeclaration): Promise<Route | undefined> {
  const { context } = scope;
  const contract = node.initializer && (await contractOf(context, node.initializer, 'route'));
  if (!contract) return undefined;
  const handler = textOfName(node.name);
  if (!handler || ast.getCombinedModifierFlags(node) & ast.ModifierFlags.Static) {
    const message = 'route() must be assigned to an instance property with a plain name.';
    context.report(errorAt(node.name, 'route-property', message, 'Remove `static`, `#` or the computed name.'));
    return undefined;
  }
  const checks = checksWithin(scope.checks, node);
  const [decorators, result, parameters] = await Promise.all([
    attachedDecorators(context, node),
    resultOf(context, contract, checks.serialization),
    Promise.all(contract.parts.map((part) => parameterOf(context, contract, part, checks.validation))),
  ]);
  const { method, path } = contract;
  const response = { status: method === 'POST' ? 201 : 200, ...result };
  const draft = { handler, position: positionOf(node.name), method, paths: [path], parameters, response };
  return describeRoute(scope, { ...draft, property: true }, { node, decorators }, checks);
}

/** The method decorators in a property's `@RouteDecorators(…)`. */
async function attachedDecorators({ project }: Context, node: ast.PropertyDeclaration) {
  const holders = (await decoratorsOf(project, node)).filter(
    (decorator) => isOurs(decorator.package) && decorator.name === 'RouteDecorators',
  );
  return (await Promise.all(holders.map((holder) => decoratorsIn(project, holder.node, holder.args)))).flat();
}

function resultOf(context: Context, { response, call }: Contract, enforced: boolean) {
  return readResult(context, response, { at: call, direction: 'output', enforced });
}

async function parameterOf(context: Context, { call }: Contract, part: Part, validate: boolean): Promise<Parameter> {
  const type = await context.types.read(part.type, { at: call, direction: 'input', enforced: validate });
  const contentType = part.in === 'body' ? 'application/json' : undefined;
  return { index: part.index, in: part.in, type, optional: part.optional, validate, contentType };
}
