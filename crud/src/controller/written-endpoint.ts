import type { ExecutionContext } from '@nestjs/common';
import { concatMap, isObservable } from 'rxjs';
import type { EntityMetadata } from 'typeorm';
import type { Instances } from '../instances';
import { copyOf, isPlainObject, isRow, memoize, type Row } from '../objects';
import { handleWithin } from '../service/ambient-scope';
import type { Call } from '../service/conditions';
import { type Service } from '../service/service';
import { EApiFunctionType } from '../service/types';
import { registryOf } from '../subscribers/observable';
import type { Payload } from './input';
import { type ControllerOptions, EApiRouteType } from './options';
import { Presenter } from './presenter';
import { serveWithHooks } from './route-hooks';
import { type Part, routeShapes } from './routes';
import type { Scopes } from './scopes';

/** A route that the app wrote in a class with `@ApiController`. */
export interface WrittenRoute {
  options: ControllerOptions;
  methodName: string;
  key: string;
  /** The generated route whose place it takes. */
  replaces?: EApiRouteType;
  /** The handler's parameters that take a part of the request, or one `field` of it. */
  parameters: { index: number; part: Part; field?: string }[];
}

/** One call of a route's method by the router. */
interface Serving {
  controller: object;
  metadata?: EntityMetadata;
  context: ExecutionContext;
  args: unknown[];
  handle(args: unknown[]): unknown;
}

const routeTypeOfFunction: Record<EApiFunctionType, EApiRouteType> = {
  [EApiFunctionType.CREATE]: EApiRouteType.CREATE,
  [EApiFunctionType.GET]: EApiRouteType.GET,
  [EApiFunctionType.GET_LIST]: EApiRouteType.GET_LIST,
  [EApiFunctionType.GET_MANY]: EApiRouteType.GET_LIST,
  [EApiFunctionType.UPDATE]: EApiRouteType.PARTIAL_UPDATE,
  [EApiFunctionType.DELETE]: EApiRouteType.DELETE,
};

/** Gives a written route the scope and the response guards, and an override the route hooks as well. */
export class WrittenEndpoint {
  private readonly presenterFor: (metadata: EntityMetadata) => Presenter;

  constructor(
    private readonly route: WrittenRoute,
    private readonly scopes: Scopes,
    instances: Instances,
  ) {
    this.presenterFor = memoize((metadata) => new Presenter(metadata, loadedWith(metadata), instances));
  }

  /** Stays synchronous where it can, since a handler may return a stream. */
  serve(controller: object, args: unknown[], context: ExecutionContext, handle: (args: unknown[]) => unknown): unknown {
    const { replaces } = this.route;
    const metadata = (controller as { service?: Service }).service?.repository?.metadata;
    const request: unknown = context.switchToHttp().getRequest();
    const result = replaces
      ? this.replace(replaces, { controller, metadata, context, args, handle })
      : this.inScope(
          (type) => this.scopes.callFor(request, routeTypeOfFunction[type], metadata),
          () => handle(args),
        );
    const presenter = metadata && this.presenterFor(metadata);
    if (!presenter?.isNeeded) return result;
    const present = (value: unknown) => this.present(presenter, value, context);
    return result instanceof Promise ? result.then(present) : present(result);
  }

  private async replace(type: EApiRouteType, { controller, metadata, context, args, handle }: Serving) {
    const { options, methodName } = this.route;
    const request = context.switchToHttp().getRequest();
    const prepare = () => this.scopes.callFor(request, type, metadata);
    const run = (final: unknown[], call: Call) =>
      this.inScope(
        () => call,
        () => handle(final),
      );
    const hooks = registryOf(controller)?.hooks('route', options.entity, type);
    if (!hooks || !metadata) return run(args, await prepare());
    const operate = (payload: Payload, call: Call) => run(this.argumentsOf(payload, args), call);
    const payload = this.payloadOf(type, args, request);
    return serveWithHooks(hooks, payload, { type, methodName, options, metadata, context, prepare, operate });
  }

  private inScope(callFor: (type: EApiFunctionType) => Call | Promise<Call>, work: () => unknown): unknown {
    const { entity, scope, relationScopes } = this.route.options;
    return scope || relationScopes ? handleWithin({ entity, callFor }, work) : work();
  }

  /** What the handler takes, as it was checked. A part that it does not take is shown as it was sent. */
  private payloadOf(type: EApiRouteType, args: unknown[], request: Record<string, Row>): Payload {
    const { key, parameters } = this.route;
    const payload: Payload = {};
    for (const part of routeShapes[type].parts) {
      const taken = parameters.filter((parameter) => parameter.part === part);
      const whole = taken.find(({ field }) => field === undefined);
      const sent = part === 'parameters' ? { [key]: Object.values(request.params ?? {}).at(-1) } : request[part];
      const fields = taken.map(({ index, field }) => [field, args[index]]);
      payload[part] = whole ? (args[whole.index] as Row) : { ...sent, ...Object.fromEntries(fields) };
    }
    return payload;
  }

  private argumentsOf(payload: Payload, args: unknown[]): unknown[] {
    const final = [...args];
    for (const { index, part, field } of this.route.parameters) {
      if (payload[part]) final[index] = field === undefined ? payload[part] : payload[part][field];
    }
    return final;
  }

  /** An override answers with rows, even as copies. Anywhere else in an answer, only instances of the entity count. */
  private present(presenter: Presenter, result: unknown, context: ExecutionContext): unknown {
    if (isObservable(result)) return result.pipe(concatMap(async (each) => this.present(presenter, each, context)));
    const { options, replaces } = this.route;
    const page = replaces === EApiRouteType.GET_LIST && isRow(result) ? result.items : undefined;
    const answered = new Set<unknown>(replaces ? [page ?? result].flat() : []);
    const isEntity = (value: object) => value instanceof options.entity || answered.has(value);
    const rows: object[] = [];
    mapRows(result, isEntity, (row) => rows.push(row));
    if (rows.length === 0) return result;
    return presenter.present(rows, context).then((visible) => {
      const shown = new Map(rows.map((row, index) => [row, visible[index]]));
      return mapRows(result, isEntity, (row) => shown.get(row));
    });
  }
}

/** A copy of the arrays and plain objects in a value, with each row in them changed. */
function mapRows(
  value: unknown,
  isEntity: (value: object) => boolean,
  change: (row: object) => unknown,
  ancestors: unknown[] = [],
): unknown {
  if (isRow(value) && isEntity(value)) return change(value);
  if (ancestors.includes(value)) return undefined;
  const inner = (each: unknown) => mapRows(each, isEntity, change, [...ancestors, value]);
  if (Array.isArray(value)) return value.map(inner);
  const isPage = isRow(value) && Array.isArray(value.items);
  if (!isPlainObject(value) && !isPage) return value;
  return Object.assign(
    copyOf(value),
    Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inner(each)])),
  );
}

/** Which relations a written route loads is unknown, so the guards of all that it could load directly are run. */
function loadedWith({ relations }: EntityMetadata): Record<string, true> {
  return Object.fromEntries(relations.map(({ propertyPath }) => [propertyPath, true]));
}
