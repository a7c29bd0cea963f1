import type { ClassDeclaration } from 'typescript/ast';
import { SymbolFlags } from 'typescript/async';
import type { Route } from '../model';
import type { Context } from '../reader/context';
import { type ControllerScope, describeRoute, readControllerScope } from '../routes';
import { isOwn } from '../routes/nest';
import { type Constant, classNamedBy, listOf, Unknown } from '../syntax/constants';
import { decoratorsIn } from '../syntax/decorators';
import { errorAt } from '../syntax/positions';
import { typeAt } from '../syntax/queries';
import { keyOf, readEntity } from './entity';
import { readableFields, requireConstant } from './options';
import { draftRoute, type Operation, operations, type Resource } from './route';

/** The routes that `@ApiController` adds to a class, beside the written ones. */
export async function readCrudRoutes(context: Context, node: ClassDeclaration, written: Route[]): Promise<Route[]> {
  const scope = await readControllerScope(context, node);
  const decorator = scope.decorators.find((each) => isOwn(each, 'ApiController'));
  if (!decorator) return [];
  const options = readableFields(context, decorator.args[0], 'The argument of @ApiController');
  const declaration = await classNamedBy(context.project, options.entity);
  const entity = declaration && (await readEntity(context, declaration));
  const key = entity && keyOf(entity);
  if (!entity || !key) {
    const message = '@ApiController needs an entity class that has exactly one public primary column.';
    const hint = "Name a class in the app's own sources, with one @PrimaryColumn() or @PrimaryGeneratedColumn().";
    context.report(errorAt(decorator.node, 'invalid-entity', message, hint));
    return [];
  }
  const resource: Resource = {
    context,
    entity,
    key,
    at: decorator.node,
    scoped: await scopedBy(context, options.scope),
    hasScope: options.scope !== undefined,
  };
  const settings = readableFields(context, options.routes, 'The `routes` option');
  const routes = operations.map(async (operation) => {
    const own = readableFields(context, settings[operation.handler], "A route's options");
    requireConstant(context, own.isEnabled, 'isEnabled');
    if (own.isEnabled === false || isOverridden(scope, operation, written)) return [];
    const [draft, decorators] = await Promise.all([
      draftRoute(resource, operation, own),
      decoratorsIn(context.project, decorator.node, listOf(own.decorators)),
    ]);
    // The checks cannot be turned off: they alone keep hidden and generated fields from the client.
    return describeRoute(scope, draft, { decorators }, { validation: true, serialization: true });
  });
  return (await Promise.all(routes)).flat();
}

/** A written route takes the place of the generated one that has its name, or its verb and path. */
function isOverridden({ context, methods }: ControllerScope, operation: Operation, written: Route[]): boolean {
  const { handler, method, byKey } = operation;
  const hasPath = (path: string) => (byKey ? /^\/?:\w+\/?$/ : /^\/?$/).test(path);
  const serves = (route: Route) => route.method === method && !route.versions?.length && route.paths?.some(hasPath);
  if (written.some((route) => route.handler === handler || serves(route))) return true;
  const namesake = methods.find(({ name }) => name === handler);
  if (namesake) {
    const message = `${handler} has the name of a generated route, which would replace it.`;
    const hint = 'To override the route, give the method its own route decorator, such as @Get(). Otherwise rename it.';
    context.report(errorAt(namesake.node.name, 'crud-method-name', message, hint));
  }
  return false;
}

/** The fields that a `scope` function always has a condition on. */
async function scopedBy({ project }: Context, scope: Constant): Promise<string[]> {
  if (!(scope instanceof Unknown)) return [];
  const [signature] = await (await typeAt(project, scope.node)).getCallSignatures();
  const result = await signature?.getReturnType();
  const condition = result && (await project.checker.getAwaitedType(result));
  if (!condition || (await project.checker.isArrayType(condition))) return [];
  return (await condition.getProperties()).flatMap(({ name, flags }) => (flags & SymbolFlags.Optional ? [] : [name]));
}
