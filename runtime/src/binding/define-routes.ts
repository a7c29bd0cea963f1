import { Body, Headers, Logger, Param, Query, Req, RequestMapping, RequestMethod } from '@nestjs/common';
import type { Observable } from 'rxjs';
import type { ControllerClass, Handler } from './types';

/** One route of a contract, under a name such as `'GET /users/:id'`. */
export interface RouteContract {
  params?: unknown;
  query?: unknown;
  headers?: unknown;
  body?: unknown;
  response: unknown;
}

/** The parts of a request that a route declares, and the platform's request for anything else. */
export type RouteInput<Route, Request = unknown> = Omit<Route, 'response'> & { request?: Request };

export type RouteResult<Route extends RouteContract> =
  Route['response'] | PromiseLike<Route['response']> | Observable<Route['response']>;

export type RouteHandler<Route extends RouteContract, Request = unknown> = (
  input: RouteInput<Route, Request>,
) => RouteResult<Route>;

/** The build reads the route's types from `Route`. */
export type RouteDecorator<Route extends RouteContract> = <Method extends (...args: never[]) => RouteResult<Route>>(
  target: object,
  key: string | symbol,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

export interface RouteDefinitions<Routes extends Record<keyof Routes, RouteContract>, Request> {
  /** Serves the named route with an ordinary method, whose parameters and result must fit the contract. */
  ApplyRoute<Name extends keyof Routes & string>(name: Name): RouteDecorator<Routes[Name]>;
  /** Serves the named route with a controller property, whose argument and result are inferred. */
  route<Name extends keyof Routes & string>(
    name: Name,
    handler: RouteHandler<Routes[Name], Request>,
  ): RouteHandler<Routes[Name], Request>;
}

const DECORATORS = 'tsgonest:routeDecorators';
const knownRoutes = new Set<string>();

/** Binds controllers to a map of routes, so that each route's name is written once. */
export function defineRoutes<Routes extends Record<keyof Routes, RouteContract>, Request = unknown>(): RouteDefinitions<
  Routes,
  Request
> {
  return {
    ApplyRoute: (name) => mappingOf(name),
    route(name, handler) {
      if (!knownRoutes.has(name)) {
        knownRoutes.add(name);
        new Logger('tsgonest').warn(`${name} is not served: route() needs a controller built by tsgonest`);
      }
      return handler;
    },
  };
}

/** Gives a `route()` property the decorators that Nest allows only on methods: guards, `HttpCode` and the rest. */
export function RouteDecorators(...decorators: MethodDecorator[]): PropertyDecorator {
  return (target, key) => {
    const applied: MethodDecorator[] = Reflect.getOwnMetadata(DECORATORS, target, key) ?? [];
    Reflect.defineMetadata(DECORATORS, [...decorators, ...applied], target, key);
  };
}

function mappingOf(name: string): MethodDecorator {
  const [verb = '', path] = name.split(' ');
  const method = RequestMethod[verb as keyof typeof RequestMethod];
  if (typeof method !== 'number' || path === undefined) {
    throw new Error(`"${name}" is not a route's name; write a verb and a path, such as "GET /users"`);
  }
  return RequestMapping({ method, path });
}

/**
 * Nest looks for routes on the prototype, before any instance exists. This adds a method
 * there that calls the property, and returns its key, which the property must not shadow.
 */
export function installPropertyRoute(controller: ControllerClass, property: string, name: string): string {
  const { prototype } = controller;
  const key = `route:${property}`;
  const method: Handler = function (params, query, headers, body, request) {
    return Reflect.get(this, property)({ params, query, headers, body, request });
  };
  Object.defineProperty(method, 'name', { value: property });
  // sidecar/src/contract-first gives each part the index that it has here.
  const parts = [Param(), Query(), Headers(), Body(), Req()];
  for (const [index, decorate] of parts.entries()) decorate(prototype, key, index);
  Reflect.defineMetadata('design:paramtypes', Array(parts.length).fill(Object), prototype, key);

  const decorators = [mappingOf(name), ...(Reflect.getMetadata(DECORATORS, prototype, property) ?? [])];
  const descriptor = { value: method, writable: true, configurable: true };
  Object.defineProperty(prototype, key, Reflect.decorate(decorators, prototype, key, descriptor));
  knownRoutes.add(name);
  return key;
}
