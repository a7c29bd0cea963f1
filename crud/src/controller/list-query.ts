import { type EntityMetadata, type FindManyOptions, Raw } from 'typeorm';
import { isToMany, keyColumnOf, primaryColumnOf, type Relation } from '../entity/metadata';
import { nest, type Row } from '../objects';
import { both, type Where } from '../service/conditions';
import { invalid } from '../validation/failure';
import { Conditions, type IApiFilter, type TApiListQuery } from './filters';

/**
 * Turns a checked query into find options. Every name is looked up in the metadata again, since hooks add some.
 * `visible` holds, by relation, the related rows that a filter may ask about.
 */
export function findOptionsOf(
  metadata: EntityMetadata,
  query: TApiListQuery,
  isSqlite: boolean,
  visible: Row = {},
): FindManyOptions {
  const { page = 1, limit, orderBy, orderDirection = 'ASC', ...filters } = query;
  const conditions = new Conditions(isSqlite);
  let where: Where | undefined;
  for (const [field, filter] of Object.entries(filters)) {
    if (filter !== undefined)
      where = both(where, conditionOn(metadata, field, filter as IApiFilter, conditions, visible));
  }
  const orderPath = orderBy ?? primaryColumnOf(metadata).propertyPath;
  if (!metadata.findColumnWithPropertyPathStrict(orderPath)) throw invalid('input.orderBy', 'a column', orderBy);
  const order = nest(orderPath, orderDirection.toUpperCase() === 'DESC' ? 'DESC' : 'ASC') as FindManyOptions['order'];
  return { where, order, take: limit, skip: (page - 1) * (limit ?? 0) };
}

function conditionOn(
  metadata: EntityMetadata,
  field: string,
  filter: IApiFilter,
  conditions: Conditions,
  visible: Row,
): Where {
  const [name = '', ...rest] = field.split('.');
  const relation = metadata.findRelationWithPropertyPath(name);
  const path = relation ? rest.join('.') || keyColumnOf(relation)?.propertyPath : field;
  const column = path && (relation?.inverseEntityMetadata ?? metadata).findColumnWithPropertyPathStrict(path);
  if (!column) throw invalid(`input.${field}`, 'a column', filter);
  const operator = conditions.of(filter);
  if (!operator) throw invalid(`input.${field}.operator`, 'a filter operator', filter.operator);
  const asked = nest(path, operator) as Where;
  const where = relation ? ({ [name]: both(asked, visible[name] as Where | undefined) } as Where) : asked;
  return relation && isToMany(relation) ? anyRelated(relation, where, conditions) : where;
}

/** A join would multiply the rows to page through, and would thin out the relation where it is also loaded. */
function anyRelated({ entityMetadata: metadata }: Relation, where: Where, conditions: Conditions): Where {
  const alias = conditions.parameterName();
  const key = primaryColumnOf(metadata).propertyPath;
  const matching = metadata.connection
    .createQueryBuilder(metadata.target, alias)
    .setFindOptions({ where, loadEagerRelations: false })
    .select(`${alias}.${key}`)
    .orderBy()
    .setOption('disable-global-order');
  // Each query builder numbers its parameters from zero.
  const rename = (text: string) => text.replaceAll('orm_param_', `${alias}_`);
  const parameters = Object.entries(matching.getParameters()).map(([name, value]) => [rename(name), value]);
  const sql = rename(matching.getQuery());
  return nest(
    key,
    Raw((column) => `${column} IN (${sql})`, Object.fromEntries(parameters)),
  ) as Where;
}
