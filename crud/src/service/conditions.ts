import { ForbiddenException } from '@nestjs/common';
import { And, Equal, FindOperator, type FindOptionsWhere } from 'typeorm';
import type { Relation } from '../entity/metadata';
import { isPlainObject, isRow, type Row } from '../objects';

/** A TypeORM condition. An array means any of its items. */
export type Where<E = Row> = FindOptionsWhere<E> | FindOptionsWhere<E>[];

/** What a write does with a related row: points to it, makes it point here, or inserts it. */
export type RelatedUse = 'refer' | 'adopt' | 'create';

/** What a route asks of the service beside the properties. */
export interface Call {
  scope?: Where;
  /** The related rows that the write may use in this way. `undefined` is all. */
  relatedScope?(relation: Relation, use: RelatedUse): Promise<Where | undefined> | undefined;
  /** The relations to load into the result of a write. */
  relations?: readonly string[];
}

/** The key travels in the properties, so that it survives a service method that overrides ours and calls `super`. */
const CALL = Symbol.for('tsgonest:crud:call');

export function withCall<T extends object>(properties: T, call: Call): T {
  (properties as { [CALL]?: Call })[CALL] = call;
  return properties;
}

export function callOf(properties: object): Call {
  return (properties as { [CALL]?: Call })[CALL] ?? {};
}

/** Rows that meet both conditions. */
export function both(first: Where | undefined, second: Where | undefined): Where | undefined {
  if (!first || !second) return first ?? second;
  if (!Array.isArray(first) && !Array.isArray(second)) return merge(first, second);
  const alternatives = (where: Where) => (Array.isArray(where) && where.length === 0 ? [{}] : [where].flat());
  return alternatives(first).flatMap((left) => alternatives(second).map((right) => merge(left, right)));
}

function merge(first: Row, second: Row): FindOptionsWhere<Row> {
  const merged = { ...first };
  for (const [key, value] of Object.entries(second)) {
    const other = merged[key];
    if (other === undefined || other === value) merged[key] = value;
    else if (isNested(other) && isNested(value)) merged[key] = both(other as Where, value as Where);
    else merged[key] = And(asOperator(other), asOperator(value));
  }
  return merged as FindOptionsWhere<Row>;
}

function isNested(value: unknown): boolean {
  return isPlainObject(value) || (Array.isArray(value) && value.every(isPlainObject));
}

function asOperator(value: unknown): FindOperator<unknown> {
  return value instanceof FindOperator ? value : Equal(value);
}

/** TypeORM may drop a condition on `undefined` or `null`, which would open every row to the request. */
export function isComplete(where: unknown): boolean {
  if (where === undefined || where === null) return false;
  if (where instanceof FindOperator) return where.type !== 'equal' || isComplete(where.value);
  if (Array.isArray(where)) return where.length > 0 && where.every(isComplete);
  return !isPlainObject(where) || Object.values(where).every(isComplete);
}

/** The values that every row which meets the condition has. */
export function fixedValues(where: unknown): Row {
  const entries = Object.entries(isRow(where) ? where : {}).flatMap(([key, value]) => {
    if (value instanceof FindOperator) return value.type === 'equal' ? [[key, value.value]] : [];
    if (!isNested(value)) return [[key, value]];
    const inner = fixedValues(value);
    return Object.keys(inner).length > 0 ? [[key, inner]] : [];
  });
  return Object.fromEntries(entries);
}

export function outOfScope(entityName: string): ForbiddenException {
  return new ForbiddenException(`This ${entityName} would be outside the scope of the request`);
}
