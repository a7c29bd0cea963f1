import type { ExecutionContext } from '@nestjs/common';
import type { EntityMetadata } from 'typeorm';
import { assign } from '../service/values';
import type { IApiAuthenticationRequest, IApiRequestData } from '../subscribers/contexts';
import type { Hooks } from '../subscribers/hooks';
import type { Payload } from './input';
import { type ControllerOptions, EApiRouteType } from './options';

type PlatformRequest = IApiAuthenticationRequest & Pick<IApiRequestData, 'headers' | 'ip'>;

/** One request to a route that has subscribers. */
export interface HookedRequest<Prepared> {
  type: EApiRouteType;
  methodName: string;
  options: ControllerOptions;
  metadata: EntityMetadata;
  context: ExecutionContext;
  prepare(payload: Payload): Promise<Prepared>;
  operate(payload: Payload, prepared: Prepared): unknown;
}

/** Serves a request between the route hooks. */
export async function serveWithHooks<Prepared>(
  hooks: Hooks,
  given: Payload,
  hooked: HookedRequest<Prepared>,
): Promise<unknown> {
  const { type, methodName, options, metadata, context } = hooked;
  const request: PlatformRequest = context.switchToHttp().getRequest();
  let payload = { authenticationRequest: request, headers: request.headers, ip: request.ip, ...given };
  let entity: unknown = assign(metadata, metadata.create(), { ...given.body, ...given.parameters });
  const { authorizationDecision } = request;
  const data = { method: type, methodName, entityMetadata: metadata, properties: options, authorizationDecision };
  const shared = (extra?: object) => ({ ROUTE_TYPE: type, ENTITY: entity, DATA: { ...data, ...extra } });
  let isPrepared = false;
  try {
    payload = { ...payload, ...(await hooks.run('onBefore', shared(), payload)) };
    const prepared = await hooked.prepare(payload);
    isPrepared = true;
    const result = await hooked.operate(payload, prepared);
    // A written route that answers through @Res() leaves the hooks no row to look at.
    if (result === undefined && type !== EApiRouteType.DELETE) return result;
    if (type !== EApiRouteType.GET_LIST) entity = result ?? entity;
    return await hooks.run('onAfter', shared(payload), result);
  } catch (error) {
    await hooks.notify(isPrepared ? 'onAfterError' : 'onBeforeError', shared(payload), error);
    throw error;
  }
}
