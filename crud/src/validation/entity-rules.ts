import { HttpException, type Type } from '@nestjs/common';
import type { ValidationErrorDetail } from '@tsgonest/runtime';
import { descriptionsOf } from '../entity/describe';
import { isPlainObject, isRow, mapEach, type Row } from '../objects';
import { detailsOf, violationsOf } from './class-validator';
import { invalid } from './failure';
import { type ClassTransformer, rulesOf } from './libraries';

const PLAIN_TO_CLASS = 0;

/** What the class-validator and class-transformer decorators of an entity mean for a body that is a part of it. */
export class EntityRules {
  private readonly isValidated: boolean;
  /** `@ValidateIf` may demand a property, so these are judged even when they are absent. */
  private readonly conditional: string[];
  private readonly variants: [string, { propertyName: string; mapping: Record<string, Type> }][];

  constructor(
    private readonly entity: Type,
    isCreate: boolean,
    private readonly transformer: ClassTransformer | undefined,
  ) {
    const rules = rulesOf(entity);
    const conditions = rules.filter(({ type, name }) => type === 'conditionalValidation' && name !== 'isOptional');
    this.isValidated = rules.length > 0;
    this.conditional = isCreate ? conditions.map(({ propertyName }) => propertyName) : [];
    this.variants = [...descriptionsOf(entity)].flatMap(([name, { discriminator }]) =>
      discriminator ? [[name, discriminator]] : [],
    );
  }

  /** Runs `@Transform` on the body as it was sent. The generated check then sees the result. */
  transform(body: unknown): unknown {
    if (!isPlainObject(body) || !this.transformer) return body;
    const entries = Object.entries(body).map(([key, value]) => {
      try {
        return [key, this.transformProperty(this.entity, body, key)];
      } catch (error) {
        if (error instanceof HttpException) throw error;
        throw invalid(`input.${key}`, 'a value that its transform accepts', value);
      }
    });
    return Object.fromEntries(entries);
  }

  async validate(body: Row): Promise<ValidationErrorDetail[]> {
    const details: ValidationErrorDetail[] = [];
    if (this.isValidated) {
      const values = { ...Object.fromEntries(this.conditional.map((name) => [name, null])), ...body };
      const errors = await violationsOf(this.revive(this.entity, values), { skipUndefinedProperties: true });
      details.push(...detailsOf(errors.filter(({ property }) => Object.hasOwn(values, property))));
    }
    for (const [name, { propertyName, mapping }] of this.variants) {
      const value = body[name];
      for (const [index, item] of [value].flat().entries()) {
        const variant = isRow(item) && mapping[String(item[propertyName])];
        if (!variant || rulesOf(variant).length === 0) continue;
        const path = Array.isArray(value) ? `input.${name}[${index}]` : `input.${name}`;
        details.push(...detailsOf(await violationsOf(this.revive(variant, item)), path));
      }
    }
    return details;
  }

  /** `plainToInstance` on the whole entity would add its initializers to a PATCH, and drop `@Exclude()` input. */
  private transformProperty(owner: Type, source: Row, key: string): unknown {
    // Null clears a column; a transform that is written for a value would only fail on it.
    if (source[key] === null) return null;
    const type = this.nestedType(owner, source, key);
    const nested = (item: unknown) =>
      type && isPlainObject(item)
        ? Object.fromEntries(Object.keys(item).map((name) => [name, this.transformProperty(type, item, name)]))
        : item;
    let value = type ? mapEach(source[key], nested) : source[key];
    for (const { transformFn } of this.transformer?.storage.findTransformMetadatas(owner, key, PLAIN_TO_CLASS) ?? []) {
      value = transformFn({ value, key, obj: source, type: PLAIN_TO_CLASS, options: {} });
    }
    return value;
  }

  /** Gives a checked value, and those in it that `@Type` names, the classes that class-validator goes by. */
  private revive(type: Type, values: Row): object {
    const instance = Object.create(type.prototype);
    for (const [key, value] of Object.entries(values)) {
      const inner = this.nestedType(type, values, key);
      const revived = mapEach(value, (item) => (inner && isRow(item) ? this.revive(inner, item) : item));
      if (key !== 'constructor') Object.defineProperty(instance, key, { value: revived, enumerable: true });
    }
    return instance;
  }

  private nestedType(owner: Type, object: Row, property: string): Type | undefined {
    const metadata = this.transformer?.storage.findTypeMetadata(owner, property);
    const type = metadata?.typeFunction?.({ newObject: object, object, property });
    return type === Date ? undefined : (type as Type | undefined);
  }
}
