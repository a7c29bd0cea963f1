import { ConflictException } from '@nestjs/common';
import { type EntityManager, type EntityMetadata, In } from 'typeorm';
import { displayName, keyColumnOf, primaryColumnOf, type Relation } from '../entity/metadata';
import { copyOf, isPlainObject, type Row } from '../objects';
import { detail, throwIfAny } from '../validation/failure';
import { both, type Call, outOfScope, type Where } from './conditions';
import { assign, isReference, stampOf, withRelations } from './values';

type Limits = Call['relatedScope'];

/** The statements of a write, inside its transaction. */
export class Store {
  constructor(
    private readonly manager: EntityManager,
    private readonly metadata: EntityMetadata,
  ) {}

  /** The condition that selects exactly this row. */
  identify(row: Row): Where {
    return primaryColumnOf(this.metadata).getEntityValueMap(row) as Where;
  }

  /** Makes other writes to the row wait for this one. */
  async lock(row: Row): Promise<void> {
    await this.manager
      .createQueryBuilder(this.metadata.target, 'locked')
      .select('1')
      .where(this.identify(row))
      // The weaker lock lets other rows come to refer to this one meanwhile.
      .setLock(this.manager.connection.options.type === 'postgres' ? 'for_no_key_update' : 'pessimistic_write')
      .getRawOne();
  }

  async insert(values: Row, limits?: Limits): Promise<Row> {
    await this.checkReferences(values, limits);
    const row = assign(this.metadata, this.metadata.create(), values);
    const insertChildren = this.takeChildren(row, limits);
    if (this.metadata.hasId(row)) await this.insertWithKey(row);
    else await this.manager.save(this.metadata.target, row);
    for (const insertChild of insertChildren) await insertChild();
    return row;
  }

  /** Saves a whole entity, as listeners expect. TypeORM writes only the columns that differ. */
  async update(stored: Row, values: Row, limits?: Limits): Promise<void> {
    await this.checkReferences(values, limits);
    const row = assign(this.metadata, this.withoutRelations(stored), values);
    primaryColumnOf(this.metadata).setEntityValue(row, primaryColumnOf(this.metadata).getEntityValue(stored));
    await this.manager.save(this.metadata.target, row);
  }

  async remove(stored: Row): Promise<void> {
    const row = this.withoutRelations(stored);
    if (this.metadata.deleteDateColumn) await this.manager.softRemove(this.metadata.target, row);
    else await this.manager.remove(this.metadata.target, row);
  }

  /** `save` would take the key of an existing row as a wish to overwrite it. */
  private async insertWithKey(row: Row): Promise<void> {
    const { target, relations } = this.metadata;
    if (await this.manager.exists(target, { where: this.identify(row), withDeleted: true })) {
      throw new ConflictException(`Another ${displayName(this.metadata)} already has this key`);
    }
    const given = relations.flatMap((relation) => {
      const value = relation.getEntityValue(row);
      return value === undefined ? [] : [{ relation, value }];
    });
    // `insert` would find only a promise in a lazy relation.
    for (const { relation, value } of given) {
      if (relation.isLazy) Object.defineProperty(row, relation.propertyName, { value, configurable: true });
    }
    await this.manager.insert(target, row as object);
    const links = given.filter(({ relation }) => !relation.isWithJoinColumn);
    if (links.length === 0) return;
    const linked = this.identify(row) as Row;
    for (const { relation, value } of links) relation.setEntityValue(linked, value);
    await this.manager.save(target, linked, { listeners: false });
  }

  /** Takes the new rows out of one-to-many relations, to be inserted after their parent, cascade or not. */
  private takeChildren(parent: Row, limits: Limits): (() => Promise<void>)[] {
    return this.metadata.oneToManyRelations.flatMap((relation) => {
      const { propertyName, inverseEntityMetadata: related } = relation;
      const items = relation.isLazy ? undefined : parent[propertyName];
      if (!Array.isArray(items)) return [];
      const isNew = (item: Row) => (isPlainObject(item) ? !isReference(relation, item) : !related.hasId(item));
      parent[propertyName] = items.filter((item) => !isNew(item));
      return items.filter(isNew).map((child) => () => this.insertChild(relation, parent, child, limits));
    });
  }

  private async insertChild(relation: Relation, parent: Row, child: Row, limits: Limits): Promise<void> {
    const { inverseSidePropertyPath: back, inverseEntityMetadata: related } = relation;
    const scope = await limits?.(relation, 'create');
    const imposed = { ...stampOf(related, scope), ...withRelations(related, { [back]: this.identify(parent) }) };
    const store = new Store(this.manager, related);
    const ownLimits: Limits = (each, use) => (each.propertyName in imposed ? undefined : limits?.(each, use));
    const row = await store.insert({ ...withRelations(related, child), ...imposed }, ownLimits);
    if (scope && !(await this.manager.exists(related.target, { where: both(store.identify(row), scope) }))) {
      throw outOfScope(displayName(related));
    }
  }

  /** A foreign key would miss a soft-deleted row, and a cascade would make up the missing one. */
  private async checkReferences(values: Row, limits: Limits): Promise<void> {
    for (const relation of this.metadata.relations) {
      const key = keyColumnOf(relation)?.propertyName;
      if (!key) continue;
      const references = [values[relation.propertyName]].flat().filter((each) => isReference(relation, each));
      const keys = [...new Set(references.map((reference) => reference[key]))];
      if (keys.length === 0) continue;
      const related = relation.inverseEntityMetadata;
      const scope = await limits?.(relation, relation.isOwning || relation.isManyToMany ? 'refer' : 'adopt');
      const options = { where: both({ [key]: In(keys) }, scope), loadEagerRelations: false };
      if ((await this.manager.count(related.target, options)) < keys.length) {
        const message = `refers to a missing ${displayName(related)}`;
        throwIfAny([detail(`input.${relation.propertyPath}`, 'an existing key', keys[0], message)]);
      }
    }
  }

  /** What `save` may compare with the database: not stale relations, nor initializers of unselected columns. */
  private withoutRelations(stored: Row): Row {
    const row = copyOf(stored);
    for (const { propertyPath } of this.metadata.relations) delete row[propertyPath];
    for (const column of this.metadata.columns) {
      if (!column.isSelect && column.getEntityValue(row) !== undefined) column.setEntityValue(row, undefined);
    }
    return row;
  }
}
