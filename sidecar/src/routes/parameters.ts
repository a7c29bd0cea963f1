import type * as ast from 'typescript/ast';
import { TypeFlags } from 'typescript/async';
import type { Doc, Parameter } from '../model';
import type { Context } from '../reader/context';
import { type Decorator, decoratorsOf, writtenDecorators } from '../syntax/decorators';
import { docOf, jsdocOf, textsOf } from '../syntax/jsdoc';
import { textOfName } from '../syntax/names';
import { warningAt } from '../syntax/positions';
import { alternativesOf, isString } from '../types/alternatives';
import { type Checks, checksWithin } from './checks';
import { type Input, inputOf, passesThrough, takesOverResponse } from './inputs';
import type { Method } from './lineage';
import { reportOpaqueWrappers } from './mapping';
import { isNest, isOwn } from './nest';
import type { ControllerScope } from './scope';
import { parametersOf } from './signature';
import { firstArgument } from './swagger-parameters';
import { readUploads, uploadInterceptorOf } from './uploads';
import { readValue } from './value';

/** A handler's parameter with the decorators that Nest applies to it. */
export interface Argument {
  node: ast.ParameterDeclaration;
  index: number;
  decorators: readonly Decorator[];
}

export function argumentsOf({ project }: Context, method: Method): Promise<Argument[]> {
  const decoratorsAt = (owner: Method, index: number): Promise<readonly Decorator[]> | Decorator[] => {
    const node = parametersOf(owner.node)[index];
    if (node && writtenDecorators(node).length > 0) return decoratorsOf(project, node, owner.scope);
    return owner.overridden ? decoratorsAt(owner.overridden, index) : [];
  };
  return Promise.all(
    parametersOf(method.node).map(async (node, index) => ({
      node,
      index,
      decorators: await decoratorsAt(method, index),
    })),
  );
}

/** The `@Res()` or `@Next()` that leaves the response to the handler, if there is one. */
export function responderAmong(args: readonly Argument[]): Decorator | undefined {
  const decorators = args.flatMap((argument) => argument.decorators);
  return decorators.some(passesThrough) ? undefined : decorators.find(takesOverResponse);
}

/** Reads all that a handler takes from the request. */
export async function readParameters(
  scope: ControllerScope,
  method: Method,
  args: readonly Argument[],
  checks: Checks,
) {
  const { context } = scope;
  const interceptor = await uploadInterceptorOf(context.project, [...method.decorators, ...scope.decorators]);
  const inputs = args.map((argument) => inputOf(context, argument.decorators));
  const groups = args.map(async (argument, index): Promise<Parameter[]> => {
    reportOpaqueWrappers(context, argument.decorators);
    const input = inputs[index];
    if (!input) return [];
    if (isNest(input.decorator, 'RawBody')) return inputs.some(isParsedBody) ? [] : [rawBody];
    if (await hasUnreadableName(context, input)) return [];
    const { validation } = checksWithin(checks, argument.node);
    const read = input.in === 'file' ? readUploads : readValue;
    const parameter = await read({ scope, method, argument, input, validation, interceptor });
    return parameter ? [{ ...parameter, doc: parameterDoc(method, argument) }] : [];
  });
  const parameters = (await Promise.all(groups)).flat();
  const isMultipart = interceptor !== undefined || inputs.some((input) => isOwn(input?.decorator, 'FormDataBody'));
  const stated = statedContentType(scope, method) ?? (isMultipart ? 'multipart/form-data' : undefined);
  return parameters.map((parameter) => withContentType(context, parameter, stated));
}

const rawBody: Parameter = { index: -1, in: 'body', type: { kind: 'binary' } };

function isParsedBody(input: Input | undefined): boolean {
  return input?.in === 'body' && !isNest(input.decorator, 'RawBody');
}

async function hasUnreadableName(context: Context, { doubtful, decorator }: Input): Promise<boolean> {
  if (!doubtful) return false;
  const type = await context.project.checker.getTypeAtLocation(doubtful.node);
  const members = type.isUnionType() ? await type.getTypes() : [type];
  if (!members.some(({ flags }) => flags & TypeFlags.StringLike)) return false;
  const message = `The name in @${decorator.name}() is only known when the app runs, so this parameter is neither validated nor documented.`;
  context.report(warningAt(decorator.node, 'unreadable-name', message, 'Use a literal, a constant or an enum member.'));
  return true;
}

/** A parameter's own comment, or its `@param` in the handler's. */
function parameterDoc(method: Method, { node }: Argument): Doc {
  const name = textOfName(node.name);
  const described = textsOf(jsdocOf(method.node).tags, 'param')
    .map((text) => /^(?:\{[^}]*\}\s*)?\[?([\w$]+)\S*\s+(?:-\s*)?(.+)$/s.exec(text))
    .find((match) => match?.[1] === name);
  return { ...(described && { description: described[2] }), ...docOf(node) };
}

function statedContentType(scope: ControllerScope, method: Method): string | undefined {
  const statedBy = ({ node, decorators }: Method | ControllerScope) =>
    textsOf(jsdocOf(node).tags, 'contentType')[0] ?? firstArgument(decorators, 'ApiConsumes');
  return statedBy(method) ?? statedBy(scope);
}

function withContentType(context: Context, parameter: Parameter, stated: string | undefined): Parameter {
  if (parameter.in === 'file') return { ...parameter, contentType: 'multipart/form-data' };
  if (parameter.in !== 'body') return parameter;
  return { ...parameter, contentType: stated ?? impliedContentType(context, parameter) };
}

function impliedContentType(context: Context, { name, type }: Parameter): string {
  const [first, ...rest] = name ? [] : alternativesOf(context, type);
  if (first?.kind === 'binary' && rest.length === 0) return 'application/octet-stream';
  return first && [first, ...rest].every(isString) ? 'text/plain' : 'application/json';
}
