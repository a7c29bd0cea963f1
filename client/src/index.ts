export type { CallConfig, Client, RequestOf, RouteError } from './calls';
export { createClient } from './client';
export type {
  EventPath,
  PathsByMethod,
  RouteErrors,
  RouteEvent,
  RouteMap,
  RouteMeta,
  RouteMethod,
  RouteMethods,
  RouteOf,
  RouteOfMethod,
  RoutePath,
  RouteReq,
  RouteReqMethod,
  RouteRes,
  RouteResMethod,
} from './routes';
