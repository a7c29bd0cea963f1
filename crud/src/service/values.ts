import { type EntityMetadata, FindOperator } from 'typeorm';
import { isManaged, isToMany, keyColumnOf, type Relation, twinColumnOf } from '../entity/metadata';
import { copyOf, isPlainObject, isRow, mapEach, type Row } from '../objects';
import { invalid } from '../validation/failure';
import { fixedValues, type Where } from './conditions';

/** Whether the value is `{ id }` and no more. */
export function isReference(relation: Relation, value: unknown): value is Row {
  return isPlainObject(value) && Object.keys(value).join() === keyColumnOf(relation)?.propertyName;
}

/** A copy in which the keys that stand for relations have become `{ id }`. */
export function withReferences(metadata: EntityMetadata, values: Row): Row {
  const result = { ...values };
  for (const relation of metadata.relations) {
    const value = result[relation.propertyPath];
    // A key that is listed twice is one link.
    const distinct = Array.isArray(value) ? [...new Set(value)] : value;
    if (value !== undefined) result[relation.propertyPath] = mapEach(distinct, (each) => referenceTo(relation, each));
  }
  return result;
}

function referenceTo(relation: Relation, value: unknown): unknown {
  const key = keyColumnOf(relation)?.propertyName;
  const isKey = value !== null && (!isRow(value) || value instanceof Date);
  return key && isKey ? { [key]: value } : value;
}

/** A copy in which each relation that is named has the form that TypeORM stores. */
export function withRelations(metadata: EntityMetadata, values: Row): Row {
  return withTwins(metadata, withReferences(metadata, values));
}

/** A copy in which `author` and `authorId` are both set if either is. */
function withTwins(metadata: EntityMetadata, values: Row): Row {
  const result = { ...values };
  for (const relation of metadata.relations) {
    const twin = twinColumnOf(relation)?.propertyPath;
    const key = keyColumnOf(relation)?.propertyName;
    if (!twin || !key) continue;
    const related = result[relation.propertyPath] as Row | null | undefined;
    const relatedKey = related === null ? null : related?.[key];
    if (related === undefined && result[twin] !== undefined) {
      result[relation.propertyPath] = referenceTo(relation, result[twin]);
    } else if (relatedKey !== undefined) {
      if (result[twin] !== undefined && String(result[twin]) !== String(relatedKey)) {
        throw invalid(`input.${twin}`, `the same key as ${relation.propertyPath}`, result[twin]);
      }
      result[twin] = relatedKey;
    }
  }
  return result;
}

/** A copy of a scope in which a relation that is given as a key, an entity or an operator is a condition on its key. */
export function withKeyConditions(metadata: EntityMetadata, where: unknown): unknown {
  if (Array.isArray(where)) return where.map((each) => withKeyConditions(metadata, each));
  if (!isRow(where)) return where;
  const entries = Object.entries(where).map(([name, value]) => {
    const relation = metadata.findRelationWithPropertyPath(name);
    if (!relation || value === undefined || value === null || typeof value === 'boolean') return [name, value];
    if (isPlainObject(value) || Array.isArray(value))
      return [name, withKeyConditions(relation.inverseEntityMetadata, value)];
    const key = keyColumnOf(relation)?.propertyName;
    const given = value instanceof FindOperator && value.type === 'equal' ? value.value : value;
    // On a to-many relation, TypeORM takes an operator to be about the number of rows.
    if (!key || (given instanceof FindOperator && isToMany(relation))) return [name, value];
    const isEntity = isRow(given) && !(given instanceof FindOperator || given instanceof Date);
    return [name, { [key]: isEntity ? given[key] : given }];
  });
  return Object.fromEntries(entries);
}

/** The values that put a new row into the scope. */
export function stampOf(metadata: EntityMetadata, scope: Where | undefined): Row {
  const entries = Object.entries(fixedValues(scope)).flatMap(([name, value]) => {
    const relation = metadata.findRelationWithPropertyPath(name);
    if (relation) {
      const key = isRow(value) ? value[keyColumnOf(relation)?.propertyName ?? ''] : value;
      return relation.isWithJoinColumn && key !== undefined ? [[name, referenceTo(relation, key)]] : [];
    }
    const column = metadata.findColumnWithPropertyPathStrict(name);
    return column && !isManaged(column) ? [[name, value]] : [];
  });
  return withTwins(metadata, Object.fromEntries(entries));
}

type Holder = Pick<EntityMetadata, 'embeddeds'>;

/** Sets what `values` names and no more, also within embedded objects. A JSON column is replaced whole. */
export function assign(holder: Holder, target: object, values: Row): Row {
  const row = target as Row;
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined || name === '__proto__') continue;
    const embedded = holder.embeddeds.find(({ propertyName }) => propertyName === name);
    // Reading a lazy relation would start a query.
    const current = embedded && row[name];
    row[name] =
      embedded && isRow(value) ? assign(embedded, isRow(current) ? copyOf(current) : embedded.create(), value) : value;
  }
  return row;
}
