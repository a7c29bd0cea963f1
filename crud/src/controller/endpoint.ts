import { type ExecutionContext, ForbiddenException, type Type } from '@nestjs/common';
import type { EntityMetadata, FindManyOptions, ObjectLiteral } from 'typeorm';
import { descriptionsOf } from '../entity/describe';
import type { RelationTree } from '../entity/view';
import type { Row } from '../objects';
import { both, isComplete, type Where, withCall } from '../service/conditions';
import { type ApiServiceBase, operationsOf } from '../service/service';
import type { IApiGetListResponseResult } from '../service/types';
import { assign } from '../service/values';
import type { IApiAuthenticationRequest, IApiRequestData } from '../subscribers/contexts';
import type { Hooks } from '../subscribers/hooks';
import { registryOf } from '../subscribers/observable';
import { loadTransformer } from '../validation/libraries';
import type { TApiListQuery } from './filters';
import type { Input, Payload } from './input';
import type { Instances } from './instances';
import { findOptionsOf } from './list-query';
import { EApiRouteType } from './options';
import { Presenter, type ResponseClass } from './presenter';
import { type RouteDefinition, routeShapes } from './routes';

type Service = ApiServiceBase<ObjectLiteral>;
type PlatformRequest = IApiAuthenticationRequest & Pick<IApiRequestData, 'headers' | 'ip'>;

/** What follows from the entity's metadata, which exists once the app has a data source. */
interface Plan {
  metadata: EntityMetadata;
  isSqlite: boolean;
  relations: RelationTree;
  presenter: Presenter;
}

/** One generated route of one app: from the checked arguments to the value that is serialized. */
export class Endpoint {
  private responseClass?: ResponseClass;
  private plan?: Plan;

  constructor(
    private readonly route: RouteDefinition,
    private readonly input: Input,
    private readonly instances: Instances,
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
    const hooks = registryOf(controller)?.hooks('route', this.route.options.entity, this.route.type);
    const needsPreparing = this.input.needsValidation || this.route.options.scope;
    const result = hooks
      ? await this.observe(hooks, service, plan, payload, context)
      : await this.call(service, plan, payload, needsPreparing ? await this.prepare(payload, context) : undefined);
    if (this.route.type === EApiRouteType.DELETE) return undefined;
    if (!plan.presenter.isNeeded) return result;
    if (this.route.type !== EApiRouteType.GET_LIST) return (await plan.presenter.present([result], context))[0];
    const page = result as IApiGetListResponseResult<unknown>;
    return { ...page, items: await plan.presenter.present(page.items, context) };
  }

  private async observe(hooks: Hooks, service: Service, plan: Plan, given: Payload, context: ExecutionContext) {
    const { type, options } = this.route;
    const { metadata } = plan;
    const request: PlatformRequest = context.switchToHttp().getRequest();
    let payload = { authenticationRequest: request, headers: request.headers, ip: request.ip, ...given };
    let entity: unknown = assign(metadata, metadata.create(), { ...given.body, ...given.parameters });
    const { authorizationDecision } = request;
    const data = {
      method: type,
      methodName: type,
      entityMetadata: metadata,
      properties: options,
      authorizationDecision,
    };
    const shared = (extra?: object) => ({ ROUTE_TYPE: type, ENTITY: entity, DATA: { ...data, ...extra } });
    let prepared = false;
    try {
      payload = { ...payload, ...(await hooks.run('onBefore', shared(), payload)) };
      const scope = await this.prepare(payload, context);
      prepared = true;
      const result = await this.call(service, plan, payload, scope);
      if (type !== EApiRouteType.GET_LIST) entity = result ?? entity;
      return await hooks.run('onAfter', shared(payload), result);
    } catch (error) {
      await hooks.notify(prepared ? 'onAfterError' : 'onBeforeError', shared(payload), error);
      throw error;
    }
  }

  /** Runs the validators, and gives the request's scope. */
  private async prepare(payload: Payload, context: ExecutionContext): Promise<Where | undefined> {
    const { options, type } = this.route;
    const scope = await options.scope?.(context.switchToHttp().getRequest(), type);
    if (options.scope && !isComplete(scope)) throw new ForbiddenException();
    if (this.input.needsValidation) await this.input.validate(payload);
    return scope;
  }

  /** The scope is in `where` for a service that does its own reading, and beside it to outlast the hooks. */
  private call(service: Service, plan: Plan, payload: Payload, scope: Where | undefined): Promise<unknown> {
    const { type, options, key } = this.route;
    const call = { scope, relations: options.routes?.[type]?.relations };
    const identity = { [key]: payload.parameters?.[key] } as Where;
    const read = (find: FindManyOptions) =>
      withCall({ ...find, where: both(find.where, scope), relations: plan.relations }, call);
    const criteria = () => withCall(Array.isArray(scope) ? { ...identity } : (both(identity, scope) as Row), call);
    switch (type) {
      case EApiRouteType.CREATE:
        return service.create(withCall({ ...payload.body }, call));
      case EApiRouteType.GET_LIST:
        return service.getList(read(findOptionsOf(plan.metadata, payload.query as TApiListQuery, plan.isSqlite)));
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
    this.plan = { metadata, isSqlite: database.isSqlite, relations, presenter };
    return this.plan;
  }
}
