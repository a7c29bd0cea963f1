import type { OnApplicationBootstrap, Type } from '@nestjs/common';
import { EApiRouteType } from '../controller/options';
import { EApiFunctionType } from '../service/types';
import { logger } from './hooks';
import { injectRegistry, registryOf } from './observable';

export type Level = 'route' | 'function';

export const operationsAt: Record<Level, string[]> = {
  route: Object.values(EApiRouteType),
  function: Object.values(EApiFunctionType),
};

export interface IApiSubscriberProperties<E> {
  entity: Type<E>;
  /** Higher runs first; ties run in the order of registration. The default is 0. */
  priority?: number;
}

export interface Subscription extends Required<IApiSubscriberProperties<unknown>> {
  level: Level;
}

const SUBSCRIPTIONS = 'tsgonest:crud:subscriptions';

/** Hooks into the routes of the entity's observable controllers. The class must be a provider. */
export function ApiRouteSubscriber<E>(properties: IApiSubscriberProperties<E>): ClassDecorator {
  return subscribe('route', properties);
}

/** Hooks into the methods of the entity's observable services. The class must be a provider. */
export function ApiFunctionSubscriber<E>(properties: IApiSubscriberProperties<E>): ClassDecorator {
  return subscribe('function', properties);
}

/** Write any of `onBefore…`, `onAfter…`, `onBeforeError…` and `onAfterError…` for a route, such as `onAfterGetList`. */
export abstract class ApiRouteSubscriberBase<E> {
  declare protected readonly subscribedEntity?: E;
}

/** Write any of `onBefore…`, `onAfter…`, `onBeforeError…` and `onAfterError…` for a method, such as `onBeforeCreate`. */
export abstract class ApiFunctionSubscriberBase<E> {
  declare protected readonly subscribedEntity?: E;
}

export function subscriptionsOf(target: object): Subscription[] {
  return Reflect.getMetadata(SUBSCRIPTIONS, target) ?? [];
}

function subscribe(level: Level, { entity, priority = 0 }: IApiSubscriberProperties<unknown>): ClassDecorator {
  return (target) => {
    if (!entity) throw new Error(`The entity of ${target.name} is undefined. Look for a circular import.`);
    if (subscriptionsOf(target).length === 0) warnWithoutModule(target);
    const own: Subscription[] = Reflect.getOwnMetadata(SUBSCRIPTIONS, target) ?? [];
    Reflect.defineMetadata(SUBSCRIPTIONS, [...own, { level, entity, priority }], target);
  };
}

/** Without the module, nothing of ours runs at start-up but the subscriber itself. */
function warnWithoutModule(target: { name: string; prototype: Partial<OnApplicationBootstrap> }): void {
  injectRegistry(target);
  const written = target.prototype.onApplicationBootstrap;
  target.prototype.onApplicationBootstrap = function () {
    if (!registryOf(this))
      logger.warn(`${this.constructor.name} can never fire: no module imports ApiSubscriberModule.`);
    return written?.call(this);
  };
}
