import type { ExecutionContext, Type } from '@nestjs/common';
import type { EntityMetadata, FindManyOptions } from 'typeorm';
import { descriptionsOf } from '../entity/describe';
import type { Relation } from '../entity/metadata';
import type { RelationTree } from '../entity/view';
import type { Instances } from '../instances';
import { extend, type Row } from '../objects';
import { within } from '../service/ambient-scope';
import { both, type Call, type Where, withCall } from '../service/conditions';
import { ApiServiceBase, operationsOf, type Service } from '../service/service';
import type { IApiGetListResponseResult } from '../service/types';
import { registryOf } from '../subscribers/observable';
import { loadTransformer } from '../validation/libraries';
import type { TApiListQuery } from './filters';
import type { Input, Payload } from './input';
import { findOptionsOf } from './list-query';
import { EApiRouteType } from './options';
import { Presenter, type ResponseClass } from './presenter';
import { serveWithHooks } from './route-hooks';
import { type RouteDefinition, routeShapes } from './routes';
import type { Scopes } from './scopes';

const serviceMethods = ['create', 'get', 'getList', 'update', 'delete'] as const;

/** What follows from the entity's metadata, which exists once the app has a data source. */
interface Plan {
  metadata: EntityMetadata;
  isSqlite: boolean;
  relations: RelationTree;
  presenter: Presenter;
  isServiceOverridden: boolean;
  /** For the list: relations whose filters see only the related rows in scope. */
  scopedFilters: Relation[];
}

/** The scope of one request, with that of each relation that it filters by. */
type Scoping = Call & { visible?: Row };

/** One generated route of one app: from the checked arguments to the value that is serialized. */
export class Endpoint {
  private responseClass?: ResponseClass;
  private plan?: Plan;

  constructor(
    private readonly route: RouteDefinition,
    private readonly input: Input,
    private readonly instances: Instances,
    private readonly scopes: Scopes,
  ) {}

  /** Does at start-up whatever can fail for want of setting up. */
  async start(): Promise<void> {
    const { controller, options, type } = this.route;
    const response = options.routes?.[type]?.dto?.response;
    const transformer = typeof response === 'function' && (await loadTransformer());
    if (transformer) this.responseClass = { type: response, transformer };
    for (const { dto } of descriptionsOf(options.entity).values()) {
      for (const guard of dto?.guard?.responseGuards ?? [])
        if (typeof guard === 'function') await this.instances.of(guard);
    }
    const singleton = this.instances.provided(controller as Type<object>);
    if (singleton) this.planFor(this.serviceOf(singleton));
  }

  async serve(controller: object, args: unknown[], context: ExecutionContext): Promise<unknown> {
    const service = this.serviceOf(controller);
    const plan = this.planFor(service);
    const payload = this.payloadOf(args, plan, context);
    const { type, options } = this.route;
    const hooks = registryOf(controller)?.hooks('route', options.entity, type);
    const needsPreparing =
      this.input.needsValidation || options.scope || options.relationScopes || plan.scopedFilters.length > 0;
    const result = hooks
      ? await serveWithHooks(hooks, payload, {
          type,
          methodName: type,
          options,
          metadata: plan.metadata,
          context,
          prepare: (final) => this.prepare(plan, final, context),
          operate: (final, call) => this.operate(service, plan, final, call),
        })
      : await this.operate(
          service,
          plan,
          payload,
          needsPreparing ? await this.prepare(plan, payload, context) : undefined,
        );
    if (this.route.type === EApiRouteType.DELETE) return undefined;
    if (!plan.presenter.isNeeded) return result;
    if (this.route.type !== EApiRouteType.GET_LIST) return (await plan.presenter.present([result], context))[0];
    const page = result as IApiGetListResponseResult<unknown>;
    return { ...page, items: await plan.presenter.present(page.items, context) };
  }

  /** Runs the validators, and gives the request's scope. */
  private async prepare(plan: Plan, payload: Payload, context: ExecutionContext): Promise<Scoping> {
    const request: unknown = context.switchToHttp().getRequest();
    const call = await this.scopes.callFor(request, this.route.type, plan.metadata);
    if (this.input.needsValidation) await this.input.validate(payload);
    const visible: Row = {};
    for (const relation of plan.scopedFilters) {
      const isAsked = Object.keys(payload.query ?? {}).some((field) => field.split('.')[0] === relation.propertyName);
      if (isAsked) visible[relation.propertyName] = await this.scopes.related(request, relation, this.route.type);
    }
    return { ...call, visible };
  }

  /** A service method that overrides ours may hand `super` arguments of its own making, which carry no scope. */
  private operate(service: Service, plan: Plan, payload: Payload, scoping: Scoping = {}): Promise<unknown> {
    if (!scoping.relatedScope || !plan.isServiceOverridden) return this.call(service, plan, payload, scoping);
    const ambient = { entity: this.route.options.entity, callFor: () => scoping };
    return within(ambient, () => this.call(service, plan, payload, scoping));
  }

  /** The scope is in `where` for a service that does its own reading, and beside it to outlast the hooks. */
  private call(service: Service, plan: Plan, payload: Payload, scoping: Scoping): Promise<unknown> {
    const { type, options, key } = this.route;
    const { scope, relatedScope, visible } = scoping;
    const call = { scope, relatedScope, relations: options.routes?.[type]?.relations };
    const identity = { [key]: payload.parameters?.[key] } as Where;
    const read = (find: FindManyOptions) =>
      withCall(extend(find, { where: both(find.where, scope), relations: plan.relations }), call);
    const criteria = () => withCall(Array.isArray(scope) ? { ...identity } : (both(identity, scope) as Row), call);
    switch (type) {
      case EApiRouteType.CREATE:
        return service.create(withCall({ ...payload.body }, call));
      case EApiRouteType.GET_LIST:
        return service.getList(
          read(findOptionsOf(plan.metadata, payload.query as TApiListQuery, plan.isSqlite, visible)),
        );
      case EApiRouteType.GET:
        return service.get(read({ where: identity }));
      case EApiRouteType.DELETE:
        return service.delete(criteria());
      default:
        return service.update(criteria(), payload.body ?? {});
    }
  }

  private payloadOf(args: unknown[], { metadata }: Plan, context: ExecutionContext): Payload {
    const payload: Payload = {};
    for (const [index, part] of routeShapes[this.route.type].parts.entries()) {
      if (part === 'parameters') payload[part] = { [this.route.key]: args[index] };
      else if (part === 'body') payload[part] = this.input.valuesOf(args[index] as Row, metadata, context);
      else payload[part] = args[index] as Row;
    }
    return payload;
  }

  private serviceOf(controller: object): Service {
    const { service } = controller as { service?: Service };
    if (typeof service?.getList === 'function') return service;
    const { controller: type, options } = this.route;
    throw new Error(
      `${type.name} needs a \`service\` property that extends ApiServiceBase<${options.entity.name}>: ` +
        'constructor(public service: YourService) {}',
    );
  }

  private planFor(service: Service): Plan {
    if (this.plan && this.plan.metadata === service.repository?.metadata) return this.plan;
    const { controller, options, type } = this.route;
    const { reader, database } = operationsOf(service);
    const { metadata } = service.repository;
    if (metadata.target !== options.entity) {
      throw new Error(`${controller.name} is for ${options.entity.name}, but its service is for ${metadata.name}.`);
    }
    const { relations } = reader.view(options.routes?.[type]?.relations ?? []);
    const presenter = new Presenter(metadata, relations, this.instances, this.responseClass);
    const isServiceOverridden = serviceMethods.some((name) => service[name] !== ApiServiceBase.prototype[name]);
    const scopedFilters = type === EApiRouteType.GET_LIST ? this.scopes.scopedInverseSides(metadata) : [];
    this.plan = { metadata, isSqlite: database.isSqlite, relations, presenter, isServiceOverridden, scopedFilters };
    return this.plan;
  }
}
