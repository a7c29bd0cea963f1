import type * as ast from 'typescript/ast';
import type { Type } from '../model';
import type { Project } from '../reader/context';
import { type Constant, listOf, Unknown } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';
import { type Origin, originOf } from '../syntax/origin';
import { isOurs } from '../syntax/packages';

/** The members of Nest's RequestMethod, by their number. */
export const requestMethods =
  'GET POST PUT DELETE PATCH ALL OPTIONS HEAD SEARCH PROPFIND PROPPATCH MKCOL COPY MOVE LOCK UNLOCK QUERY'.split(' ');

/** What Nest sends for its own exceptions. */
export const exceptionBody: Type = {
  kind: 'object',
  properties: [
    { name: 'statusCode', type: { kind: 'number' } },
    { name: 'message', type: { kind: 'string' } },
    { name: 'error', type: { kind: 'string' }, optional: true },
  ],
};

/** What is written on a controller or a handler. A generated handler has decorators but no node. */
export interface Annotations {
  node?: ast.Node;
  decorators: readonly Decorator[];
}

export function isNest(origin: Origin | undefined, ...names: string[]): boolean {
  return origin?.package === '@nestjs/common' && names.includes(origin.name);
}

export function isOwn(origin: Origin | undefined, name: string): boolean {
  return isOurs(origin?.package) && origin?.name === name;
}

/** The first one written is applied last, and so is the one that counts. */
export function findNest(decorators: readonly Decorator[], ...names: string[]): Decorator | undefined {
  return decorators.find((decorator) => isNest(decorator, ...names));
}

/** The arguments of every use of a decorator, such as all the pipes of `@UsePipes`. */
export function argumentsOfAll(decorators: readonly Decorator[], name: string): Constant[] {
  return decorators.flatMap((decorator) => (isNest(decorator, name) ? decorator.args : []));
}

/** Reads a path or an array of paths; `undefined` when one is not constant. */
export function pathsOf(value: Constant): string[] | undefined {
  const paths = listOf(value ?? '');
  if (!paths.every((path) => typeof path === 'string')) return undefined;
  return paths.length > 0 ? paths : [''];
}

/** Reads a version or an array of versions; `undefined` when one is not constant. */
export async function versionsOf(project: Project, value: Constant): Promise<string[] | undefined> {
  const versions = await Promise.all(
    listOf(value).map(async (version) => {
      const isNeutral = version instanceof Unknown && isNest(await originOf(project, version.node), 'VERSION_NEUTRAL');
      return isNeutral ? '*' : version;
    }),
  );
  return versions.every((version) => typeof version === 'string') ? [...new Set(versions)] : undefined;
}
