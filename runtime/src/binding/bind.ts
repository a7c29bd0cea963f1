import { interceptEvents } from '../events/interceptor';
import { receiveForms } from '../forms/interceptor';
import { CONTENT_TYPE } from '../returns';
import { type ArgumentBinding, checkArguments } from './arguments';
import { installPropertyRoute } from './define-routes';
import { dropInheritedSlots, type Exchange, readSlot, reserveSlot } from './exchange';
import { injectApplicationConfig } from './observers';
import { createReplier, type ReplyBinding } from './reply';
import { readTextBody } from './text-body';
import type { ControllerClass, Handler } from './types';
import { shieldFromWhitelist } from './whitelist';

/** What the build worked out for one route. internal/inject writes these. */
export interface HandlerBinding {
  args?: ArgumentBinding[];
  reply?: ReplyBinding;
  /** The verb and path of a route that is a class property. */
  route?: string;
}

const SSE = '__sse__';

const originals = new WeakMap<Handler, Handler>();
const boundNames = new WeakMap<ControllerClass, ReadonlySet<string>>();

/** Makes the router's calls to a controller check their input and cut their result. Direct calls stay as written. */
export function bind(controller: ControllerClass, bindings: Record<string, HandlerBinding>): void {
  boundNames.set(controller, new Set(Object.keys(bindings)));
  dropInheritedSlots(controller);
  for (const [name, binding] of Object.entries(bindings)) {
    const key = binding.route ? installPropertyRoute(controller, name, binding.route) : name;
    const current: Handler | undefined = controller.prototype[key];
    if (typeof current !== 'function') continue;
    // A base class may have bound this method already, to its own type arguments.
    const original = originals.get(current) ?? current;
    const isStream = Reflect.hasOwnMetadata(SSE, current);
    const needsWrapper = binding.args || binding.reply || isStream || Reflect.hasOwnMetadata(CONTENT_TYPE, current);
    if (!needsWrapper && original === current) continue;
    const handler = wrap(controller, key, original, binding);
    copyIdentity(current, handler);
    if (isStream) interceptEvents(handler);
    if (binding.args?.some(({ from }) => from === 'multipart')) receiveForms(handler);
    originals.set(handler, original);
    Object.defineProperty(controller.prototype, key, { value: handler, writable: true, configurable: true });
  }
  if (Object.values(bindings).some(({ reply }) => reply?.write)) injectApplicationConfig(controller);
}

/** Whether the build has bound this route of this very class. */
export function isBound(controller: object, name: string): boolean {
  return boundNames.get(controller as ControllerClass)?.has(name) ?? false;
}

function wrap(controller: ControllerClass, key: string, original: Handler, binding: HandlerBinding): Handler {
  const { reply } = binding;
  const checks = binding.args && shieldFromWhitelist(controller, key, binding.args);
  const slot = reserveSlot(controller, key, original);
  const textBody = checks?.find(({ from }) => from === 'text');
  const contentType: string | undefined = Reflect.getOwnMetadata(CONTENT_TYPE, original);
  const finish = createReplier(reply, { label: `${controller.name}.${original.name}`, key, handler, contentType });

  function serve(instance: object, args: unknown[], exchange: Exchange): unknown {
    if (checks) checkArguments(checks, args, exchange.request);
    const result = original.apply(instance, args);
    return finish ? finish(result, instance, exchange) : result;
  }

  function handler(this: object, ...args: unknown[]): unknown {
    const exchange = readSlot(slot, args);
    if (!exchange) return original.apply(this, args);
    args.pop();
    const pending = textBody && readTextBody(exchange.request, args, textBody.index);
    return pending ? pending.then(() => serve(this, args, exchange)) : serve(this, args, exchange);
  }
  return handler;
}

/** Nest and its libraries read a handler's name, and the metadata that decorators left on the function. */
function copyIdentity(from: Handler, to: Handler): void {
  Object.defineProperty(to, 'name', { value: from.name });
  Object.defineProperty(to, 'length', { value: from.length });
  Object.assign(to, from);
  for (const key of Reflect.getOwnMetadataKeys(from))
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, from), to);
}
