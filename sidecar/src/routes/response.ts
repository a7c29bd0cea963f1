import type * as ast from 'typescript/ast';
import type { Response, Type } from '../model';
import type { Context } from '../reader/context';
import { asNumber, asString, fieldsOf, firstUnknown } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';
import { errorAt, warningAt } from '../syntax/positions';
import { alternativesOf, isShapeless } from '../types/alternatives';
import { findNest, isNest, isOwn } from './nest';
import { readResult } from './result';
import { forbidsBody } from './statuses';

/** Applies the decorators that shape a response to what the handler's result gives. */
export async function shapeResponse(
  context: Context,
  draft: Response,
  decorators: readonly Decorator[],
  enforced: boolean,
): Promise<{ response: Response; others: Response[] }> {
  const redirect = findNest(decorators, 'Redirect');
  const status = statusOf(context, findNest(decorators, 'HttpCode'), 0) ?? draft.status;
  const sent: Response = { ...draft, status, ...headersOf(decorators) };
  if (redirect) return { response: redirection(context, sent, redirect), others: [] };
  if (findNest(decorators, 'Render')) {
    const page = { body: 'value', type: { kind: 'string' }, serialize: false } as const;
    return { response: { contentType: 'text/html', ...sent, ...page }, others: [] };
  }
  const stated = decorators.filter((decorator) => isOwn(decorator, 'Returns'));
  const main = stated.find((decorator) => (asNumber(fieldsOf(decorator.args[0]).status) ?? 200) < 400);
  const [response, ...others] = await Promise.all([
    main ? withStatedResult(context, sent, main, enforced) : sent,
    ...stated
      .filter((other) => other !== main)
      .map((other) => statedResponse(context, { status, body: 'empty' }, other, false)),
  ]);
  return { response: withoutForbiddenBody(response as Response), others };
}

function statusOf(context: Context, decorator: Decorator | undefined, index: number): number | undefined {
  const status = decorator?.args[index];
  if (!decorator || status === undefined || typeof status === 'number') return asNumber(status);
  const message = `The status in @${decorator.name}() is only known when the app runs, so the documents show the default one.`;
  context.report(warningAt(decorator.node, 'unreadable-status', message, 'Use a number or a member of HttpStatus.'));
  return undefined;
}

function headersOf(decorators: readonly Decorator[]): Pick<Response, 'headers' | 'contentType'> {
  const found: Pick<Response, 'headers' | 'contentType'> = {};
  for (const decorator of decorators.toReversed()) {
    const [name, value] = decorator.args;
    if (!isNest(decorator, 'Header') || typeof name !== 'string' || typeof value !== 'string') continue;
    if (name.toLowerCase() === 'content-type') found.contentType = value;
    else found.headers = { ...found.headers, [name]: value };
  }
  return found;
}

function redirection(context: Context, sent: Response, redirect: Decorator): Response {
  const url = asString(redirect.args[0]);
  const headers = url ? { ...sent.headers, Location: url } : sent.headers;
  return { status: statusOf(context, redirect, 1) ?? 302, body: 'empty', headers };
}

function withoutForbiddenBody(response: Response): Response {
  if (!forbidsBody(response.status)) return response;
  const { status, description, headers } = response;
  return { status, body: 'empty', description, headers };
}

/** `@Returns<T>()` documents T. The result is cut to T too, unless T is plainly about something else. */
async function withStatedResult(context: Context, sent: Response, returns: Decorator, enforced: boolean) {
  const stated = await statedResponse(context, sent, returns, enforced);
  if (sent.body === 'events') return { ...stated, body: sent.body, type: stated.type ?? sent.type };
  if (sent.body === 'binary' && sent.type)
    return { ...stated, body: sent.body, type: sent.type, serialize: sent.serialize };
  if (!stated.serialize || !stated.type || stated.type === sent.type) return stated;
  if (!sent.type) return { ...stated, serialize: false };
  if (describes(context, stated.type, sent.type)) return stated;
  reportMismatch(context, returns.node);
  return { ...stated, serialize: false };
}

async function statedResponse(context: Context, sent: Response, returns: Decorator, enforced: boolean) {
  const unreadable = firstUnknown(returns.args[0]);
  if (unreadable) {
    const message = 'The options of @Returns() must be known at build time.';
    context.report(errorAt(returns.node, 'unreadable-returns', message, 'Use literals, constants or enum members.'));
  }
  const options = fieldsOf(returns.args[0]);
  const [type] = returns.typeArguments;
  const result = type && (await readResult(context, type, { at: returns.node, direction: 'output', enforced }));
  const response: Response = {
    ...sent,
    ...(result && { type: undefined, serialize: undefined, ...result }),
    status: asNumber(options.status) ?? sent.status,
    contentType: asString(options.contentType) ?? sent.contentType,
    description: asString(options.description) ?? sent.description,
  };
  return response;
}

/** Whether a result can have the stated form: the same kind of value, with every field that is required. */
function describes(context: Context, stated: Type, result: Type, depth = 3): boolean {
  const [forms, values] = [alternativesOf(context, stated), alternativesOf(context, result)];
  const fits = (form: Type, value: Type) => {
    if (isShapeless(value) || value.kind === 'custom' || value.kind === 'tuple') return true;
    if (form.kind === 'array' && value.kind === 'array') {
      return depth === 0 || describes(context, form.item, value.item, depth - 1);
    }
    if (form.kind !== 'object' || value.kind !== 'object') {
      return ![form.kind, value.kind].some((kind) => kind === 'object' || kind === 'array');
    }
    const has = (name: string) => value.indexes?.length || value.properties?.some((field) => field.name === name);
    return (form.properties ?? []).every((field) => field.optional || field.only === 'input' || has(field.name));
  };
  return values.length === 0 || forms.some((form) => values.some((value) => fits(form, value)));
}

function reportMismatch(context: Context, at: ast.Node): void {
  const message =
    'The handler does not return the type in @Returns(). That type is documented, and the result is sent uncut.';
  const hint = 'Return that type. If an interceptor makes it from the result, add `@tsgonest-ignore returns-mismatch`.';
  context.report(warningAt(at, 'returns-mismatch', message, hint));
}
