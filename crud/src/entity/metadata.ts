import type { EntityMetadata } from 'typeorm';

export type Column = EntityMetadata['columns'][number];
export type Relation = EntityMetadata['relations'][number];

/** The name that messages use: `PostEntity` is a Post. */
export function displayName(entity: { name: string }): string {
  return entity.name.replace(/(?<=.)Entity$/, '');
}

export function primaryColumnOf(metadata: EntityMetadata): Column {
  const [column, another] = metadata.primaryColumns;
  if (column && !another) return column;
  throw new Error(`@tsgonest/crud needs ${metadata.name} to have exactly one primary column.`);
}

export function isToMany(relation: Relation): boolean {
  return relation.isOneToMany || relation.isManyToMany;
}

/** The column of the related entity that stands for it in bodies and responses. */
export function keyColumnOf(relation: Relation): Column | undefined {
  const keys = isToMany(relation) || !relation.isOwning ? relation.inverseEntityMetadata.primaryColumns : undefined;
  const [key, another] = keys ?? relation.joinColumns.map((column) => column.referencedColumn);
  return another ? undefined : key;
}

/** The property that holds the same foreign key as a relation: `authorId` beside `author`. */
export function twinColumnOf(relation: Relation): Column | undefined {
  return isToMany(relation) ? undefined : relation.joinColumns.find((column) => !column.isVirtual);
}

/** Whether the database or TypeORM sets the column's value. */
export function isManaged(column: Column): boolean {
  return column.isGenerated || column.isCreateDate || column.isUpdateDate || column.isDeleteDate || column.isVersion;
}
