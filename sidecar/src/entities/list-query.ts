import type { Property, Type } from '../model';
import type { Context } from '../reader/context';
import { elementsOf } from '../types/alternatives';
import { defineFor, type Entity, type Field, readEntity, relatedOf } from './entity';
import { filterOf } from './filters';
import { literalsOf, objectOf, withRules } from './shapes';
import { isSent, valueTypeOf } from './value';

export interface Limits {
  initial: number;
  max: number;
}

/** A path that a list can be filtered by. */
interface Criterion {
  path: string;
  filter: Type;
  orders: boolean;
}

/** The query of a list route. With a written response type, only the fields that it sends can be asked about. */
export async function listQueryOf(context: Context, entity: Entity, limits: Limits, written?: Type): Promise<Type> {
  const all = await criteriaOf(context, entity, true);
  const criteria = all.filter(({ path }) => !written || sends(context, written, path.split('.')));
  const orderable = criteria.flatMap(({ path, orders }) => (orders ? [path] : []));
  const paging: Property[] = [
    { name: 'page', type: wholeUpTo(2 ** 31 - 1), optional: true, default: 1 },
    { name: 'limit', type: wholeUpTo(limits.max), optional: true, default: limits.initial },
    ...(orderable.length > 0 ? [{ name: 'orderBy', type: literalsOf(orderable), optional: true }] : []),
    { name: 'orderDirection', type: literalsOf(['ASC', 'DESC', 'asc', 'desc']), optional: true },
  ];
  const filters = criteria
    .filter(({ path }) => !['page', 'limit', 'orderBy', 'orderDirection'].includes(path))
    .map(({ path, filter }) => ({ name: path, type: filter, optional: true }));
  const variant = JSON.stringify([limits.initial, limits.max, written && criteria.map(({ path }) => path)]);
  const type = { ...objectOf([...paging, ...filters]), closed: true };
  return defineFor(context, entity.node, `Get${entity.name}ListQueryDto`, type, variant);
}

function wholeUpTo(max: number): Type {
  return withRules({ kind: 'number' }, [
    { name: 'numberType', value: 'integer' },
    { name: 'minimum', value: 1 },
    { name: 'maximum', value: max },
  ]);
}

async function criteriaOf(context: Context, entity: Entity, followsRelations: boolean): Promise<Criterion[]> {
  return (await Promise.all(entity.fields.map((field) => criteriaOn(context, field, followsRelations)))).flat();
}

/** A filter or an order on a field that is not always sent would give its value away. */
async function criteriaOn(context: Context, field: Field, followsRelations: boolean): Promise<Criterion[]> {
  const { name, column, embedded, relation, description } = field;
  if (description.guarded || !(await isSent(context, field))) return [];
  const within = (criteria: Criterion[]) => criteria.map((each) => ({ ...each, path: `${name}.${each.path}` }));
  if (embedded) return within(await criteriaOf(context, await readEntity(context, embedded), false));
  if (relation) {
    if (!followsRelations) return [];
    const { entity, key } = await relatedOf(context, relation);
    const inner = (await criteriaOf(context, entity, false)).map((each) => ({ ...each, orders: false }));
    const own = inner.filter(({ path }) => path === key?.name).map((each) => ({ ...each, path: name }));
    return [...own, ...within(inner)];
  }
  const filter = column && filterOf(context, column, await valueTypeOf(context, field));
  return filter ? [{ path: name, filter, orders: true }] : [];
}

function sends(context: Context, type: Type, [name, ...rest]: string[]): boolean {
  if (name === undefined) return true;
  const properties = elementsOf(context, type).flatMap((each) => (each.kind === 'object' && each.properties) || []);
  const property = properties.find((each) => each.name === name && each.only !== 'input');
  return property !== undefined && sends(context, property.type, rest);
}
