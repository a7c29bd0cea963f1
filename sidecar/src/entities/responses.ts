import type { Node } from 'typescript/ast';
import type { Property, Type } from '../model';
import type { Context } from '../reader/context';
import { errorAt } from '../syntax/positions';
import { defineFor, type Entity, type Field, type Relation, readEntity, relatedOf } from './entity';
import { pascalCase } from './options';
import { objectOf, orNull, withoutNull, withRules } from './shapes';
import { docOfField, isSent, valueTypeOf } from './value';

/** How the rows of one entity are read. crud's `View` is the other half of this. */
interface View {
  /** The relations that are loaded in full, as dotted paths. */
  loaded: string[];
  /** Set below the top, where no further relation is referenced. */
  nested: boolean;
  at: Node;
}

/** One row, with the relations that the entity and the route ask for. `at` is where the route does so. */
export async function responseOf(context: Context, entity: Entity, relations: string[], at: Node): Promise<Type> {
  const listed = entity.fields.flatMap(({ name, relation, description }) => [
    ...(relation?.eager || description.eager ? [name] : []),
    ...description.loads,
  ]);
  const added = relations.filter((path) => !listed.includes(path));
  const type = await objectFor(context, entity, { loaded: [...listed, ...added], nested: false, at });
  return defineFor(context, entity.node, `${entity.name}${suffixOf(added)}ResponseDto`, type, variantOf(added));
}

export function pageOf(item: Type): Type {
  const count = withRules({ kind: 'number' }, [{ name: 'numberType', value: 'integer' }]);
  return objectOf([
    { name: 'items', type: { kind: 'array', item } },
    { name: 'count', type: count, doc: { description: 'The number of items on this page.' } },
    ...['currentPage', 'totalCount', 'totalPages'].map((name) => ({ name, type: count })),
  ]);
}

function variantOf(paths: string[]): string {
  return [...new Set(paths)].sort().join();
}

function suffixOf(paths: string[]): string {
  return paths.length > 0 ? `With${pascalCase(variantOf(paths))}` : '';
}

async function objectFor(context: Context, entity: Entity, view: View): Promise<Type> {
  for (const [name] of view.loaded.map((path) => path.split('.'))) {
    if (entity.fields.some((field) => field.name === name && (field.relation || field.embedded))) continue;
    const message = `${entity.name} has no relation "${name}" to load.`;
    context.report(errorAt(view.at, 'invalid-entity', message, 'Correct the list of `relations`.'));
  }
  const properties = await Promise.all(entity.fields.map((field) => propertyFor(context, field, view)));
  return objectOf(properties.filter((property) => property !== undefined));
}

async function propertyFor(context: Context, field: Field, view: View): Promise<Property | undefined> {
  const type = (await isSent(context, field)) ? await typeFor(context, field, view) : undefined;
  if (!type) return undefined;
  const { name, wireName, undocumented } = field.property;
  // Only a listener or a hook sets a property that is not stored.
  const optional = field.description.guarded || !(field.column ?? field.relation ?? field.embedded);
  return { name, type, optional, wireName, undocumented, doc: { ...docOfField(context, field), default: undefined } };
}

async function typeFor(context: Context, field: Field, view: View): Promise<Type | undefined> {
  const prefix = `${field.name}.`;
  const loaded = view.loaded.flatMap((path) => (path.startsWith(prefix) ? [path.slice(prefix.length)] : []));
  const inner = { loaded, nested: true, at: view.at };
  if (field.embedded) return embeddedType(context, await readEntity(context, field.embedded), inner);
  const { relation } = field;
  if (!relation) return valueTypeOf(context, field);
  if (relation.lazy) return undefined;
  const { entity, key } = await relatedOf(context, relation);
  if (loaded.length > 0 || view.loaded.includes(field.name)) {
    const name = `Related${entity.name}${suffixOf(loaded)}Dto`;
    const row = defineFor(context, entity.node, name, await objectFor(context, entity, inner), variantOf(loaded));
    const mayBeDeleted = entity.fields.some(({ column }) => column?.isDeleteDate);
    return related(relation, row, mayBeDeleted);
  }
  if (view.nested || !key || !(relation.owning || field.description.written)) return undefined;
  return related(relation, objectOf([{ name: key.name, type: withoutNull(await valueTypeOf(context, key)) }]), false);
}

function related({ toMany, nullable, owning }: Relation, row: Type, mayBeDeleted: boolean): Type {
  return toMany ? { kind: 'array', item: row } : orNull(row, nullable || !owning || mayBeDeleted);
}

function embeddedType(context: Context, embedded: Entity, view: View): Promise<Type> {
  for (const { node } of embedded.fields.filter(({ description }) => description.guarded)) {
    const message = 'responseGuards cannot guard one field of an embedded class.';
    context.report(errorAt(node, 'invalid-entity', message, "Put them on the entity's property that embeds it."));
  }
  return objectFor(context, embedded, view);
}
