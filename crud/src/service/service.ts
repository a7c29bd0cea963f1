import type { Type } from '@nestjs/common';
import type { FindManyOptions, ObjectLiteral, Repository } from 'typeorm';
import type { Row } from '../objects';
import { markObservable, registryOf } from '../subscribers/observable';
import { type Invocation, Operations } from './operations';
import {
  EApiFunctionType,
  type IApiFunctionOptions,
  type IApiGetListResponseResult,
  type TApiFunctionCreateProperties,
  type TApiFunctionDeleteCriteria,
  type TApiFunctionGetListProperties,
  type TApiFunctionGetManyProperties,
  type TApiFunctionGetProperties,
  type TApiFunctionUpdateCriteria,
  type TApiFunctionUpdateProperties,
  type TApiFunctionValues,
} from './types';

/** Reads and writes one entity. Each write and its function hooks share a transaction. */
export abstract class ApiServiceBase<E extends ObjectLiteral> {
  abstract readonly repository: Repository<E>;

  async create(
    properties: TApiFunctionCreateProperties<E> | TApiFunctionValues<E>,
    options?: IApiFunctionOptions,
  ): Promise<E> {
    return (await operationsOf(this).create(invoke(this, EApiFunctionType.CREATE, options), properties as Row)) as E;
  }

  /** Throws NotFoundException when no row matches. */
  get(properties: TApiFunctionGetProperties<E>, options?: IApiFunctionOptions): Promise<E> {
    const invocation = invoke(this, EApiFunctionType.GET, options);
    return operationsOf(this).get(invocation, properties as FindManyOptions) as Promise<E>;
  }

  /** One page, as `skip` and `take` select it, with the totals. */
  getList(
    properties: TApiFunctionGetListProperties<E> = {},
    options?: IApiFunctionOptions,
  ): Promise<IApiGetListResponseResult<E>> {
    const invocation = invoke(this, EApiFunctionType.GET_LIST, options);
    const page = operationsOf(this).getList(invocation, properties as FindManyOptions);
    return page as Promise<IApiGetListResponseResult<E>>;
  }

  getMany(properties: TApiFunctionGetManyProperties<E> = {}, options?: IApiFunctionOptions): Promise<E[]> {
    const invocation = invoke(this, EApiFunctionType.GET_MANY, options);
    return operationsOf(this).getMany(invocation, properties as FindManyOptions) as Promise<E[]>;
  }

  /** Changes only the given properties of one row. */
  async update(
    criteria: TApiFunctionUpdateCriteria<E>,
    properties: TApiFunctionUpdateProperties<E> | TApiFunctionValues<E>,
    options?: IApiFunctionOptions,
  ): Promise<E> {
    const invocation = invoke(this, EApiFunctionType.UPDATE, options);
    return (await operationsOf(this).update(invocation, criteria, properties as Row)) as E;
  }

  /** Removes one row, softly if the entity has a `@DeleteDateColumn`. */
  delete(criteria: TApiFunctionDeleteCriteria<E>, options?: IApiFunctionOptions): Promise<void> {
    return operationsOf(this).delete(invoke(this, EApiFunctionType.DELETE, options), criteria);
  }
}

export function operationsOf<E extends ObjectLiteral>(service: ApiServiceBase<E>): Operations {
  if (service.repository) return Operations.of(service.repository.metadata);
  const parameter = '@InjectRepository(Entity) public repository: Repository<Entity>';
  throw new Error(`${service.constructor.name} has no repository. Add the constructor parameter ${parameter}.`);
}

function invoke<E extends ObjectLiteral>(
  service: ApiServiceBase<E>,
  type: EApiFunctionType,
  options: IApiFunctionOptions | undefined,
): Invocation {
  const { metadata, manager } = service.repository;
  const hooks = registryOf(service)?.hooks('function', metadata.target, type);
  return { type, hooks, manager: options?.manager ?? (manager.queryRunner ? manager : undefined) };
}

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
