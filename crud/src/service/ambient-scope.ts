import { AsyncLocalStorage } from 'node:async_hooks';
import { isObservable, Observable } from 'rxjs';
import { type Call, callOf, withCall } from './conditions';
import type { EApiFunctionType } from './types';

/** The scope of the request being served, for service calls that the app's own code makes. */
export interface AmbientScope {
  entity: unknown;
  callFor(type: EApiFunctionType): Call | Promise<Call>;
}

const storage = new AsyncLocalStorage<AmbientScope | undefined>();

export function within<T>(scope: AmbientScope, work: () => T): T {
  return storage.run(scope, work);
}

/** The same for a route's method. An Observable that it returns does its work later, when it is subscribed to. */
export function handleWithin(scope: AmbientScope, handle: () => unknown): unknown {
  const keep = (result: unknown) =>
    isObservable(result) ? new Observable((observer) => within(scope, () => result.subscribe(observer))) : result;
  const result = within(scope, handle);
  return result instanceof Promise ? result.then(keep) : keep(result);
}

/** Runs a service's operation in the ambient scope, if any. Its hooks are outside it, as under a generated route. */
export function scoped<Properties extends object, T>(
  entity: unknown,
  type: EApiFunctionType,
  properties: Properties,
  operate: (properties: Properties) => Promise<T>,
): Promise<T> {
  const ambient = storage.getStore();
  if (!ambient || ambient.entity !== entity) return operate(properties);
  return storage.run(undefined, async () =>
    operate(withCall({ ...properties }, { ...callOf(properties), ...(await ambient.callFor(type)) })),
  );
}
