import { type ExecutionContext, type Type, ValidationPipe } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import type { EntityMetadata } from 'typeorm';
import { isManaged } from '../entity/metadata';
import type { Row } from '../objects';
import { injectConstraints } from '../validation/class-validator';
import { assertUsable, failuresOf, type IApiRequestValidator } from '../validation/constraints';
import { parseAs } from '../validation/dto-classes';
import { EntityRules } from '../validation/entity-rules';
import { throwIfAny } from '../validation/failure';
import { type ClassTransformer, loadTransformer } from '../validation/libraries';
import type { Instances } from './instances';
import { EApiRouteType } from './options';
import { type Part, type RouteDefinition, routeShapes } from './routes';

export type Payload = Partial<Record<Part, Row>>;

/** What a route does to its input around the generated check: transforms before it, and validators after it. */
export class Input {
  private readonly validators: [Part, IApiRequestValidator[]][];
  private transformer?: ClassTransformer;
  /** Set for a body that is derived from the entity. */
  private rules?: EntityRules;
  /** Set for a body whose class is ours to run. */
  private bodyClass?: Type;
  /** The properties that a PATCH's class gives a value of its own. */
  private initialized: string[] = [];

  constructor(
    private readonly route: RouteDefinition,
    private readonly instances: Instances,
    private readonly config: ApplicationConfig,
  ) {
    const autoDto = route.options.routes?.[route.type]?.autoDto ?? {};
    this.validators = routeShapes[route.type].parts.flatMap((part) => {
      const validators = autoDto[part]?.validators ?? [];
      return validators.length > 0 ? [[part, validators]] : [];
    });
  }

  get needsValidation(): boolean {
    return this.rules !== undefined || this.validators.length > 0;
  }

  async start(): Promise<void> {
    for (const validator of this.validators.flatMap(([, validators]) => validators)) {
      assertUsable(validator);
      await this.instances.of(validator.constraintClass);
    }
    const { controller, options, type } = this.route;
    if (!routeShapes[type].parts.includes('body')) return;
    const dto = options.routes?.[type]?.dto?.body;
    this.transformer = await loadTransformer();
    if (!dto) {
      this.rules = new EntityRules(options.entity, type === EApiRouteType.CREATE, this.transformer);
      await injectConstraints(options.entity, this.instances);
    } else if (typeof dto === 'function') {
      const hasGlobalPipe = this.config.getGlobalPipes().some((pipe) => pipe instanceof ValidationPipe);
      const shownToPipes: unknown[] = Reflect.getMetadata('design:paramtypes', controller.prototype, type);
      if (!hasGlobalPipe || !shownToPipes.includes(dto)) this.bodyClass = dto;
      if (type === EApiRouteType.PARTIAL_UPDATE) {
        this.initialized = Object.entries(new dto()).flatMap(([name, value]) => (value === undefined ? [] : [name]));
      }
      await injectConstraints(dto, this.instances);
    }
  }

  parseBody(body: unknown): unknown {
    if (this.rules) return this.rules.transform(body);
    return this.bodyClass ? parseAs(this.bodyClass, body, this.transformer) : body;
  }

  /** A written DTO may declare a generated key or have initializers, and still sets neither. */
  valuesOf(body: Row, metadata: EntityMetadata, context: ExecutionContext): Row {
    const values = { ...body };
    for (const column of metadata.columns) {
      if (isManaged(column) && !column.embeddedMetadata) delete values[column.propertyName];
    }
    for (const name of this.initialized) {
      if (!Object.hasOwn(context.switchToHttp().getRequest().body ?? {}, name)) delete values[name];
    }
    return values;
  }

  async validate(payload: Payload): Promise<void> {
    const failures = (await this.rules?.validate(payload.body ?? {})) ?? [];
    for (const [part, validators] of this.validators) {
      const value = payload[part] ?? {};
      failures.push(...(await failuresOf(validators, value, this.route.options.entity.name, this.instances)));
    }
    throwIfAny(failures);
  }
}
