import { Req, Res } from '@nestjs/common';
import type { ControllerClass, Handler, PlatformRequest, PlatformResponse } from './types';

// Nest 10 to 12 keep these under the same keys, but export them from different paths.
const ROUTE_ARGUMENTS = '__routeArguments__';
const PASSTHROUGH = '__responsePassthrough__';
/** Nest keys an argument as `kind:index`; kinds 1 and 2 are the response and `next`. */
const TAKES_OVER_RESPONSE = /^[12]:/;

type RouteArguments = Record<string, { index: number }>;

/** The request being served, and its response unless the handler manages that itself. */
export interface Exchange {
  request: PlatformRequest;
  response?: PlatformResponse;
}

/** An extra parameter after a handler's own. Only the router fills it, which tells its calls from direct ones. */
export interface Slot {
  index: number;
  holdsResponse: boolean;
}

/** Our entries in Nest's metadata, and whether each turned passthrough on. */
const slotEntries = new WeakMap<object, boolean>();
const classesWithSlots = new WeakSet<object>();

export function reserveSlot(controller: ControllerClass, key: string, handler: Handler): Slot {
  const declared = inheritsSlots(controller) ? dropSlot(controller, key) : argumentsOf(controller, key);
  const index = Math.max(
    handler.length,
    Reflect.getMetadata('design:paramtypes', controller.prototype, key)?.length ?? 0,
    ...Object.values(declared).map((argument) => argument.index + 1),
  );
  const holdsResponse = !Object.keys(declared).some((name) => TAKES_OVER_RESPONSE.test(name));
  (holdsResponse ? Res({ passthrough: true }) : Req())(controller.prototype, key, index);
  const added = Object.values(argumentsOf(controller, key)).find((argument) => argument.index === index);
  slotEntries.set(added as object, holdsResponse);
  classesWithSlots.add(controller);
  return { index, holdsResponse };
}

export function readSlot({ index, holdsResponse }: Slot, args: unknown[]): Exchange | undefined {
  if (args.length !== index + 1) return undefined;
  const value = args[index] as { req?: PlatformRequest; request?: PlatformRequest; headers?: unknown } | undefined;
  if (typeof value !== 'object' || value === null) return undefined;
  if (!holdsResponse) return value.headers ? { request: value as PlatformRequest } : undefined;
  const request = value.request ?? value.req;
  return request?.headers ? { request, response: value as PlatformResponse } : undefined;
}

/** Nest merges an overriding method's parameters with its base's, and so with the base's slot. */
export function dropInheritedSlots(controller: ControllerClass): void {
  if (!inheritsSlots(controller)) return;
  for (const key of Object.getOwnPropertyNames(controller.prototype)) dropSlot(controller, key);
}

function inheritsSlots(controller: object): boolean {
  const base: object | null = Object.getPrototypeOf(controller);
  return base !== null && (classesWithSlots.has(base) || inheritsSlots(base));
}

/** Undoes a base class's slot for this class, and returns the parameters that the app declared. */
function dropSlot(controller: ControllerClass, key: string): RouteArguments {
  const all = argumentsOf(controller, key);
  const slot = Object.values(all).find((argument) => slotEntries.has(argument));
  const declared = slot ? Object.fromEntries(Object.entries(all).filter(([, argument]) => argument !== slot)) : all;
  if (slot) Reflect.defineMetadata(ROUTE_ARGUMENTS, declared, controller, key);
  const baseSlot = Object.values(argumentsOf(Object.getPrototypeOf(controller), key)).find((a) => slotEntries.has(a));
  if (baseSlot && slotEntries.get(baseSlot) && !Reflect.hasOwnMetadata(PASSTHROUGH, controller, key)) {
    Reflect.defineMetadata(PASSTHROUGH, false, controller, key);
  }
  return declared;
}

function argumentsOf(controller: object, key: string): RouteArguments {
  return Reflect.getMetadata(ROUTE_ARGUMENTS, controller, key) ?? {};
}
