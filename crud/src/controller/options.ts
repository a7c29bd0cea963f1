import type { Type } from '@nestjs/common';
import type { TApiGuard } from '../entity/describe';
import type { Row } from '../objects';
import type { Where } from '../service/conditions';
import type { IApiRequestValidator } from '../validation/constraints';

/** Each value is also the name of the controller's method. */
export enum EApiRouteType {
  CREATE = 'create',
  GET_LIST = 'getList',
  GET = 'get',
  UPDATE = 'update',
  PARTIAL_UPDATE = 'partialUpdate',
  DELETE = 'delete',
}

export enum EApiDtoType {
  BODY = 'body',
  QUERY = 'query',
  PARAMETERS = 'parameters',
  RESPONSE = 'response',
}

export interface IApiDtoType<T> {
  readonly type?: T;
}

/** Names an interface or a type alias where an option needs a value: `dto: { body: dtoOf<NewPost>() }`. */
export function dtoOf<T>(): IApiDtoType<T> {
  return {};
}

export interface IApiControllerRouteProperties {
  isEnabled?: boolean;
  guards?: TApiGuard[];
  decorators?: (MethodDecorator | PropertyDecorator)[];
  /** Relations to load in full, such as `author` or `author.company`. */
  relations?: string[];
  /** Types in place of the derived ones. For the list, `response` is the type of one item. */
  dto?: { body?: Type | IApiDtoType<unknown>; response?: Type | IApiDtoType<unknown> };
  autoDto?: { [Part in Exclude<EApiDtoType, EApiDtoType.RESPONSE>]?: { validators?: IApiRequestValidator[] } };
}

export interface IApiControllerListRouteProperties extends IApiControllerRouteProperties {
  /** The default is 20, or `maxLimit` if that is less. */
  defaultLimit?: number;
  /** The default is 100. */
  maxLimit?: number;
}

export interface IApiControllerProperties<E> {
  entity: Type<E>;
  /** For a class without `@Controller()`. The default is the entity's name in lower case. */
  path?: string;
  routes?: {
    [Route in EApiRouteType]?: Route extends EApiRouteType.GET_LIST
      ? IApiControllerListRouteProperties
      : IApiControllerRouteProperties;
  };
  /** The rows that a request may read and write. A condition that holds `undefined` or `null` is a 403. */
  scope?: TApiScope<NoInfer<E>>;
  /** By relation, the related rows that a body may name. The default is the scope of the related entity's controllers. */
  relationScopes?: { [Name in keyof NoInfer<E>]?: TApiScope };
}

// biome-ignore lint/suspicious/noExplicitAny: the app annotates the request with its platform's type
export type TApiScope<E = Row> = (request: any, route: EApiRouteType) => Where<E> | Promise<Where<E>>;

export type ControllerOptions = IApiControllerProperties<Record<string, unknown>>;

export const CONTROLLER_OPTIONS = 'tsgonest:crud:controller';

export function optionsOfController(controller: object): ControllerOptions | undefined {
  return Reflect.getMetadata(CONTROLLER_OPTIONS, controller);
}
