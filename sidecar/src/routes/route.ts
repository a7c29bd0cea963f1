import type * as ast from 'typescript/ast';
import type { Response, Route } from '../model';
import type { Decorator } from '../syntax/decorators';
import { positionOf, warningAt } from '../syntax/positions';
import { type Checks, checksWithin } from './checks';
import { applyDescription, readDescription } from './description';
import type { Method } from './lineage';
import { type Mapping, reportUnreadablePath } from './mapping';
import { type Annotations, findNest, isOwn, versionsOf } from './nest';
import { argumentsOf, readParameters, responderAmong } from './parameters';
import { shapeResponse } from './response';
import { readResult } from './result';
import type { ControllerScope } from './scope';
import { resultTypeOf } from './signature';
import { applyStatedResponses } from './stated-responses';
import { applySwaggerParameters } from './swagger-parameters';

/** Reads one of a controller's methods, own or inherited, as a route. */
export async function readRoute(scope: ControllerScope, node: ast.MethodDeclaration, mapping: Mapping): Promise<Route> {
  const method = scope.methods.find((candidate) => candidate.node === node);
  if (!method) throw new Error(`${node.name.getText()} is not a method of ${scope.name}`);
  const checks = checksOf(scope, method);
  const args = await argumentsOf(scope.context, method);
  const responder = responderAmong(args);
  const status = mapping.method === 'POST' && !mapping.events ? 201 : 200;
  const [parameters, response] = await Promise.all([
    readParameters(scope, method, args, checks),
    responder ? ({ status, body: 'empty' } as const) : readOwnResponse(scope, method, status, mapping, checks),
  ]);
  const { method: verb, paths } = mapping;
  const draft: Route = {
    handler: method.name,
    position: positionOf(node.name),
    method: verb,
    paths,
    parameters,
    response,
  };
  const route = await describeRoute(scope, draft, method, checks, responder !== undefined);
  if (responder && !route.hidden && !statesResponse(method.decorators)) reportRawResponse(scope, responder);
  return route;
}

/**
 * Completes a route with what its JSDoc, its decorators and its controller say: version, status, headers,
 * `@Returns`, descriptions, tags, security and further responses. `raw` marks a handler that answers by itself.
 */
export async function describeRoute(
  scope: ControllerScope,
  draft: Route,
  annotations: Annotations = { decorators: [] },
  checks = scope.checks,
  raw = false,
): Promise<Route> {
  const { context } = scope;
  const { decorators } = annotations;
  const [description, shaped, versioned] = await Promise.all([
    readDescription(context, annotations),
    shapeResponse(context, draft.response, decorators, checks.serialization && !raw),
    readVersions(scope, findNest(decorators, 'Version')),
  ]);
  const others = [...shaped.others, ...(draft.others ?? [])];
  const route: Route = { ...draft, ...versioned, response: shaped.response, others };
  applyDescription(route, description, scope);
  applyStatedResponses(route, description.responses, scope.description.responses, raw);
  await applySwaggerParameters(context, route, [...decorators, ...scope.decorators]);
  return route;
}

async function readVersions({ context }: ControllerScope, version: Decorator | undefined): Promise<Partial<Route>> {
  if (!version) return {};
  const versions = await versionsOf(context.project, version.args[0]);
  if (!versions) reportUnreadablePath(context, version);
  return versions ? { versions } : { paths: undefined };
}

function checksOf(scope: ControllerScope, method: Method): Checks {
  const pattern = method.decorators.find(
    ({ package: from, name }) => from === '@nestjs/microservices' && /Pattern$|^Grpc/.test(name),
  );
  if (!pattern) return checksWithin(scope.checks, method.node);
  const message = `${method.name} handles messages as well as HTTP requests, so it is neither validated nor serialized.`;
  scope.context.report(warningAt(pattern.node, 'shared-handler', message, 'Give each transport a method of its own.'));
  return { validation: false, serialization: false };
}

async function readOwnResponse(
  scope: ControllerScope,
  method: Method,
  status: number,
  { events }: Mapping,
  checks: Checks,
): Promise<Response> {
  if (findNest(method.decorators, 'Redirect', 'Render')) return { status, body: 'empty' };
  const use = {
    at: method.node.type ?? method.node.name,
    direction: 'output',
    enforced: checks.serialization,
  } as const;
  const result = await readResult(scope.context, await resultTypeOf(scope, method), use);
  return events
    ? { status, body: 'events', type: result.type ?? { kind: 'unknown' }, serialize: result.type && result.serialize }
    : { status, ...result };
}

function statesResponse(decorators: readonly Decorator[]): boolean {
  const states = (decorator: Decorator) =>
    isOwn(decorator, 'Returns') || (decorator.package === '@nestjs/swagger' && decorator.name.endsWith('Response'));
  return decorators.some(states) || findNest(decorators, 'Redirect', 'Render') !== undefined;
}

function reportRawResponse({ context }: ControllerScope, responder: Decorator): void {
  const message = `With @${responder.name}() the handler answers by itself, so its response is neither serialized nor documented.`;
  const hint =
    'Use @Res({ passthrough: true }) and return the value, state the response with @Returns<T>(), or add `@tsgonest-ignore uses-raw-response`.';
  context.report(warningAt(responder.node, 'uses-raw-response', message, hint));
}
