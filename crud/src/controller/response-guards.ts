import { type ExecutionContext, HttpException } from '@nestjs/common';
import { isObservable, lastValueFrom } from 'rxjs';
import type { EntityMetadata } from 'typeorm';
import { descriptionsOf, type TApiGuard } from '../entity/describe';
import { twinColumnOf } from '../entity/metadata';
import type { RelationTree } from '../entity/view';
import type { Instances } from '../instances';
import { copyOf, isRow, mapEach, memoize, type Row } from '../objects';

/** The guards of each guarded property. Those of `author` also cover an unguarded `authorId`, and the reverse. */
const guardedFields = memoize((metadata: EntityMetadata): [string, TApiGuard[]][] => {
  const guarded = new Map<string, TApiGuard[]>();
  for (const [name, { dto }] of descriptionsOf(metadata.target)) {
    if (dto?.guard?.responseGuards) guarded.set(name, dto.guard.responseGuards);
  }
  for (const relation of metadata.relations) {
    const pair = [relation.propertyName, twinColumnOf(relation)?.propertyName ?? relation.propertyName];
    const guards = pair.map((name) => guarded.get(name)).find(Boolean);
    for (const name of pair) if (guards && !guarded.has(name)) guarded.set(name, guards);
  }
  return [...guarded];
});

/** The guards that decide on fields of the entity and of the relations that are loaded with it. */
export function guardsOf(metadata: EntityMetadata, loaded: RelationTree | true): Set<TApiGuard> {
  const related = Object.entries(loaded === true ? {} : loaded).flatMap(([name, inner]) => {
    const relation = metadata.findRelationWithPropertyPath(name);
    return relation ? [...guardsOf(relation.inverseEntityMetadata, inner)] : [];
  });
  return new Set([...guardedFields(metadata).flatMap(([, guards]) => guards), ...related]);
}

/** Whether any entity within reach has a guarded field. A hook may attach a relation that we did not load. */
export function reachesGuardedField(metadata: EntityMetadata): boolean {
  const reached = new Set([metadata]);
  for (const each of reached) for (const relation of each.relations) reached.add(relation.inverseEntityMetadata);
  return [...reached].some((each) => guardedFields(each).length > 0);
}

/** Runs each guard once. One that throws an HTTP error, as authentication guards do, has not passed. */
export async function passedGuards(guards: Set<TApiGuard>, instances: Instances, context: ExecutionContext) {
  const passed = new Set<TApiGuard>();
  for (const guard of guards) {
    const instance = typeof guard === 'function' ? await instances.of(guard) : guard;
    try {
      const answer = await instance.canActivate(context);
      if (isObservable(answer) ? await lastValueFrom(answer) : answer) passed.add(guard);
    } catch (error) {
      if (!(error instanceof HttpException)) throw error;
    }
  }
  return passed;
}

/** The row, or a copy of it without the fields whose guards have not passed. A service may cache the original. */
export function withoutGuarded(
  metadata: EntityMetadata,
  row: unknown,
  passed: Set<TApiGuard>,
  seen: Row[] = [],
): unknown {
  if (!isRow(row)) return row;
  if (seen.includes(row)) return undefined;
  let result = row;
  const set = (name: string, value: unknown) => {
    if (result[name] === value) return;
    if (result === row) result = copyOf(row);
    Object.defineProperty(result, name, { value, enumerable: true, writable: true, configurable: true });
  };
  for (const [name, guards] of guardedFields(metadata)) {
    if (!guards.every((guard) => passed.has(guard))) set(name, undefined);
  }
  for (const { propertyPath, inverseEntityMetadata, isLazy } of metadata.relations) {
    if (isLazy || !result[propertyPath]) continue;
    const hide = (related: unknown) => withoutGuarded(inverseEntityMetadata, related, passed, [...seen, row]);
    set(propertyPath, mapEach(result[propertyPath], hide));
  }
  return result;
}
