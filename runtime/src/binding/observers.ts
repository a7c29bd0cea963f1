import { Inject, Optional } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import type { ControllerClass, Handler, PlatformResponse } from './types';

const INTERCEPTORS = '__interceptors__';
const CONFIG = Symbol('tsgonest.applicationConfig');

/** How a result may reach the platform without anything in the app seeing a difference. */
export type Delivery = 'object' | 'text' | 'bytes';

/** Global interceptors are known only to the application, so each controller instance is given its config. */
export function injectApplicationConfig(controller: ControllerClass): void {
  const injected: { key: unknown }[] = Reflect.getMetadata('self:properties_metadata', controller) ?? [];
  if (injected.some(({ key }) => key === CONFIG)) return;
  Inject(ApplicationConfig)(controller.prototype, CONFIG);
  Optional()(controller.prototype, CONFIG);
}

/**
 * Returns the function that picks a route's delivery. Whatever it cannot rule out means `object`,
 * as does Express, where middleware often replaces `res.json`.
 */
export function deliveryChooser(
  key: string,
  handler: Handler,
): (instance: object, response?: PlatformResponse) => Delivery {
  // Interceptors and hooks are fixed once an app listens, so the answer holds until another app or route asks.
  let last: { context: RouteContext; delivery: Delivery } | undefined;
  return (instance, response) => {
    const context = response && fastifyInternal<RouteContext>(Reflect.get(response, 'request'), 'fastify.context');
    if (!response || !context) return 'object';
    if (last?.context !== context) {
      const wrappedAgain = Reflect.get(instance, key) !== handler;
      last = { context, delivery: wrappedAgain || isIntercepted(instance, handler) ? 'object' : deliveryFor(context) };
    }
    return response.hasHeader('content-type') || fastifyInternal(response, 'fastify.reply.serializer')
      ? 'object'
      : last.delivery;
  };
}

function isIntercepted(instance: object, handler: Handler): boolean {
  const config: ApplicationConfig | undefined = Reflect.get(instance, CONFIG);
  if (!config) return true;
  const lists: (unknown[] | undefined)[] = [
    config.getGlobalInterceptors(),
    config.getGlobalRequestInterceptors(),
    Reflect.getMetadata(INTERCEPTORS, instance.constructor),
    Reflect.getMetadata(INTERCEPTORS, handler),
  ];
  return lists.some((list) => list?.length);
}

/** Fastify's record of a route. A hook list is null when it is empty. */
interface RouteContext {
  schema?: { response?: unknown };
  preSerialization?: unknown;
  onSend?: unknown;
}

function deliveryFor(context: RouteContext): Delivery {
  const ownSerializer = context.schema?.response ?? fastifyInternal(context, 'fastify.replySerializerDefault');
  if (ownSerializer || context.preSerialization !== null) return 'object';
  return context.onSend === null ? 'bytes' : 'text';
}

const symbols = new Map<string, symbol>();

/** Fastify has no public way to ask for a route's hooks or serializer, so its symbols are found by description. */
function fastifyInternal<T>(owner: object | undefined, description: string): T | undefined {
  if (!owner) return undefined;
  let symbol = symbols.get(description);
  if (!symbol || !(symbol in owner)) {
    symbol = Object.getOwnPropertySymbols(owner).find((candidate) => candidate.description === description);
    if (!symbol) return undefined;
    symbols.set(description, symbol);
  }
  return Reflect.get(owner, symbol);
}
