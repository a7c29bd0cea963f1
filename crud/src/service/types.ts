import type { EntityManager, FindManyOptions, FindOneOptions, FindOptionsWhere } from 'typeorm';

/** Unlike TypeORM's `DeepPartial`, this leaves a branded string or number what it is. */
export type TApiPartial<T> = unknown extends T
  ? T
  : T extends Whole
    ? T
    : T extends readonly (infer Item)[]
      ? TApiPartial<Item>[]
      : { [Name in keyof T]?: TApiPartial<T[Name]> };

type Whole = string | number | bigint | boolean | Date | Uint8Array | PromiseLike<unknown> | CallableFunction;

export type TApiFunctionCreateProperties<E> = TApiPartial<E>;
export type TApiFunctionUpdateProperties<E> = TApiPartial<E>;
export type TApiFunctionUpdateCriteria<E> = FindOptionsWhere<E>;
export type TApiFunctionDeleteCriteria<E> = FindOptionsWhere<E>;
export type TApiFunctionGetProperties<E> = FindOneOptions<E>;
export type TApiFunctionGetListProperties<E> = FindManyOptions<E>;
export type TApiFunctionGetManyProperties<E> = FindManyOptions<E>;

/** Values to write, in which a relation may also be given as its key. */
export type TApiFunctionValues<E> = {
  [Name in keyof E]?: TApiPartial<E[Name]> | KeyOf<NonNullable<E[Name]>>;
};

type KeyOf<T> = T extends readonly (infer Item)[] ? KeyOf<Item>[] : T extends { id: infer Key } ? Key : never;

export interface IApiFunctionOptions {
  /** Joins a transaction that the caller has opened. */
  manager?: EntityManager;
}

export interface IApiGetListResponseResult<E> {
  items: E[];
  /** The number of items on this page. */
  count: number;
  currentPage: number;
  totalCount: number;
  totalPages: number;
}

export enum EApiFunctionType {
  CREATE = 'create',
  GET = 'get',
  GET_LIST = 'getList',
  GET_MANY = 'getMany',
  UPDATE = 'update',
  DELETE = 'delete',
}
