import type { EntityManager, EntityMetadata, ObjectLiteral, Repository } from 'typeorm';
import type { TApiListQuery } from '../controller/filters';
import type { EApiRouteType, IApiControllerProperties } from '../controller/options';
import type {
  EApiFunctionType,
  IApiGetListResponseResult,
  TApiFunctionCreateProperties,
  TApiFunctionDeleteCriteria,
  TApiFunctionGetListProperties,
  TApiFunctionGetManyProperties,
  TApiFunctionGetProperties,
  TApiFunctionUpdateProperties,
  TApiPartial,
} from '../service/types';

/** The platform's request, with what the app's guards have put on it. */
export interface IApiAuthenticationRequest {
  // biome-ignore lint/suspicious/noExplicitAny: only the app knows its user type
  user?: any;
  /** Whatever an authorization guard has stored under this name. */
  authorizationDecision?: unknown;
}

export interface IApiRequestData {
  authenticationRequest?: IApiAuthenticationRequest;
  headers: Record<string, string>;
  ip: string;
}

export interface IApiSubscriberRouteExecutionContextData<E> {
  method: EApiRouteType;
  /** The name of the controller's method. */
  methodName: string;
  entityMetadata: EntityMetadata;
  /** The options of `@ApiController`. */
  properties: IApiControllerProperties<E>;
  authorizationDecision?: unknown;
}

export interface IApiSubscriberRouteExecutionContextDataExtended<E, Body = E>
  extends IApiSubscriberRouteExecutionContextData<E>,
    IApiRequestData {
  body?: TApiPartial<Body>;
  parameters?: Partial<E>;
  query?: TApiListQuery;
}

export interface IApiSubscriberRouteErrorExecutionContext<
  E,
  Data = IApiSubscriberRouteExecutionContextDataExtended<E>,
> {
  readonly ROUTE_TYPE: EApiRouteType;
  /** The row once the service has returned it. Before that, an entity with what the request says of it. */
  readonly ENTITY: E;
  readonly DATA: Data;
}

export interface IApiSubscriberRouteExecutionContext<
  E,
  Result = E,
  Data = IApiSubscriberRouteExecutionContextDataExtended<E>,
> extends IApiSubscriberRouteErrorExecutionContext<E, Data> {
  result: Result;
}

type RouteBefore<E, Payload> = IApiSubscriberRouteExecutionContext<
  E,
  IApiRequestData & Payload,
  IApiSubscriberRouteExecutionContextData<E>
>;
type WithBody<E> = { body: TApiPartial<E> };
type WithKey<E> = { parameters: Partial<E> };

export type TApiSubscriberRouteBeforeCreateContext<E> = RouteBefore<E, WithBody<E>>;
export type TApiSubscriberRouteBeforeGetContext<E> = RouteBefore<E, WithKey<E>>;
export type TApiSubscriberRouteBeforeGetListContext<E> = RouteBefore<E, { query: TApiListQuery }>;
export type TApiSubscriberRouteBeforeUpdateContext<E> = RouteBefore<E, WithKey<E> & WithBody<E>>;
export type TApiSubscriberRouteBeforePartialUpdateContext<E> = RouteBefore<E, WithKey<E> & WithBody<E>>;
export type TApiSubscriberRouteBeforeDeleteContext<E> = RouteBefore<E, WithKey<E>>;

export type TApiSubscriberRouteAfterCreateContext<E> = IApiSubscriberRouteExecutionContext<E>;
export type TApiSubscriberRouteAfterGetContext<E> = IApiSubscriberRouteExecutionContext<E>;
export type TApiSubscriberRouteAfterGetListContext<E> = IApiSubscriberRouteExecutionContext<
  E,
  IApiGetListResponseResult<E>
>;
export type TApiSubscriberRouteAfterUpdateContext<E> = IApiSubscriberRouteExecutionContext<E>;
export type TApiSubscriberRouteAfterPartialUpdateContext<E> = IApiSubscriberRouteExecutionContext<E>;
export type TApiSubscriberRouteAfterDeleteContext<E> = IApiSubscriberRouteExecutionContext<E, undefined>;

export interface IApiSubscriberFunctionExecutionContextData<E> {
  /** In a write, the manager of its transaction. */
  eventManager: EntityManager;
  /** The entity's repository on `eventManager`. */
  repository: Repository<E & ObjectLiteral>;
}

export interface IApiSubscriberFunctionErrorExecutionContext<E, Data = IApiSubscriberFunctionExecutionContextData<E>> {
  readonly FUNCTION_TYPE: EApiFunctionType;
  /** In update and delete, the row as it was stored before. Otherwise an entity with what the call says of it. */
  readonly ENTITY: E;
  readonly DATA: Data;
}

export interface IApiSubscriberFunctionExecutionContext<
  E,
  Result = E,
  Data = IApiSubscriberFunctionExecutionContextData<E>,
> extends IApiSubscriberFunctionErrorExecutionContext<E, Data> {
  result: Result;
}

type Call<E, Result> = IApiSubscriberFunctionExecutionContext<E, Result>;

export type TApiSubscriberFunctionBeforeCreateContext<E> = Call<E, TApiFunctionCreateProperties<E>>;
export type TApiSubscriberFunctionBeforeGetContext<E> = Call<E, TApiFunctionGetProperties<E>>;
export type TApiSubscriberFunctionBeforeGetListContext<E> = Call<E, TApiFunctionGetListProperties<E>>;
export type TApiSubscriberFunctionBeforeGetManyContext<E> = Call<E, TApiFunctionGetManyProperties<E>>;
export type TApiSubscriberFunctionBeforeUpdateContext<E> = Call<E, TApiFunctionUpdateProperties<E>>;
export type TApiSubscriberFunctionBeforeDeleteContext<E> = Call<E, TApiFunctionDeleteCriteria<E>>;

export type TApiSubscriberFunctionAfterCreateContext<E> = Call<E, E>;
export type TApiSubscriberFunctionAfterGetContext<E> = Call<E, E>;
export type TApiSubscriberFunctionAfterGetListContext<E> = Call<E, E[]>;
export type TApiSubscriberFunctionAfterGetManyContext<E> = Call<E, E[]>;
export type TApiSubscriberFunctionAfterUpdateContext<E> = Call<E, E>;
export type TApiSubscriberFunctionAfterDeleteContext<E> = Call<E, E>;
