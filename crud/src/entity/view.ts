import type { EntityMetadata, FindManyOptions } from 'typeorm';
import { extend, isRow, nest, type Row } from '../objects';
import { descriptionsOf } from './describe';
import { isToMany, keyColumnOf, type Relation, twinColumnOf } from './metadata';
import { convertNumbers } from './numbers';

/** Relations as TypeORM's find options take them. */
export interface RelationTree {
  [name: string]: true | RelationTree;
}

/** How rows are read: some relations in full, and the others as `{ id }`. */
export class View {
  readonly relations: RelationTree = {};
  private readonly options: FindManyOptions;
  private readonly references: ((row: Row) => void)[];

  /** `paths` are loaded beside those that the entity itself asks for. */
  constructor(
    private readonly metadata: EntityMetadata,
    paths: readonly string[],
  ) {
    for (const path of [...listedByEntity(metadata), ...paths]) addPath(this.relations, metadata, path);
    const referenced = metadata.relations.filter((each) => isReferenced(each) && !this.relations[each.propertyPath]);
    const queried = referenced.filter((relation) => !twinColumnOf(relation)?.isSelect);
    this.references = referenced.filter((relation) => !isToMany(relation)).map(referenceSetter);
    this.options = {
      loadEagerRelations: false,
      relations: Object.keys(this.relations).length > 0 ? this.relations : undefined,
      loadRelationIds: queried.length > 0 && {
        relations: queried.map((relation) => relation.propertyPath),
        disableMixedMap: true,
      },
    };
  }

  /** A caller who selects columns has left out the foreign keys that references are made of. */
  apply(options: FindManyOptions): FindManyOptions {
    if (options.select) return options;
    const applied: FindManyOptions = extend(this.options, options);
    applied.relations = this.options.relations;
    return applied;
  }

  /** Finishes rows that were read with the result of `apply(options)`. */
  complete(rows: Row[], options: FindManyOptions): Row[] {
    if (!options.select) for (const setReference of this.references) for (const row of rows) setReference(row);
    convertNumbers(this.metadata, rows, this.relations);
    return rows;
  }
}

/** The dotted paths in either form of TypeORM's `relations` option. */
export function pathsOf(relations: unknown): string[] {
  if (Array.isArray(relations)) return relations;
  if (!isRow(relations)) return [];
  const paths: string[] = [];
  for (const name of Object.keys(relations)) {
    if (relations[name]) paths.push(name);
    for (const path of pathsOf(relations[name])) paths.push(`${name}.${path}`);
  }
  return paths;
}

function listedByEntity(metadata: EntityMetadata): string[] {
  const described = [...descriptionsOf(metadata.target)].flatMap(([name, { dto, relationMetadata }]) => [
    ...(relationMetadata?.isEager ? [name] : []),
    ...(dto?.response?.relations ?? []),
  ]);
  return [...metadata.eagerRelations.map((relation) => relation.propertyPath), ...described];
}

function addPath(tree: RelationTree, metadata: EntityMetadata, path: string): void {
  const [name = '', ...rest] = path.split('.');
  const relation = metadata.findRelationWithPropertyPath(name);
  if (!relation && !metadata.findEmbeddedWithPropertyPath(name)) {
    throw new Error(`${metadata.name} has no relation "${name}" to load.`);
  }
  tree[name] ??= true;
  if (rest.length === 0) return;
  const branch = tree[name] === true ? {} : tree[name];
  tree[name] = branch;
  if (relation) addPath(branch, relation.inverseEntityMetadata, rest.join('.'));
  else Object.assign(branch, nest(rest.join('.'), true));
}

/** The inverse side can be any number of rows, so it costs a query only where the entity describes it. */
function isReferenced(relation: Relation): boolean {
  if (relation.isLazy || relation.embeddedMetadata || !keyColumnOf(relation)) return false;
  return relation.isOwning || descriptionsOf(relation.entityMetadata.target).has(relation.propertyName);
}

function referenceSetter(relation: Relation): (row: Row) => void {
  const name = relation.propertyName;
  const key = keyColumnOf(relation)?.propertyName ?? '';
  const twin = twinColumnOf(relation);
  if (twin?.isSelect) {
    return (row) => {
      const value = row[twin.propertyName];
      if (value !== undefined) row[name] ??= value === null ? null : { [key]: value };
    };
  }
  return (row) => {
    if (((row[name] as Row | undefined)?.[key] ?? null) === null) row[name] = null;
  };
}
