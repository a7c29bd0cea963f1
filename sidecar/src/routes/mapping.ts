import * as ast from 'typescript/ast';
import type { Context } from '../reader/context';
import { type Constant, fieldsOf, Unknown } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';
import { warningAt } from '../syntax/positions';
import type { Method } from './lineage';
import { isNest, isOwn, pathsOf, requestMethods } from './nest';

/** Which requests a handler answers. */
export interface Mapping {
  method: string;
  /** Absent when they cannot be read. */
  paths?: string[];
  /** Marks a stream of server-sent events. */
  events?: boolean;
}

const verbs = new Map(
  requestMethods.map((verb) => [verb === 'QUERY' ? 'QueryMethod' : verb[0] + verb.slice(1).toLowerCase(), verb]),
);

/** Reads a method's verb and paths; `undefined` when it is not an HTTP route. */
export function mappingOf(context: Context, method: Method): Mapping | undefined {
  for (const decorator of method.decorators) {
    const mapping = mappingBy(decorator);
    if (!mapping) continue;
    if (!mapping.paths) reportUnreadablePath(context, decorator);
    return mapping;
  }
  return undefined;
}

function mappingBy(decorator: Decorator): Mapping | undefined {
  const [first, second] = decorator.args;
  if (isOwn(decorator, 'EventStream')) return { method: 'GET', paths: pathsOf(first), events: true };
  if (isNest(decorator, 'Sse')) return { ...numberedMapping(fieldsOf(second).method, first), events: true };
  if (isNest(decorator, 'RequestMapping')) {
    const options = fieldsOf(first);
    return numberedMapping(options.method, first instanceof Unknown ? first : (options['...'] ?? options.path));
  }
  const verb = decorator.package === '@nestjs/common' ? verbs.get(decorator.name) : undefined;
  return verb ? { method: verb, paths: pathsOf(first) } : undefined;
}

function numberedMapping(method: Constant, path: Constant): Mapping {
  const verb = requestMethods[typeof method === 'number' ? method : method === undefined ? 0 : -1];
  return verb ? { method: verb, paths: pathsOf(path) } : { method: 'ALL' };
}

export function reportUnreadablePath(context: Context, { node, name }: Decorator): void {
  const message = `The argument of @${name}() is only known when the app runs. Requests are validated, but the documents leave the route out.`;
  const hint = 'Use a literal, a constant or an enum member.';
  context.report(warningAt(node, 'unreadable-path', message, hint));
}

/** Warns of a wrapper that cannot be followed, if its source suggests that it matters to the route. */
export function reportOpaqueWrappers(context: Context, decorators: readonly Decorator[]): void {
  for (const { opaque, declaration, name, node } of decorators) {
    if (!opaque || !declaration || !mentionsRouting(declaration)) continue;
    const message = `Some of what @${name}() applies is only known when the app runs, and is not taken into account.`;
    const hint = "Make it return Nest's decorators without depending on run-time values, or write them here.";
    context.report(warningAt(node, 'unreadable-decorator', message, hint));
  }
}

const routing =
  /^(Controller|RequestMapping|Sse|EventStream|Version|HttpCode|Redirect|UsePipes|Body|Query|Param|Headers|Res|Api[A-Z]\w+)$/;

function mentionsRouting(node: ast.Node): boolean | undefined {
  return ast.isIdentifier(node) ? verbs.has(node.text) || routing.test(node.text) : node.forEachChild(mentionsRouting);
}
