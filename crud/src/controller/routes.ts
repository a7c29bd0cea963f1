import { RequestMethod } from '@nestjs/common';
import { type ControllerOptions, EApiRouteType } from './options';

export type Part = 'parameters' | 'query' | 'body';

export interface RouteShape {
  method: RequestMethod;
  /** The handler's parameters, in order. The build gives them the same indexes. */
  parts: Part[];
}

export const routeShapes: Record<EApiRouteType, RouteShape> = {
  [EApiRouteType.CREATE]: { method: RequestMethod.POST, parts: ['body'] },
  [EApiRouteType.GET_LIST]: { method: RequestMethod.GET, parts: ['query'] },
  [EApiRouteType.GET]: { method: RequestMethod.GET, parts: ['parameters'] },
  [EApiRouteType.UPDATE]: { method: RequestMethod.PUT, parts: ['parameters', 'body'] },
  [EApiRouteType.PARTIAL_UPDATE]: { method: RequestMethod.PATCH, parts: ['parameters', 'body'] },
  [EApiRouteType.DELETE]: { method: RequestMethod.DELETE, parts: ['parameters'] },
};

/** One generated route of one controller. */
export interface RouteDefinition {
  controller: { name: string; prototype: object };
  options: ControllerOptions;
  type: EApiRouteType;
  /** The name of the primary key, which is also that of the path parameter. */
  key: string;
}
