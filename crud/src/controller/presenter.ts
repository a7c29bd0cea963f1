import type { ExecutionContext, Type } from '@nestjs/common';
import type { EntityMetadata } from 'typeorm';
import type { TApiGuard } from '../entity/describe';
import type { RelationTree } from '../entity/view';
import type { Instances } from '../instances';
import { presentAs } from '../validation/dto-classes';
import type { ClassTransformer } from '../validation/libraries';
import { guardsOf, passedGuards, reachesGuardedField, withoutGuarded } from './response-guards';

export interface ResponseClass {
  type: Type;
  transformer: ClassTransformer;
}

/** Makes rows ready for the generated serializer, which then cuts them to the response's type. */
export class Presenter {
  private readonly guards: Set<TApiGuard>;
  private readonly hidesFields: boolean;

  constructor(
    private readonly metadata: EntityMetadata,
    loaded: RelationTree,
    private readonly instances: Instances,
    private readonly responseClass?: ResponseClass,
  ) {
    this.guards = guardsOf(metadata, loaded);
    this.hidesFields = reachesGuardedField(metadata);
  }

  get isNeeded(): boolean {
    return this.hidesFields || this.responseClass !== undefined;
  }

  async present(rows: unknown[], context: ExecutionContext): Promise<unknown[]> {
    const passed = await passedGuards(this.guards, this.instances, context);
    const visible = this.hidesFields ? rows.map((row) => withoutGuarded(this.metadata, row, passed)) : rows;
    const { type, transformer } = this.responseClass ?? {};
    return type && transformer ? visible.map((row) => presentAs(type, row, transformer)) : visible;
  }
}
