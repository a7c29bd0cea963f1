import { type ExecutionContext, type Type, ValidationPipe } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import type { EntityMetadata } from 'typeorm';
import { isManaged } from '../entity/metadata';
import type { Instances } from '../instances';
import type { Row } from '../objects';
import { injectConstraints } from '../validation/class-validator';
import { assertUsable, failuresOf, type IApiRequestValidator } from '../validation/constraints';
import { extendsDerivedDto } from '../validation/derived-dto';
import { parseAs } from '../validation/dto-classes';
import { EntityRules } from '../validation/entity-rules';
import { invalid, throwIfAny } from '../validation/failure';
import { type ClassTransformer, loadTransformer } from '../validation/libraries';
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
  private forbidsUnknownKeys = false;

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
    const globalPipes = this.config.getGlobalPipes().filter((pipe) => pipe instanceof ValidationPipe);
    if (!dto || extendsDerivedDto(dto)) {
      this.forbidsUnknownKeys = globalPipes.some(forbidsUnknownKeys);
      this.rules = new EntityRules(options.entity, type === EApiRouteType.CREATE, this.transformer);
      await injectConstraints(options.entity, this.instances);
    }
    if (typeof dto === 'function') {
      const shownToPipes: unknown[] = Reflect.getMetadata('design:paramtypes', controller.prototype, type);
      if (globalPipes.length === 0 || !shownToPipes.includes(dto)) this.bodyClass = dto;
      if (type === EApiRouteType.PARTIAL_UPDATE) {
        this.initialized = Object.entries(new dto()).flatMap(([name, value]) => (value === undefined ? [] : [name]));
      }
      await injectConstraints(dto, this.instances);
    }
  }

  parseBody(body: unknown): unknown {
    const transformed = this.rules ? this.rules.transform(body) : body;
    return this.bodyClass ? parseAs(this.bodyClass, transformed, this.transformer) : transformed;
  }

  /** A written DTO may declare a generated key or have initializers, and still sets neither. */
  valuesOf(body: Row, metadata: EntityMetadata, context: ExecutionContext): Row {
    if (this.forbidsUnknownKeys) this.refuseStripped(context.switchToHttp().getRequest().body ?? {}, body);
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

  /** A derived body is no class, so the global pipe cannot tell which of its keys are unknown. */
  private refuseStripped(sent: Row, checked: Row): void {
    const stripped = Object.keys(sent).filter((key) => !Object.hasOwn(checked, key));
    if (stripped.length === 0) return;
    // A transform may drop a key that is known.
    const transformed = this.rules?.transform(sent) as Row;
    const unknown = stripped.find((key) => transformed[key] !== undefined);
    if (unknown !== undefined) throw invalid(`input.${unknown}`, 'no such property', sent[unknown]);
  }
}

function forbidsUnknownKeys(pipe: ValidationPipe): boolean {
  const { whitelist, forbidNonWhitelisted } = Reflect.get(pipe, 'validatorOptions') ?? {};
  return Boolean(whitelist && forbidNonWhitelisted);
}
