import picomatch from 'picomatch';
import * as ast from 'typescript/ast';
import type { Controller, Route } from '../model';
import type { Context, Project, ReadOptions } from '../reader/context';
import { memoize } from '../syntax/cache';
import { type Constant, isObject, Unknown } from '../syntax/constants';
import { type Decorator, decoratorsOf, writtenDecorators } from '../syntax/decorators';
import { nameNodeOf, outermost } from '../syntax/names';
import { classOf, originOf } from '../syntax/origin';
import { pathFromRoot, positionOf, warningAt } from '../syntax/positions';
import { baseExpressionOf, lineageOf } from './lineage';
import { mappingOf, reportOpaqueWrappers, reportUnreadablePath } from './mapping';
import { findNest, isOwn, pathsOf, versionsOf } from './nest';
import { readRoute } from './route';
import { type ControllerScope, readControllerScope } from './scope';

/** Gives a controller's final list of routes, from those that Nest's decorators declare. */
export type CompleteRoutes = (context: Context, node: ast.ClassDeclaration, written: Route[]) => Promise<Route[]>;

export async function readControllers(
  context: Context,
  file: ast.SourceFile,
  completeRoutes: CompleteRoutes,
): Promise<Controller[]> {
  if (!selectorOf(context.project.options)(file.fileName)) return [];
  const controllers = await Promise.all(classesIn(file).map((node) => readController(context, node, completeRoutes)));
  return controllers.filter((controller) => controller !== undefined);
}

const selectorOf = memoize(({ root, controllers: { include, exclude } }: ReadOptions) => {
  if (!include?.length && !exclude?.length) return () => true;
  const matches = picomatch(include?.length ? include : ['**', '../**'], { ignore: exclude, dot: true });
  return (file: string) => matches(pathFromRoot({ root }, file));
});

function classesIn(file: ast.SourceFile): ast.ClassDeclaration[] {
  // Walking every function of every file would slow the build, for the sake of a few controller factories.
  if (!/[ \t]@[\w.]*Controller\b/.test(file.text)) return file.statements.filter(ast.isClassDeclaration);
  return outermost(file, ast.isClassDeclaration);
}

async function readController(context: Context, node: ast.ClassDeclaration, completeRoutes: CompleteRoutes) {
  if (ast.getCombinedModifierFlags(node) & ast.ModifierFlags.Abstract) return undefined;
  const decorators = await decoratorsOf(context.project, node);
  reportOpaqueWrappers(context, decorators);
  const decorator = controllerDecorator(decorators);
  if (!decorator) return reportInheritedController(context, node);
  const scope = await readControllerScope(context, node);
  const [address, written] = await Promise.all([readAddress(context, decorator), readWrittenRoutes(scope)]);
  const routes = await completeRoutes(context, node, written);
  if (routes.length === 0) return undefined;
  if (!address) reportUnreadablePath(context, decorator);
  const controller: Controller = { name: scope.name, position: positionOf(nameNodeOf(node)), ...address, routes };
  return { ...controller, doc: scope.description.doc };
}

function controllerDecorator(decorators: readonly Decorator[]): Decorator | undefined {
  return findNest(decorators, 'Controller') ?? decorators.find((decorator) => isOwn(decorator, 'ApiController'));
}

async function readAddress({ project }: Context, decorator: Decorator) {
  const [argument] = decorator.args;
  const options = isObject(argument) ? argument : { path: argument };
  const path = options.path ?? (options.entity && (await entityPath(project, options.entity)));
  const paths = pathsOf(path);
  const versions = await versionsOf(project, options.version);
  return paths && versions && !('...' in options) ? { paths, versions } : undefined;
}

/** `@ApiController({ entity: PostEntity })` is served at `post`. */
async function entityPath(project: Project, entity: Constant): Promise<Constant> {
  const origin = entity instanceof Unknown ? await originOf(project, entity.node) : undefined;
  return origin && classOf(origin) ? origin.name.replace(/(?<=.)Entity$/, '').toLowerCase() : entity;
}

async function readWrittenRoutes(scope: ControllerScope): Promise<Route[]> {
  const routes = scope.methods.flatMap((method) => {
    reportOpaqueWrappers(scope.context, method.decorators);
    const mapping = mappingOf(scope.context, method);
    return mapping ? [readRoute(scope, method.node, mapping)] : [];
  });
  return Promise.all(routes);
}

/** Nest serves a class that only inherits `@Controller`, but there is no place in its compiled code to bind it. */
async function reportInheritedController(context: Context, node: ast.ClassDeclaration): Promise<undefined> {
  if (!baseExpressionOf(node) || !node.name?.text.endsWith('Controller')) return undefined;
  const [, ...bases] = await lineageOf({ ...context, report: () => {} }, node);
  const decorated = bases.filter((base) => writtenDecorators(base.node).length > 0);
  const inherited = await Promise.all(decorated.map((base) => decoratorsOf(context.project, base.node, base.scope)));
  if (!controllerDecorator(inherited.flat())) return undefined;
  const message = `${node.name.text} only inherits @Controller(), so its own routes are not validated, serialized or documented.`;
  const hint = 'Put @Controller() on this class too, or make it abstract if it is only a base.';
  context.report(warningAt(node.name, 'inherited-controller', message, hint));
  return undefined;
}
