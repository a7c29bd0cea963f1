import { NotFoundException } from '@nestjs/common';
import type { EntityManager, EntityMetadata, FindManyOptions } from 'typeorm';
import { displayName, primaryColumnOf } from '../entity/metadata';
import { pathsOf, View } from '../entity/view';
import { extend, type Row } from '../objects';

const MAX_CACHED_VIEWS = 100;

/** The reads of one entity. */
export class Reader {
  private readonly key: string;
  private readonly views = new Map<string, View>();

  constructor(private readonly metadata: EntityMetadata) {
    this.key = primaryColumnOf(metadata).propertyPath;
  }

  async find(manager: EntityManager, options: FindManyOptions): Promise<Row | undefined> {
    const key = (options.where as Row | undefined)?.[this.key];
    // A limit beside a join costs TypeORM a second query, and a key needs no limit.
    const isByKey = typeof key === 'string' || typeof key === 'number';
    return (await this.many(manager, isByKey ? options : { ...options, take: 1 }))[0];
  }

  async one(manager: EntityManager, options: FindManyOptions): Promise<Row> {
    const row = await this.find(manager, options);
    if (!row) throw this.notFound();
    return row;
  }

  async many(manager: EntityManager, options: FindManyOptions): Promise<Row[]> {
    const view = this.view(pathsOf(options.relations));
    return view.complete(await manager.find<Row>(this.metadata.target, view.apply(options)), options);
  }

  async page(manager: EntityManager, options: FindManyOptions): Promise<[Row[], number]> {
    const view = this.view(pathsOf(options.relations));
    const order = { ...options.order };
    // Ties are broken by the key, so that no row shows on two pages.
    order[this.key] ??= 'ASC';
    const [rows, total] = await manager.findAndCount<Row>(this.metadata.target, view.apply(extend(options, { order })));
    return [view.complete(rows, options), total];
  }

  view(paths: readonly string[]): View {
    const key = paths.join();
    const view = this.views.get(key) ?? new View(this.metadata, paths);
    if (this.views.size < MAX_CACHED_VIEWS) this.views.set(key, view);
    return view;
  }

  notFound(): NotFoundException {
    return new NotFoundException(`${displayName(this.metadata)} not found`);
  }
}
