import { Inject, Optional } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { interceptorsOf } from '../interceptors';
import { type Delivery, platformDelivery } from './platforms';
import type { ControllerClass, Handler, PlatformResponse } from './types';

const CONFIG = Symbol('tsgonest.applicationConfig');

/** Global interceptors are known only to the application, so each controller instance is given its config. */
export function injectApplicationConfig(controller: ControllerClass): void {
  const injected: { key: unknown }[] = Reflect.getMetadata('self:properties_metadata', controller) ?? [];
  if (injected.some(({ key }) => key === CONFIG)) return;
  Inject(ApplicationConfig)(controller.prototype, CONFIG);
  Optional()(controller.prototype, CONFIG);
}

/** Returns the function that picks a route's delivery. Whatever it cannot rule out means `object`. */
export function deliveryChooser(
  key: string,
  handler: Handler,
): (instance: object, response?: PlatformResponse) => Delivery {
  // Interceptors are fixed once an app listens, so the answer holds until another app asks.
  let last: { config: ApplicationConfig; isObserved: boolean } | undefined;
  return (instance, response) => {
    const config: ApplicationConfig | undefined = Reflect.get(instance, CONFIG);
    if (!config || !response) return 'object';
    if (last?.config !== config) {
      const wrappedAgain = Reflect.get(instance, key) !== handler;
      last = { config, isObserved: wrappedAgain || isIntercepted(config, instance, handler) };
    }
    return last.isObserved || response.hasHeader('content-type') ? 'object' : platformDelivery(response);
  };
}

function isIntercepted(config: ApplicationConfig, instance: object, handler: Handler): boolean {
  const lists = [
    config.getGlobalInterceptors(),
    config.getGlobalRequestInterceptors(),
    interceptorsOf(instance.constructor),
    interceptorsOf(handler),
  ];
  return lists.some((list) => list.length > 0);
}
