import type { Type } from '@nestjs/common';
import { markObservable } from '../subscribers/observable';

export interface TApiServiceProperties<E> {
  entity: Type<E>;
}

const ENTITY = 'tsgonest:crud:service-entity';

/** Names the entity of a class that extends `ApiServiceBase`. */
export function ApiService<E>({ entity }: TApiServiceProperties<E>): ClassDecorator {
  return (service) => {
    if (typeof service.prototype.getList !== 'function') {
      throw new Error(`${service.name} has @ApiService, so it must extend ApiServiceBase<${entity.name}>.`);
    }
    Reflect.defineMetadata(ENTITY, entity, service);
  };
}

/** Lets function subscribers see this service's calls. */
export function ApiServiceObservable(): ClassDecorator {
  return markObservable;
}

export function entityOfService(service: object): unknown {
  return Reflect.getMetadata(ENTITY, service);
}
