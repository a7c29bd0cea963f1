import type { Doc, ObjectShape, Property, Type } from '../model';
import type { Context } from '../reader/context';
import { perContext } from '../syntax/cache';
import { asString, type Constant } from '../syntax/constants';
import { alternativesOf, elementsOf } from '../types/alternatives';
import { unionOf } from '../types/unions';
import { type Column, findTypeOrm, isStructured, lengthRulesOf, numberRulesOf, stringRulesOf } from './column';
import { defineFor, type Field } from './entity';
import { pascalCase, readableFields } from './options';
import { enumOf, Schema } from './schema';
import { mapAlternatives, mapElements, objectOf, orNull, withRules } from './shapes';
import { readWrittenDto } from './written-dto';

export function schemaOf(context: Context, field: Field): Schema {
  return new Schema(context, field, field.description.schema);
}

export function docOfField(context: Context, field: Field): Doc {
  return { ...field.property.doc, ...schemaOf(context, field).doc };
}

/** The type of a field that is no relation, with all that its column and its description add. */
export const valueTypeOf = perContext(derive);

/** Whether responses may hold the field, guards permitting. */
export async function isSent(context: Context, field: Field): Promise<boolean> {
  const { property, column, description, relation, embedded } = field;
  if (property.only === 'input' || (column?.options.select ?? true) !== true) return false;
  if (description.exposed.response !== undefined || relation || embedded) return description.exposed.response !== false;
  const elements = elementsOf(context, await valueTypeOf(context, field));
  const rules = elements.flatMap(({ constraints = [] }) => constraints);
  return !rules.some((rule) => rule.name === 'format' && rule.value === 'password');
}

async function derive(context: Context, field: Field): Promise<Type> {
  const { column, description } = field;
  const declared = withoutTransform(field);
  const stored = column && !column.options.transformer ? applyColumn(context, field, column, declared) : declared;
  const varied = await applyDiscriminator(context, field, stored, description.schema.discriminator);
  const isSingleKey = findTypeOrm(field.decorators, 'RelationId') !== undefined && declared.kind !== 'array';
  return orNull(schemaOf(context, field).apply(varied), column?.nullable ?? isSingleKey);
}

/** `@Transform` runs before the check and before the value is stored, so both hold the declared type. */
function withoutTransform({ property: { type }, decorators }: Field): Type {
  const isTransformed = decorators.some((each) => each.package === 'class-transformer' && each.name === 'Transform');
  return isTransformed && type.kind === 'unknown' && type.documented ? type.documented : type;
}

function applyColumn(context: Context, { description }: Field, column: Column, type: Type): Type {
  if (isStructured(column) && column.options.array !== true) return type;
  return mapElements(context, type, (element) => {
    // TypeORM reads a `date` column as text, whatever the property declares.
    const value: Type = element.kind === 'date' && column.type === 'date' ? { kind: 'string' } : element;
    if (value.kind !== 'string' && value.kind !== 'number') return value;
    const members = enumOf(column.options.enum);
    if (members) return members;
    if (value.kind === 'string') return withRules(value, [...stringRulesOf(column), ...lengthRulesOf(column)]);
    const isTyped = value.constraints?.some(({ name, foreign }) => name === 'numberType' && !foreign);
    return isTyped || description.schema.format === 'double' ? value : withRules(value, numberRulesOf(column));
  });
}

/** Each variant has the fields of its class, and those of the declared type's member with the same tag. */
async function applyDiscriminator(context: Context, field: Field, type: Type, discriminator: Constant): Promise<Type> {
  const options = readableFields(context, discriminator, 'A discriminator');
  const tagName = asString(options.propertyName);
  if (tagName === undefined) return type;
  const declared = elementsOf(context, type).filter((element) => element.kind === 'object');
  const mapping = Object.entries(readableFields(context, options.mapping, 'The mapping of a discriminator'));
  const variants = mapping.map(async ([tag, dto]) => {
    const written = await readWrittenDto(context, dto, 'input');
    const resolved = written && context.types.resolve(written);
    const sources = [memberTagged(declared, tagName, tag), resolved?.kind === 'object' ? resolved : undefined];
    const tagProperty: Property = { name: tagName, type: { kind: 'literal', value: tag } };
    const properties = [...sources.flatMap((source) => source?.properties ?? []), tagProperty];
    const variant = objectOf([...new Map(properties.map((property) => [property.name, property])).values()]);
    const name = pascalCase(`${field.owner.name?.text.replace(/Entity$/, '')} ${field.name} ${tag}`);
    return defineFor(context, field.owner, name, variant, JSON.stringify([field.name, tag]));
  });
  const choice = unionOf(await Promise.all(variants));
  const isList = alternativesOf(context, type).some(({ kind }) => kind === 'array');
  if (!isList && field.description.schema.isArray === true) return { kind: 'array', item: choice };
  return mapAlternatives(context, type, (each) => (each.kind === 'array' ? { ...each, item: choice } : choice));
}

function memberTagged(members: ObjectShape[], tagName: string, tag: string): ObjectShape | undefined {
  const hasTag = ({ name, type }: Property) => name === tagName && type.kind === 'literal' && type.value === tag;
  return members.find(({ properties }) => properties?.some(hasTag));
}
