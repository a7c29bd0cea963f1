import { type ExecutionContext, Inject, type PipeTransform, type Type } from '@nestjs/common';
import { ModuleRef, ModulesContainer } from '@nestjs/core';
import { Instances } from '../instances';
import { Exchange } from './pipe';
import type { Part } from './routes';
import { Scopes } from './scopes';
import { WrittenEndpoint, type WrittenRoute } from './written-endpoint';

type Handler = (this: object, ...args: unknown[]) => unknown;
type Serve = (controller: object, args: unknown[], handle: (args: unknown[]) => unknown) => unknown;
type RouteArguments = Record<string, { index: number; data?: unknown; pipes?: object[] }>;

const ROUTE_ARGUMENTS = '__routeArguments__';
/** Nest keys an argument as `kind:index`. */
const partOfKind: Record<string, Part | undefined> = { 3: 'body', 4: 'query', 5: 'parameters' };

const ownPipes = new WeakSet<object>();
/** Only the router passes one of these, which tells its calls from direct ones. */
const routerCalls = new WeakSet<object>();

/** Wraps a written route, so that the router's calls to it go through a `WrittenEndpoint`. */
export function wrapWrittenRoute(prototype: object, route: Omit<WrittenRoute, 'parameters'>): Handler {
  const { methodName, key } = route;
  const written: Handler = Reflect.get(prototype, methodName);
  const declared = declaredArguments(prototype, methodName);
  const slot = Math.max(
    written.length,
    Reflect.getMetadata('design:paramtypes', prototype, methodName)?.length ?? 0,
    ...declared.map(([, { index }]) => index + 1),
  );
  const lastName = /:(\w+)\/?$/.exec([Reflect.getMetadata('path', written)].flat()[0])?.[1];
  const parameters = declared.flatMap(([name, { index, data }]) => {
    const part = partOfKind[name.split(':')[0] ?? ''];
    const field = part === 'parameters' && data !== undefined && data === lastName ? key : (data as string | undefined);
    return part ? [{ index, part, field }] : [];
  });
  Exchange(undefined, pipeFor({ ...route, parameters }))(prototype, methodName, slot);

  function handler(this: object, ...args: unknown[]): unknown {
    const serve = args[slot] as Serve;
    if (!routerCalls.has(serve)) return written.apply(this, args);
    return serve(this, args.slice(0, slot), (final) => written.apply(this, final));
  }
  Object.defineProperties(handler, { name: { value: written.name }, length: { value: written.length } });
  for (const name of Reflect.getMetadataKeys(written)) {
    Reflect.defineMetadata(name, Reflect.getMetadata(name, written), handler);
  }
  return Object.assign(handler, written);
}

/** The handler's arguments, less the one that a base class with `@ApiController` has added for its own options. */
function declaredArguments({ constructor: controller }: object, methodName: string) {
  const all: RouteArguments = Reflect.getMetadata(ROUTE_ARGUMENTS, controller, methodName) ?? {};
  const declared = Object.entries(all).filter(([, { pipes = [] }]) => !pipes.some((pipe) => ownPipes.has(pipe)));
  Reflect.defineMetadata(ROUTE_ARGUMENTS, Object.fromEntries(declared), controller, methodName);
  return declared;
}

function pipeFor(route: WrittenRoute): Type<PipeTransform> {
  class WrittenRoutePipe implements PipeTransform {
    private readonly endpoint: WrittenEndpoint;

    constructor(@Inject(ModuleRef) module: ModuleRef, @Inject(ModulesContainer) modules: ModulesContainer) {
      this.endpoint = new WrittenEndpoint(route, new Scopes(route.options, modules), new Instances(module));
    }

    transform(contextOf: () => ExecutionContext): Serve {
      const serve: Serve = (controller, args, handle) => this.endpoint.serve(controller, args, contextOf(), handle);
      routerCalls.add(serve);
      return serve;
    }
  }
  ownPipes.add(WrittenRoutePipe);
  return WrittenRoutePipe;
}
