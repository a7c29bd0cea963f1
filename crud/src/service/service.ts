import type { FindManyOptions, ObjectLiteral, Repository } from 'typeorm';
import type { Row } from '../objects';
import { registryOf } from '../subscribers/observable';
import { scoped } from './ambient-scope';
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
    return run(this, EApiFunctionType.CREATE, options, properties as Row, (operations, invocation, values) =>
      operations.create(invocation, values),
    ) as Promise<E>;
  }

  /** Throws NotFoundException when no row matches. */
  get(properties: TApiFunctionGetProperties<E>, options?: IApiFunctionOptions): Promise<E> {
    return run(this, EApiFunctionType.GET, options, properties as FindManyOptions, (operations, invocation, find) =>
      operations.get(invocation, find),
    ) as Promise<E>;
  }

  /** One page, as `skip` and `take` select it, with the totals. */
  getList(
    properties: TApiFunctionGetListProperties<E> = {},
    options?: IApiFunctionOptions,
  ): Promise<IApiGetListResponseResult<E>> {
    return run(
      this,
      EApiFunctionType.GET_LIST,
      options,
      properties as FindManyOptions,
      (operations, invocation, find) => operations.getList(invocation, find),
    ) as Promise<IApiGetListResponseResult<E>>;
  }

  getMany(properties: TApiFunctionGetManyProperties<E> = {}, options?: IApiFunctionOptions): Promise<E[]> {
    return run(
      this,
      EApiFunctionType.GET_MANY,
      options,
      properties as FindManyOptions,
      (operations, invocation, find) => operations.getMany(invocation, find),
    ) as Promise<E[]>;
  }

  /** Changes only the given properties of one row. */
  async update(
    criteria: TApiFunctionUpdateCriteria<E>,
    properties: TApiFunctionUpdateProperties<E> | TApiFunctionValues<E>,
    options?: IApiFunctionOptions,
  ): Promise<E> {
    return run(this, EApiFunctionType.UPDATE, options, criteria as Row, (operations, invocation, where) =>
      operations.update(invocation, where, properties as Row),
    ) as Promise<E>;
  }

  /** Removes one row, softly if the entity has a `@DeleteDateColumn`. */
  delete(criteria: TApiFunctionDeleteCriteria<E>, options?: IApiFunctionOptions): Promise<void> {
    return run(this, EApiFunctionType.DELETE, options, criteria as Row, (operations, invocation, where) =>
      operations.delete(invocation, where),
    );
  }
}

export type Service = ApiServiceBase<ObjectLiteral>;

export function operationsOf<E extends ObjectLiteral>(service: ApiServiceBase<E>): Operations {
  if (service.repository) return Operations.of(service.repository.metadata);
  const parameter = '@InjectRepository(Entity) public repository: Repository<Entity>';
  throw new Error(`${service.constructor.name} has no repository. Add the constructor parameter ${parameter}.`);
}

/** `properties` is the argument that carries the scope. */
function run<E extends ObjectLiteral, Properties extends object, T>(
  service: ApiServiceBase<E>,
  type: EApiFunctionType,
  options: IApiFunctionOptions | undefined,
  properties: Properties,
  operate: (operations: Operations, invocation: Invocation, properties: Properties) => Promise<T>,
): Promise<T> {
  const operations = operationsOf(service);
  const { metadata, manager } = service.repository;
  const hooks = registryOf(service)?.hooks('function', metadata.target, type);
  const invocation = { type, hooks, manager: options?.manager ?? (manager.queryRunner ? manager : undefined) };
  return scoped(metadata.target, type, properties, (final) => operate(operations, invocation, final));
}
