import type { EntityManager, EntityMetadata, FindManyOptions } from 'typeorm';
import { Database } from '../database/database';
import { explainFailure } from '../database/errors';
import { displayName } from '../entity/metadata';
import { memoize, type Row } from '../objects';
import type { Hooks } from '../subscribers/hooks';
import { both, type Call, callOf, fixedValues, isComplete, outOfScope, type Where } from './conditions';
import { Reader } from './reader';
import { Store } from './store';
import type { EApiFunctionType, IApiGetListResponseResult } from './types';
import { assign, stampOf, withReferences, withRelations } from './values';

/** One call of a service method. */
export interface Invocation {
  type: EApiFunctionType;
  /** Absent when no subscriber listens. */
  hooks?: Hooks;
  /** The caller's own transaction. */
  manager?: EntityManager;
}

/** What the hooks of one call are shown, and how far it has come. */
interface Progress {
  entity: Row;
  manager: EntityManager;
  prepared: boolean;
  before<T>(properties: T): Promise<T>;
  after<T>(result: T): Promise<T>;
}

/** The six functions of a service, each between its hooks. */
export class Operations {
  static readonly of = memoize((metadata: EntityMetadata) => new Operations(metadata));

  readonly reader: Reader;
  readonly database: Database;

  private constructor(private readonly metadata: EntityMetadata) {
    this.reader = new Reader(metadata);
    this.database = Database.of(metadata.connection);
  }

  get(invocation: Invocation, options: FindManyOptions): Promise<Row> {
    return this.read(invocation, options, (manager, final) => this.reader.one(manager, final));
  }

  getMany(invocation: Invocation, options: FindManyOptions): Promise<Row[]> {
    return this.read(invocation, options, (manager, final) => this.reader.many(manager, final));
  }

  async getList(invocation: Invocation, options: FindManyOptions): Promise<IApiGetListResponseResult<Row>> {
    let position = { currentPage: 1, totalCount: 0, totalPages: 0 };
    const items = await this.read(invocation, options, async (manager, final) => {
      const [rows, totalCount] = await this.reader.page(manager, final);
      const size = final.take || totalCount || 1;
      const currentPage = Math.floor((final.skip ?? 0) / size) + 1;
      position = { currentPage, totalCount, totalPages: Math.ceil(totalCount / size) };
      return rows;
    });
    return { items, count: items.length, ...position };
  }

  create(invocation: Invocation, properties: Row): Promise<Row> {
    const call = callOf(properties);
    const given = withReferences(this.metadata, properties);
    return this.write(invocation, given, async (progress, store) => {
      const values = withRelations(this.metadata, await progress.before(given));
      const stamp = stampOf(this.metadata, call.scope);
      const row = await store.insert({ ...values, ...stamp }, this.limitsOn(given, call, stamp));
      progress.entity = await this.readBack(progress.manager, store.identify(row), call);
      return progress.after(progress.entity);
    });
  }

  update(invocation: Invocation, criteria: Row, properties: Row): Promise<Row> {
    const call = callOf(criteria);
    return this.write(invocation, fixedValues(criteria), async (progress, store) => {
      const stored = await this.claim(progress.manager, store, criteria, call);
      progress.entity = stored;
      const where = store.identify(stored);
      const values = withRelations(this.metadata, await progress.before(withReferences(this.metadata, properties)));
      // A hook may have changed the row in the database, and that change must not be written over.
      const current = invocation.hooks?.has('onBefore') ? await this.reader.one(progress.manager, { where }) : stored;
      await store.update(current, values, this.limitsOn(properties, call));
      return progress.after(await this.readBack(progress.manager, where, call));
    });
  }

  async delete(invocation: Invocation, criteria: Row): Promise<void> {
    const call = callOf(criteria);
    await this.write(invocation, fixedValues(criteria), async (progress, store) => {
      progress.entity = await this.claim(progress.manager, store, criteria, call);
      const final = await progress.before({ ...criteria });
      if (invocation.hooks?.has('onBefore')) progress.entity = await this.claim(progress.manager, store, final, call);
      await store.remove(progress.entity);
      return progress.after(progress.entity);
    });
  }

  private async read<T>(
    invocation: Invocation,
    options: FindManyOptions,
    query: (manager: EntityManager, options: FindManyOptions) => Promise<T>,
  ): Promise<T> {
    const { scope } = callOf(options);
    if (invocation.hooks) {
      return this.observe(invocation, fixedValues(options.where), async (progress) => {
        const final = await progress.before({ ...options });
        return progress.after(await query(progress.manager, { ...final, where: both(final.where, scope) }));
      });
    }
    try {
      return await query(
        this.managerOf(invocation),
        scope ? { ...options, where: both(options.where, scope) } : options,
      );
    } catch (error) {
      throw explainFailure(error, displayName(this.metadata));
    }
  }

  private write(invocation: Invocation, known: Row, work: (progress: Progress, store: Store) => Promise<Row>) {
    return this.observe(invocation, known, (progress) =>
      this.database.transact((manager) => {
        progress.manager = manager;
        return work(progress, new Store(manager, this.metadata));
      }, invocation.manager),
    );
  }

  /** Error hooks run after the rollback, so what they store stays. `known` stands in for a row not yet read. */
  private async observe<T>(invocation: Invocation, known: Row, work: (progress: Progress) => Promise<T>): Promise<T> {
    const { type, hooks } = invocation;
    const context = () => ({
      FUNCTION_TYPE: type,
      ENTITY: progress.entity,
      DATA: { eventManager: progress.manager, repository: progress.manager.getRepository(this.metadata.target) },
    });
    const progress: Progress = {
      entity: assign(this.metadata, this.metadata.create(), known),
      manager: this.managerOf(invocation),
      prepared: false,
      before: async (properties) => {
        const result = hooks ? await hooks.run('onBefore', context(), properties) : properties;
        progress.prepared = true;
        return result;
      },
      after: async (result) => (hooks ? hooks.run('onAfter', context(), result) : result),
    };
    try {
      return await work(progress);
    } catch (cause) {
      const error = explainFailure(cause, displayName(this.metadata), type === 'delete');
      progress.manager = this.managerOf(invocation);
      await hooks?.notify(progress.prepared ? 'onAfterError' : 'onBeforeError', context(), error);
      throw error;
    }
  }

  private managerOf(invocation: Invocation): EntityManager {
    return invocation.manager ?? this.database.manager;
  }

  /** The request is limited in the related rows that it names itself, and not in those that a hook or the scope adds. */
  private limitsOn(given: Row, { relatedScope }: Call, stamp: Row = {}): Call['relatedScope'] {
    if (!relatedScope) return undefined;
    const named = withRelations(this.metadata, given);
    return (relation, use) => {
      const isNamed = named[relation.propertyName] !== undefined && stamp[relation.propertyName] === undefined;
      return isNamed || !this.metadata.relations.includes(relation) ? relatedScope(relation, use) : undefined;
    };
  }

  /** Reads the row that is about to change, and keeps other writes off it. */
  private async claim(manager: EntityManager, store: Store, criteria: Row, call: Call): Promise<Row> {
    if (!isComplete(criteria) || Object.keys(criteria).length === 0) throw this.reader.notFound();
    const where = both(criteria as Where, call.scope);
    if (this.database.isSqlite) return this.reader.one(manager, { where });
    const fixed = fixedValues(criteria);
    const row = this.metadata.hasId(fixed) ? fixed : await this.reader.one(manager, { where });
    await store.lock(row);
    return this.reader.one(manager, { where: both(where, store.identify(row)) });
  }

  /** Reads a row as it was stored. One that has left the scope fails, and so undoes, the write. */
  private async readBack(manager: EntityManager, where: Where, { scope, relations = [] }: Call): Promise<Row> {
    const options = { where: both(where, scope), relations: this.reader.view(relations).relations };
    const row =
      (await this.reader.find(manager, options)) ??
      (await this.reader.find(manager, { ...options, withDeleted: true }));
    if (!row) throw scope ? outOfScope(displayName(this.metadata)) : this.reader.notFound();
    return row;
  }
}
