import { applyDecorators, Controller, createParamDecorator, Get, HttpCode, Post, Query } from '@nestjs/common';

export { Get as Read } from '@nestjs/common';

export enum Section {
  Forms = 'forms',
}

const root = 'svc';
export const paths = { prefix: root, nested: { byId: (name: string) => `by/:${name}` } } as const;

export const AdminController = (path: string) => Controller(`admin/${path}`);

export function Action(name: string, { accepted = false } = {}) {
  const decorators = [Post(`do/${name}`)];
  if (accepted) decorators.push(HttpCode(202));
  return applyDecorators(...decorators);
}

export function HandWritten(path: string): MethodDecorator {
  return (target, key, descriptor) => {
    Get(path)(target, key, descriptor);
  };
}

export const Limit = () => Query('limit');

/** @in param */
export const PathValue = createParamDecorator(
  (name: string, context) => context.switchToHttp().getRequest().params[name],
);

export const CurrentUser = createParamDecorator(() => 'ada');
