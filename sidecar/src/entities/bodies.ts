import type { Property, Rule, Type } from '../model';
import type { Context } from '../reader/context';
import { toJson } from '../syntax/constants';
import { unionOf } from '../types/unions';
import type { Write } from './description';
import { defineFor, type Entity, type Field, type Relation, readEntity, relatedOf } from './entity';
import { pascalCase } from './options';
import { objectOf, orNull, withoutNull, withRules } from './shapes';
import { docOfField, schemaOf, valueTypeOf } from './value';

interface Purpose {
  write: Write;
  /** Fields that the request's scope fills in. */
  supplied: string[];
  /** Set for a row that is created within its parent: the relation that leads back. */
  parent?: string;
}

/** The body of a create route, or of PUT and PATCH. */
export async function bodyOf(context: Context, entity: Entity, write: Write, scoped: string[]): Promise<Type> {
  const supplied = write === 'create' ? scoped.toSorted() : [];
  const type = await objectFor(context, entity, { write, supplied });
  return defineFor(context, entity.node, `${pascalCase(write)}${entity.name}Dto`, type, supplied.join());
}

async function objectFor(context: Context, entity: Entity, purpose: Purpose): Promise<Type> {
  const fields = entity.fields.filter((field) => isWritable(field, purpose));
  const derived = await Promise.all(fields.map((field) => propertyFor(context, field, purpose)));
  const properties = derived.filter((property) => property !== undefined);
  const rules: Rule[] = [];
  for (const { name, twin, relation } of fields) {
    const pair = properties.filter((property) => [name, twin?.name].includes(property.name));
    if (!relation || pair.length < 2) continue;
    // Either `author` or `authorId` will do.
    const isRequired = pair.some((property) => !property.optional && property.default === undefined);
    if (isRequired) rules.push({ name: 'atLeastOne', value: pair.map((property) => property.name) });
    for (const property of pair) property.optional = true;
  }
  return withRules({ ...objectOf(properties), sealed: true }, rules);
}

function isWritable(field: Field, { write, parent }: Purpose): boolean {
  const { description, relation, twin } = field;
  const column = field.column ?? twin?.column;
  if (description.exposed[write] === false || field.property.only === 'output') return false;
  if (parent !== undefined && [field.name, twin?.name].includes(parent)) return false;
  if (column) {
    const { managed, primary, options } = column;
    return !managed && (write === 'create' ? options.insert !== false : !primary && options.update !== false);
  }
  if (field.decorators.some(({ name }) => name === 'RelationId' || name === 'VirtualColumn')) return false;
  if (relation?.createsRows && write === 'create') return parent === undefined;
  return field.embedded !== undefined || relation?.owning === true || description.written;
}

async function propertyFor(context: Context, field: Field, purpose: Purpose): Promise<Property | undefined> {
  const { name, property, description, column } = field;
  const value = await typeFor(context, field, purpose);
  if (!value) return undefined;
  const schema = schemaOf(context, field);
  const type = schema.demand(value);
  const { undocumented } = property;
  const doc = docOfField(context, field);
  if (purpose.write === 'update') {
    return { name, type, optional: !description.required.update, undocumented, doc: { ...doc, default: undefined } };
  }
  const isSupplied = purpose.supplied.some((each) => each === name || each === field.twin?.name);
  const isRequired = !isSupplied && (description.required.create ?? needsValue(field, type));
  const initial = schema.defaultFor(type) ?? property.default;
  doc.default ??= storedDefault(context, column?.options.default, type);
  return { name, type, optional: !isRequired, default: initial, undocumented, doc };
}

/** Whether a row cannot be stored without the field. */
function needsValue({ property, column, relation, embedded, twin }: Field, type: Type): boolean {
  if (relation) return relation.owning && !relation.toMany && !relation.nullable && (!twin || needsValue(twin, type));
  if (property.optional) return false;
  if (embedded) return type.kind === 'object' && (type.properties ?? []).some(({ optional }) => !optional);
  return column !== undefined && !column.nullable && column.options.default === undefined;
}

/** A column's default is documented where it is a value of the field's type, and not SQL or stored JSON. */
function storedDefault(context: Context, stored: Parameters<typeof toJson>[0], type: Type) {
  const value = toJson(stored);
  const resolved = context.types.resolve(withoutNull(type));
  const members = resolved.kind === 'union' ? resolved.members : [resolved];
  const fits = members.some((each) => (each.kind === 'literal' ? each.value === value : each.kind === typeof value));
  return fits ? value : undefined;
}

async function typeFor(context: Context, field: Field, purpose: Purpose): Promise<Type | undefined> {
  if (field.relation) return relationType(context, field, field.relation, purpose);
  if (!field.embedded) return valueTypeOf(context, field);
  return objectFor(context, await readEntity(context, field.embedded), { write: purpose.write, supplied: [] });
}

async function relationType(context: Context, field: Field, relation: Relation, { write }: Purpose) {
  const { entity, key } = await relatedOf(context, relation);
  const forms: Type[] = key && takesKeys(field) ? [withoutNull(await valueTypeOf(context, key))] : [];
  if (relation.createsRows && write === 'create') {
    const parent = relation.inverse ?? '';
    const child = await objectFor(context, entity, { write, supplied: [], parent });
    forms.push(defineFor(context, entity.node, `Create${entity.name}In${pascalCase(parent)}Dto`, child, parent));
  }
  if (forms.length === 0) return undefined;
  const item = unionOf(forms);
  return relation.toMany ? schemaOf(context, field).apply({ kind: 'array', item }) : orNull(item, relation.nullable);
}

/** Keys on the inverse side take rows away from other parents, so the entity has to ask for them. */
function takesKeys({ relation, description, decorators }: Field): boolean {
  return (
    relation?.owning === true || (description.written && !decorators.some(({ name }) => name === 'ValidateNested'))
  );
}
