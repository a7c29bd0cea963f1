export type {
  RouteContract,
  RouteDecorator,
  RouteDefinitions,
  RouteHandler,
  RouteInput,
  RouteResult,
} from './binding/define-routes';
export { defineRoutes, RouteDecorators } from './binding/define-routes';
export * from './config';
export * from './events';
export * from './forms';
/** What generated code calls. It changes with the compiler, so keep both at one version. */
export * as internal from './internal';
export * from './markers';
export { Returns, type ReturnsOptions } from './returns';
export * from './serialization';
export * from './validation';
