import type { ClassDeclaration } from 'typescript/ast';
import type { Route } from '../model';
import type { Context } from '../reader/context';

/** The routes that `@ApiController` adds to a class, beside the written ones. */
export async function readCrudRoutes(_context: Context, _class: ClassDeclaration, _written: Route[]): Promise<Route[]> {
  return [];
}
