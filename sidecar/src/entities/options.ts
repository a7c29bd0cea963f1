import * as ast from 'typescript/ast';
import type { Context } from '../reader/context';
import { errorAt } from '../reader/positions';
import { type Constant, type ConstantObject, fieldsOf, firstUnknown, listOf, Unknown } from '../syntax/constants';
import { originOf } from '../syntax/origin';

/** Reports a part of the options that shapes a route and that only running the app would tell. */
export function requireConstant(context: Context, value: Constant, option: string): void {
  const unknown = firstUnknown(value);
  if (!unknown) return;
  const message = `${option} must be known at build time, since the routes and their checks are derived from it.`;
  context.report(errorAt(unknown.node, 'unreadable-crud-option', message, 'Use literals, constants or enum members.'));
}

/** The members of an options object that may hold classes and functions, but must itself be readable. */
export function readableFields(context: Context, value: Constant, option: string): ConstantObject {
  requireConstant(context, value instanceof Unknown ? value : fieldsOf(value)['...'], option);
  return fieldsOf(value);
}

export function stringsOf(value: Constant): string[] {
  return listOf(value).filter((item) => typeof item === 'string');
}

/** The class that a value names, as `User` or as `() => User`. */
export async function classNamedBy({ project }: Context, value: Constant): Promise<ast.ClassDeclaration | undefined> {
  if (!(value instanceof Unknown)) return undefined;
  const name = ast.isArrowFunction(value.node) ? value.node.body : value.node;
  const declaration = (await originOf(project, name))?.declaration;
  return declaration && ast.isClassDeclaration(declaration) ? declaration : undefined;
}

export function pascalCase(text: string): string {
  return text.replace(/(?:^|[^\p{ID_Continue}]|_)+(\p{ID_Continue}?)/gu, (_match, first: string) =>
    first.toUpperCase(),
  );
}
