import type { AxiosError, AxiosInstance, AxiosRequestConfig, AxiosResponse } from 'axios';
import type {
  EventPath,
  PathsByMethod,
  RouteErrors,
  RouteEvent,
  RouteMethod,
  RouteMethods,
  RouteOfMethod,
  RoutePath,
  RouteResMethod,
} from './routes';

/** Axios's options for one call, without those that the route settles. */
export type CallConfig = Omit<AxiosRequestConfig, 'url' | 'method' | 'data'>;

/** What a call to the route takes. A part with nothing required may be left out. */
export type RequestOf<Route> = Route extends unknown
  ? Fields<'params', Route['params' & keyof Route]> &
      Fields<'query', WithDates<Route['query' & keyof Route]>> &
      Fields<'headers', Route['headers' & keyof Route]> &
      Body<Route['body' & keyof Route]>
  : never;

export interface Client<Routes> {
  /** The instance that sends the requests, for interceptors and defaults. */
  axios: AxiosInstance;
  get: Call<Routes, 'GET'>;
  post: Call<Routes, 'POST'>;
  put: Call<Routes, 'PUT'>;
  patch: Call<Routes, 'PATCH'>;
  del: Call<Routes, 'DELETE'>;

  byMethod<M extends RouteMethods<Routes>, P extends Paths<Routes>[M]>(
    method: M,
    path: P,
    ...rest: Rest<RouteOfMethod<Routes, P, M>>
  ): Answer<Routes, P, M>;

  /** Without a method or a body, it sends a GET. */
  request<P extends PathsByMethod<Routes, 'GET'>>(
    path: P,
    ...rest: Rest<RouteOfMethod<Routes, P, 'GET'>, { body?: never }, CallConfig & { method?: never }>
  ): Answer<Routes, P, 'GET'>;
  /** With a body and no method, it sends a POST. */
  request<P extends PathsByMethod<Routes, 'POST'>>(
    path: P,
    request: Rest<RouteOfMethod<Routes, P, 'POST'>, { body: NonNullable<unknown> | null }>[0],
    config?: CallConfig & { method?: never },
  ): Answer<Routes, P, 'POST'>;
  request<P extends RoutePath<Routes>, M extends RouteMethod<Routes, P> | Lowercase<RouteMethod<Routes, P>>>(
    path: P,
    request: Rest<RouteOfMethod<Routes, P, Uppercase<M>>>[0],
    config: CallConfig & { method: M },
  ): Answer<Routes, P, Uppercase<M>>;

  /** Reads a route's server-sent events. The request starts with the loop, and ends when the loop is left. */
  events<P extends EventPath<Routes>>(
    path: P,
    ...rest: Rest<RouteOfMethod<Routes, P, 'GET'>>
  ): AsyncGenerator<RouteEvent<Routes, P>, void, undefined>;

  /** Whether the server refused a call to that route, and with that status if one is given. */
  isError<M extends RouteMethods<Routes>, P extends Paths<Routes>[M], S extends ErrorStatus = ErrorStatus>(
    error: unknown,
    method: M,
    path: P,
    status?: S,
  ): error is RouteError<RouteErrors<Routes, P, M>, S>;
}

/** A refused call. Its response's `status` tells the type of its `data`, which is unknown for an undeclared status. */
export interface RouteError<Errors, Status extends number = ErrorStatus> extends AxiosError {
  response: AxiosResponse<unknown> & Refusal<[Errors] extends [never] ? unknown : Errors, Status>;
}

type Refusal<Errors, Status> =
  | { [S in Status & keyof Errors]: { status: S; data: Errors[S] } }[Status & keyof Errors]
  | ([Status] extends [keyof Errors] ? never : { status: Exclude<Status, keyof Errors>; data: unknown });

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Numeric<Text> = Text extends `${infer Value extends number}` ? Value : never;
/** Literals, since `number` would keep a test of the status from narrowing the body. */
type ErrorStatus = Numeric<`${3 | 4 | 5}${Digit}${Digit}`>;

type Call<Routes, M extends string> = <P extends PathsByMethod<Routes, M>>(
  path: P,
  ...rest: Rest<RouteOfMethod<Routes, P, M>>
) => Answer<Routes, P, M>;

/** A table, so that the paths of each method are listed once rather than at every call. */
type Paths<Routes> = { [M in RouteMethods<Routes>]: PathsByMethod<Routes, M> };

type Answer<Routes, P extends keyof Routes, M extends string> = Promise<AxiosResponse<RouteResMethod<Routes, P, M>>>;

type Empty = Record<never, never>;

/**
 * The arguments after the path. The `infer` hides the route until the path is known:
 * without it, the compiler works out the request of every route in the map.
 */
type Rest<Route, Limit = unknown, Config = CallConfig> = [Route] extends [infer Known]
  ? Arguments<RequestOf<Known> & Limit, Config>
  : never;

type Arguments<Request, Config> = Empty extends Request
  ? [request?: Request, config?: Config]
  : [request: Request, config?: Config];

type Fields<Name extends string, T> = [T] extends [never]
  ? { [K in Name]?: never }
  : Empty extends T
    ? { [K in Name]?: T }
    : undefined extends T
      ? { [K in Name]?: T }
      : { [K in Name]: T };

/** A body with no required field must still be sent. */
type Body<T> = [T] extends [never] ? { body?: never } : undefined extends T ? { body?: T } : { body: T };

/** A contract types a date as a string, and a query writes a Date as one. */
type WithDates<T> = string extends T
  ? T | Date
  : T extends string | number | boolean | bigint | Date
    ? T
    : { readonly [K in keyof T]: WithDates<T[K]> };
