import * as ast from 'typescript/ast';
import type { Mount } from '../model';
import type { Project } from '../reader/context';
import { findNest } from '../routes/nest';
import { type Constant, classNamedBy, emptyScope, fieldsOf, isObject, listOf, Unknown } from '../syntax/constants';
import { decoratorsOf } from '../syntax/decorators';
import { outermost } from '../syntax/names';

/** `undefined` stands for a part that cannot be read. */
type Found = (Mount | undefined)[];

/** Reads the argument of `RouterModule.register`, down to the controllers of each module. */
export async function readMounts(project: Project, routes: Constant): Promise<{ mounts: Mount[]; isWhole: boolean }> {
  const found = await mountAll(project, routes, '');
  const mounts = found.filter((mount) => mount !== undefined);
  return { mounts, isWhole: mounts.length === found.length };
}

async function mountAll(project: Project, routes: Constant, parent: string): Promise<Found> {
  return (await Promise.all(listOf(routes).map((route) => mountRoute(project, route, parent)))).flat();
}

async function mountRoute(project: Project, route: Constant, parent: string): Promise<Found> {
  if (!isObject(route)) return mountModule(project, route, parent);
  if (typeof route.path !== 'string' || '...' in route) return [undefined];
  const path = [parent, route.path].join('/').split('/').filter(Boolean).join('/');
  const [own, children] = await Promise.all([
    route.module ? mountModule(project, route.module, path) : [],
    mountAll(project, route.children, path),
  ]);
  return [...own, ...children];
}

async function mountModule(project: Project, module: Constant, path: string): Promise<Found> {
  const declaration = await classNamedBy(project, module);
  const decorator = declaration && findNest(await decoratorsOf(project, declaration), 'Module');
  if (!declaration || !decorator || decorator.args[0] instanceof Unknown) return [undefined];
  const options = fieldsOf(decorator.args[0]);
  const listed = [...listOf(options.controllers ?? options['...']), ...dynamicControllersOf(declaration)];
  const controllers = await Promise.all(listed.map((controller) => classNamedBy(project, controller)));
  return controllers.map(
    (node) => node?.name && { path, controller: node.name.text, file: node.getSourceFile().fileName },
  );
}

/** The controllers that a dynamic module's static methods add, as in `return { module, controllers: [A] }`. */
function dynamicControllersOf(module: ast.ClassDeclaration): Unknown[] {
  const isList = (node: ast.Node): node is ast.PropertyAssignment =>
    ast.isPropertyAssignment(node) && node.name.getText() === 'controllers';
  return module.members
    .flatMap((member) => outermost(member, isList))
    .flatMap(({ initializer }) =>
      ast.isArrayLiteralExpression(initializer) ? [...initializer.elements] : [initializer],
    )
    .map((item) => new Unknown(item, emptyScope));
}
