import { ForbiddenException, HttpException } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { EntityMetadata } from 'typeorm';
import type { Relation } from '../entity/metadata';
import { memoize } from '../objects';
import { type Call, isComplete, type RelatedUse, type Where } from '../service/conditions';
import { withKeyConditions } from '../service/values';
import { type ControllerOptions, EApiRouteType, optionsOfController, type TApiScope } from './options';

const routeTypeOfUse: Record<RelatedUse, EApiRouteType> = {
  refer: EApiRouteType.GET,
  adopt: EApiRouteType.PARTIAL_UPDATE,
  create: EApiRouteType.CREATE,
};

const controllersOf = memoize((modules: ModulesContainer) =>
  [...modules.values()].flatMap(({ controllers }) =>
    [...controllers.values()].flatMap(({ metatype }) => (metatype && optionsOfController(metatype)) || []),
  ),
);

/** Turns a request into the conditions that one controller holds it to. */
export class Scopes {
  constructor(
    private readonly options: ControllerOptions,
    private readonly modules: ModulesContainer,
  ) {}

  async callFor(request: unknown, type: EApiRouteType, metadata?: EntityMetadata): Promise<Call> {
    const { scope: own, relationScopes } = this.options;
    if (!own && !relationScopes) return {};
    const relatedScope: Call['relatedScope'] = (relation, use) =>
      own || relationScopes?.[relation.propertyName] ? this.related(request, relation, routeTypeOfUse[use]) : undefined;
    return { scope: await anyOf(own ? [own] : [], request, type, metadata), relatedScope };
  }

  /** The inverse sides on which a filter could ask about rows that the request may not read. */
  scopedInverseSides({ relations }: EntityMetadata): Relation[] {
    return relations.filter((relation) => !relation.isOwning && this.scopesOf(relation).length > 0);
  }

  related(request: unknown, relation: Relation, type: EApiRouteType): Promise<Where | undefined> {
    return anyOf(this.scopesOf(relation), request, type, relation.inverseEntityMetadata);
  }

  /** Unless the options say otherwise, a related row has to be within reach of one of its own scoped controllers. */
  private scopesOf({ entityMetadata, propertyName, inverseEntityMetadata: { target } }: Relation): TApiScope[] {
    const { entity, scope, relationScopes } = this.options;
    const stated = entityMetadata.target === entity && relationScopes?.[propertyName];
    if (stated) return [stated];
    if (target === entity) return scope ? [scope] : [];
    return controllersOf(this.modules).flatMap((each) => (each.entity === target && each.scope) || []);
  }
}

/** The rows that any of the scopes allows. A request that all of them refuse gets the last refusal. */
async function anyOf(
  scopes: TApiScope[],
  request: unknown,
  type: EApiRouteType,
  metadata?: EntityMetadata,
): Promise<Where | undefined> {
  if (scopes.length === 0) return undefined;
  const allowed: Where[] = [];
  let refusal: HttpException | undefined;
  for (const scope of scopes) {
    try {
      const given = await scope(request, type);
      const where = metadata ? (withKeyConditions(metadata, given) as Where) : given;
      if (isComplete(where)) allowed.push(where);
    } catch (error) {
      if (!(error instanceof HttpException)) throw error;
      refusal = error;
    }
  }
  if (allowed.length === 0) throw refusal ?? new ForbiddenException();
  return allowed.length === 1 ? allowed[0] : allowed.flat();
}
