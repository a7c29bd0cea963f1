import { Inject, Optional } from '@nestjs/common';
import type { SubscriberRegistry } from './registry';

/** The registry's injection token, and the property that it is injected into. */
export const REGISTRY = Symbol.for('tsgonest:crud:registry');

const OBSERVABLE = 'tsgonest:crud:observable';

/** Has Nest give each instance the registry, provided that the app imports ApiSubscriberModule. */
export function injectRegistry(target: { prototype: object }): void {
  Inject(REGISTRY)(target.prototype, REGISTRY);
  Optional()(target.prototype, REGISTRY);
}

export function registryOf(instance: object): SubscriberRegistry | undefined {
  return (instance as { [REGISTRY]?: SubscriberRegistry })[REGISTRY];
}

export function markObservable(target: { prototype: object }): void {
  Reflect.defineMetadata(OBSERVABLE, true, target);
  injectRegistry(target);
}

export function isMarkedObservable(target: object): boolean {
  return Reflect.hasMetadata(OBSERVABLE, target);
}
