import * as ast from 'typescript/ast';
import type { Source } from '../model';
import type { Context } from '../reader/context';
import { asString, type Constant, fieldsOf, isObject, listOf, Unknown } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';
import { jsdocOf } from '../syntax/jsdoc';
import { isNest, isOwn } from './nest';

/** What a parameter's decorator takes from the request. */
export interface Input {
  decorator: Decorator;
  in: Source;
  name?: string;
  /** A first argument that may be a name or a pipe; only its type can tell. */
  doubtful?: Unknown;
  pipes: Constant[];
  /** Nest 12's `schema` option. */
  schema?: Constant;
}

const nestSources = new Map<string, Source>([
  ['Body', 'body'],
  ['RawBody', 'body'],
  ['Query', 'query'],
  ['Param', 'path'],
  ['Headers', 'header'],
  ['UploadedFile', 'file'],
  ['UploadedFiles', 'file'],
]);

const taggedSources = new Map<string, Source>([
  ['body', 'body'],
  ['query', 'query'],
  ['param', 'path'],
  ['path', 'path'],
  ['headers', 'header'],
  ['header', 'header'],
]);

/** Finds the decorator that fills a parameter from the request; `undefined` for `@Req()`, `@Ip()` and the like. */
export function inputOf(context: Context, decorators: readonly Decorator[]): Input | undefined {
  const form = decorators.find((decorator) => isOwn(decorator, 'FormDataBody'));
  if (form) return { decorator: form, in: 'body', pipes: [] };
  for (const decorator of decorators) {
    const source = decorator.package === '@nestjs/common' ? nestSources.get(decorator.name) : undefined;
    if (source) return withArguments(decorator, source);
  }
  for (const decorator of decorators) {
    const source = taggedSource(context, decorator);
    if (source) return withArguments(decorator, source);
  }
  return undefined;
}

/** Whether the decorator makes the handler answer by itself. */
export function takesOverResponse(decorator: Decorator): boolean {
  return isNest(decorator, 'Res', 'Response', 'Next');
}

export function passesThrough(decorator: Decorator): boolean {
  return isNest(decorator, 'Res', 'Response') && fieldsOf(decorator.args[0]).passthrough === true;
}

function taggedSource(context: Context, { declaration }: Decorator): Source | undefined {
  const tag = declaration && jsdocOf(declaration).tags.find(({ name }) => name === 'in');
  if (!tag) return undefined;
  const source = taggedSources.get(tag.text.split(/\s/)[0] ?? '');
  if (!source) {
    const message = `@in does not know "${tag.text}".`;
    const hint = 'Write param, query, headers or body.';
    context.report({ severity: 'error', code: 'invalid-in', message, hint, position: tag.position });
  }
  return source;
}

function withArguments(decorator: Decorator, source: Source): Input {
  const [first, ...rest] = decorator.args;
  const name = asString(first) || undefined;
  const doubtful = first instanceof Unknown && !ast.isNewExpression(first.node) ? first : undefined;
  const given = (typeof first === 'string' ? rest : decorator.args).filter((value) => value !== undefined);
  const isOptions = (value: Constant) => isObject(value) && !('transform' in value);
  return {
    decorator,
    in: source,
    name,
    doubtful,
    pipes: given.flatMap((value) => (isOptions(value) ? listOf(fieldsOf(value).pipes) : [value])),
    schema: fieldsOf(given.find(isOptions)).schema,
  };
}
