// The client under Duck Query's names, for code that moves from it.
export * from './index';
export {
  type Client as DuckQueryClient,
  createClient as createDuckQueryClient,
  createClient as createDuckQuery,
  type RouteMap as DuckApiRoutes,
  type RouteMeta as DuckRouteMeta,
} from './index';
