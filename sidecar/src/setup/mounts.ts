import * as ast from 'typescript/ast';
import type { Mount } from '../model';
import type { Project } from '../reader/context';
import { findNest } from '../routes/nest';
import { type Constant, fieldsOf, isObject, listOf, Unknown } from '../syntax/constants';
import { decoratorsOf } from '../syntax/decorators';
import { originOf } from '../syntax/origin';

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
  const declaration = await classOf(project, module);
  const decorator = declaration && findNest(await decoratorsOf(project, declaration), 'Module');
  if (!declaration || !decorator || decorator.args[0] instanceof Unknown) return [undefined];
  const options = fieldsOf(decorator.args[0]);
  const listed = [...listOf(options.controllers ?? options['...']), ...dynamicControllersOf(declaration)];
  const controllers = await Promise.all(listed.map((controller) => classOf(project, controller)));
  return controllers.map(
    (node) => node?.name && { path, controller: node.name.text, file: node.getSourceFile().fileName },
  );
}

/** The controllers that a dynamic module's static methods add, as in `return { module, controllers: [A] }`. */
function dynamicControllersOf(module: ast.ClassDeclaration): Unknown[] {
  const controllers: Unknown[] = [];
  const visit = (node: ast.Node): void => {
    if (!ast.isPropertyAssignment(node) || node.name.getText() !== 'controllers') return void node.forEachChild(visit);
    const items = ast.isArrayLiteralExpression(node.initializer) ? node.initializer.elements : [node.initializer];
    controllers.push(...items.map((item) => new Unknown(item, new Map())));
  };
  for (const member of module.members) visit(member);
  return controllers;
}

async function classOf(project: Project, value: Constant): Promise<ast.ClassDeclaration | undefined> {
  const declaration = value instanceof Unknown ? (await originOf(project, value.node))?.declaration : undefined;
  return declaration && ast.isClassDeclaration(declaration) ? declaration : undefined;
}
