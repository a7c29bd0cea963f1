import type { Context } from '../reader/context';
import { type Constant, type ConstantObject, fieldsOf, firstUnknown, Unknown } from '../syntax/constants';
import { errorAt } from '../syntax/positions';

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

export function pascalCase(text: string): string {
  return text.replace(/(?:^|[^\p{ID_Continue}]|_)+(\p{ID_Continue}?)/gu, (_match, first: string) =>
    first.toUpperCase(),
  );
}
