import { Body, Controller, HttpCode, Param, Query, RequestMapping, type Type, UseGuards } from '@nestjs/common';
import { MetadataScanner } from '@nestjs/core';
import { getMetadataArgsStorage } from 'typeorm';
import { displayName } from '../entity/metadata';
import { markObservable } from '../subscribers/observable';
import { extendsDerivedDto } from '../validation/derived-dto';
import { rulesOf } from '../validation/libraries';
import { CONTROLLER_OPTIONS, type ControllerOptions, EApiRouteType, type IApiControllerProperties } from './options';
import { Exchange, pipeFor, type Serve } from './pipe';
import { type RouteDefinition, routeShapes } from './routes';
import { wrapWrittenRoute } from './written-routes';

type Prototype = Record<string, object>;

const GENERATED = 'tsgonest:crud:generated';

/** Gives a controller the six routes of an entity. The class needs a `service` property, and a build by tsgonest. */
export function ApiController<E>(properties: IApiControllerProperties<E>): ClassDecorator {
  const options = properties as ControllerOptions;
  return (controller) => {
    if (!options.entity) throw new Error(`The entity of ${controller.name} is undefined. Look for a circular import.`);
    Reflect.defineMetadata(CONTROLLER_OPTIONS, options, controller);
    if (!Reflect.hasOwnMetadata('path', controller)) {
      Controller(options.path ?? displayName(options.entity).toLowerCase())(controller);
    }
    const key = primaryKeyOf(options.entity);
    const prototype: Prototype = controller.prototype;
    const written = writtenRoutesOf(prototype);
    const routes = Object.values(EApiRouteType)
      .filter((type) => options.routes?.[type]?.isEnabled !== false)
      .map((type) => {
        const route = { controller, options, type, key };
        const replacement =
          written.find((name) => name === type) ?? written.find((name) => serves(prototype, name, route));
        return { route, replacement };
      });
    for (const methodName of written) {
      const replaces = routes.find(({ replacement }) => replacement === methodName)?.route.type;
      define(prototype, methodName, wrapWrittenRoute(prototype, { options, methodName, key, replaces }));
    }
    for (const { route, replacement } of routes) {
      const { guards = [], decorators = [] } = options.routes?.[route.type] ?? {};
      if (!replacement) install(prototype, route);
      const added = [...decorators, ...(guards.length > 0 ? [UseGuards(...guards)] : [])];
      decorate(prototype, replacement ?? route.type, added);
    }
  };
}

/** Lets route subscribers see the requests to this controller's routes, and to those that override them. */
export function ApiControllerObservable(): ClassDecorator {
  return markObservable;
}

function primaryKeyOf(entity: Type): string {
  const isInLineage = (target: unknown) => target === entity || Object.prototype.isPrototypeOf.call(target, entity);
  const primary = getMetadataArgsStorage().columns.filter(
    ({ target, options }) => options.primary && isInLineage(target),
  );
  const [key, another] = new Set(primary.map(({ propertyName }) => propertyName));
  if (key && !another) return key;
  throw new Error(`@ApiController needs ${entity.name} to be a TypeORM entity with exactly one primary column.`);
}

/** Inherited ones too: their wrappers go onto the class first, or Nest would try `:id` before their `stats`. */
function writtenRoutesOf(prototype: Prototype): string[] {
  return new MetadataScanner().getAllMethodNames(prototype).filter((name) => {
    const method = prototype[name] as object;
    return Reflect.hasMetadata('method', method) && !Reflect.hasMetadata(GENERATED, method);
  });
}

function pathOf({ type, key }: RouteDefinition): string {
  return routeShapes[type].parts.includes('parameters') ? `:${key}` : '';
}

/** Whether a written method has the verb and path of a generated route, under another name. */
function serves(prototype: Prototype, name: string, route: RouteDefinition): boolean {
  const method = prototype[name] as object;
  const shape = (path: string) => path.replace(/^\/|\/$/g, '').replace(/^:\w+$/, ':');
  const paths: string[] = [Reflect.getMetadata('path', method)].flat();
  return (
    Reflect.getMetadata('method', method) === routeShapes[route.type].method &&
    !Reflect.hasMetadata('__version__', method) &&
    paths.some((path) => shape(path) === shape(pathOf(route)))
  );
}

function install(prototype: Prototype, route: RouteDefinition): void {
  const { type, key, options } = route;
  const { method, parts } = routeShapes[type];
  const handler = function (this: object, ...args: unknown[]) {
    return (args[parts.length] as Serve)(this, args);
  };
  define(prototype, type, Object.defineProperty(handler, 'name', { value: type }));
  Reflect.defineMetadata(GENERATED, true, handler);

  const pipe = pipeFor(route);
  const sources = { parameters: Param(key), query: Query(), body: Body(pipe) };
  const parameters = [...parts.map((part) => sources[part]), Exchange(undefined, pipe)];
  for (const [index, parameter] of parameters.entries()) parameter(prototype, type, index);

  // A global ValidationPipe sees only a class with rules: with `whitelist`, it would empty any other body.
  const dto = options.routes?.[type]?.dto?.body;
  const bodyType = typeof dto === 'function' && rulesOf(dto).length > 0 && !extendsDerivedDto(dto) ? dto : Object;
  const types = [...parts.map((part) => (part === 'body' ? bodyType : Object)), Object];
  Reflect.defineMetadata('design:paramtypes', types, prototype, type);
  const mapping = RequestMapping({ method, path: pathOf(route) });
  decorate(prototype, type, [mapping, ...(type === EApiRouteType.DELETE ? [HttpCode(204)] : [])]);
}

function define(prototype: object, name: string, value: unknown): void {
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

function decorate(prototype: object, name: string, decorators: (MethodDecorator | PropertyDecorator)[]): void {
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  Object.defineProperty(prototype, name, Reflect.decorate(decorators, prototype, name, descriptor));
}
