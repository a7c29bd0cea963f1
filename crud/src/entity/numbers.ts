import type { EntityMetadata } from 'typeorm';
import { isRow, memoize, type Row } from '../objects';
import type { RelationTree } from './view';

/** PostgreSQL's driver gives these as strings, and SQLite's as numbers. */
const exactTypes: unknown[] = ['decimal', 'numeric', 'dec', 'bigint', 'int8'];

const conversionsOf = memoize((metadata: EntityMetadata) =>
  metadata.columns.flatMap((column) => {
    const { target, propertyName, type, transformer, isArray, isVirtual } = column;
    if (!exactTypes.includes(type) || transformer || isArray || isVirtual || typeof target !== 'function') return [];
    const declared = Reflect.getMetadata('design:type', target.prototype, propertyName);
    return [Number, String, BigInt].includes(declared)
      ? [{ column, convert: declared as (value: unknown) => unknown }]
      : [];
  }),
);

/** Gives decimal and bigint columns the type that their property declares, on every database. */
export function convertNumbers(metadata: EntityMetadata, rows: Row[], loaded: RelationTree | true): void {
  for (const { column, convert } of conversionsOf(metadata)) {
    for (const row of rows) {
      const value = column.getEntityValue(row);
      if (value !== null && value !== undefined) column.setEntityValue(row, convert(value));
    }
  }
  if (loaded === true) return;
  for (const [name, inner] of Object.entries(loaded)) {
    const related = metadata.findRelationWithPropertyPath(name)?.inverseEntityMetadata;
    if (!related || (inner === true && conversionsOf(related).length === 0)) continue;
    convertNumbers(related, rows.flatMap((row) => row[name]).filter(isRow), inner);
  }
}
