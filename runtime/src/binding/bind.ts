import { interceptEvents } from '../events/interceptor';
import { receiveForms } from '../forms/interceptor';
import { CONTENT_TYPE } from '../returns';
import { type ArgumentBinding, checkArguments } from './arguments';
import { installPropertyRoute } from './define-routes';
import { dropInheritedSlots, type Exchange, readSlot, reserveSlot } from './exchange';
import { injectApplicationConfig } from './observers';
import { createReplier, type Replier, type ReplyBinding } from './reply';
import { readTextBody } from './text-body';
import type { ControllerClass, Handler } from './types';
import { shieldFromWhitelist } from './whitelist';

/** What the build worked out for one route. internal/inject writes these. */
export interface HandlerBinding {
  /** It is called at the first request, so that a large app starts without compiling the code of every route. */
  code?(): RouteCode;
  /** The verb and path of a route that is a class property. */
  route?: string;
  /** Whether the body is a multipart form. */
  multipart?: boolean;
  /** The indexes of the parameters whose class has no decorators, which a ValidationPipe with whitelist would empty. */
  whitelisted?: number[];
}

interface RouteCode {
  args?: ArgumentBinding[];
  reply?: ReplyBinding;
}

type Server = (instance: object, args: unknown[], exchange: Exchange) => unknown;

const SSE = '__sse__';

const originals = new WeakMap<Handler, Handler>();
const boundNames = new WeakMap<ControllerClass, string[]>();

/** Makes the router's calls to a controller check their input and cut their result. Direct calls stay as written. */
export function bind(controller: ControllerClass, bindings: Record<string, HandlerBinding>): void {
  const names = Object.keys(bindings);
  boundNames.set(controller, names);
  dropInheritedSlots(controller);
  for (const name of names) bindHandler(controller, name, bindings[name] as HandlerBinding);
  if (names.some((name) => bindings[name]?.code)) injectApplicationConfig(controller);
}

/** Whether the build has bound this route of this very class. */
export function isBound(controller: object, name: string): boolean {
  return boundNames.get(controller as ControllerClass)?.includes(name) ?? false;
}

function bindHandler(controller: ControllerClass, name: string, binding: HandlerBinding): void {
  const key = binding.route ? installPropertyRoute(controller, name, binding.route) : name;
  const current: Handler | undefined = controller.prototype[key];
  if (typeof current !== 'function') return;
  // A base class may have bound this method already, to its own type arguments.
  const original = originals.get(current) ?? current;
  const metadataKeys: unknown[] = Reflect.getOwnMetadataKeys(current);
  const isStream = metadataKeys.includes(SSE);
  const needsWrapper = binding.code || isStream || metadataKeys.includes(CONTENT_TYPE);
  if (!needsWrapper && original === current) return;
  const handler = wrap(controller, key, original, binding);
  copyIdentity(current, handler, metadataKeys);
  if (isStream) interceptEvents(handler);
  if (binding.multipart) receiveForms(handler);
  originals.set(handler, original);
  Object.defineProperty(controller.prototype, key, { value: handler, writable: true, configurable: true });
}

function wrap(controller: ControllerClass, key: string, original: Handler, binding: HandlerBinding): Handler {
  const restoreClasses = binding.whitelisted && shieldFromWhitelist(controller, key, binding.whitelisted);
  const slot = reserveSlot(controller, key, original);
  let serve: Server | undefined;

  return function handler(...args) {
    const exchange = readSlot(slot, args);
    if (!exchange) return original.apply(this, args);
    args.pop();
    if (!serve) {
      const { args: checks, reply } = binding.code?.() ?? {};
      const contentType: string | undefined = Reflect.getOwnMetadata(CONTENT_TYPE, original);
      const finish = createReplier(reply, { label: `${controller.name}.${original.name}`, key, handler, contentType });
      serve = createServer(original, restoreClasses ? checks?.map(restoreClasses) : checks, finish);
    }
    return serve(this, args, exchange);
  };
}

function createServer(original: Handler, checks: ArgumentBinding[] | undefined, finish: Replier | undefined): Server {
  const serve: Server = (instance, args, exchange) => {
    if (checks) checkArguments(checks, args, exchange.request);
    const result = original.apply(instance, args);
    return finish ? finish(result, instance, exchange) : result;
  };
  const textBody = checks?.find(({ from }) => from === 'text');
  if (!textBody) return serve;
  return (instance, args, exchange) => {
    const pending = readTextBody(exchange.request, args, textBody.index);
    return pending ? pending.then(() => serve(instance, args, exchange)) : serve(instance, args, exchange);
  };
}

/** Nest and its libraries read a handler's name, and the metadata that decorators left on the function. */
function copyIdentity(from: Handler, to: Handler, metadataKeys: unknown[]): void {
  Object.defineProperty(to, 'name', { value: from.name });
  Object.defineProperty(to, 'length', { value: from.length });
  Object.assign(to, from);
  for (const key of metadataKeys) Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, from), to);
}
