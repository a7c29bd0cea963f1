import type { Response } from '../model';
import type { Context } from '../reader/context';
import { asString, type Constant, fieldsOf, Unknown } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';
import { warningAt } from '../syntax/positions';
import { statusNamed } from './statuses';
import { readSwaggerType } from './swagger-types';

/** Reads `@ApiResponse` and its shorthands, such as `@ApiNotFoundResponse`. */
export async function readSwaggerResponses(context: Context, swagger: readonly Decorator[]): Promise<Response[]> {
  const responses = swagger
    .filter(({ name }) => name.endsWith('Response'))
    .map((decorator) => read(context, decorator));
  return (await Promise.all(responses)).filter((response) => response !== undefined);
}

async function read(context: Context, { name, args: [argument], node }: Decorator): Promise<Response | undefined> {
  const options = fieldsOf(argument);
  const shorthand = name.slice('Api'.length, -'Response'.length);
  const status = shorthand ? statusNamed(shorthand) : statusIn(argument instanceof Unknown ? argument : options.status);
  if (status === undefined) {
    const message = `The status of @${name}() is not one constant number, so the documents leave this response out.`;
    context.report(warningAt(node, 'unreadable-status', message, 'Use a number or a member of HttpStatus.'));
    return undefined;
  }
  const [contentType, media] = Object.entries(fieldsOf(options.content))[0] ?? [];
  const use = { at: node, direction: 'output', enforced: false } as const;
  const type = await readSwaggerType(context, media ? fieldsOf(media) : options, use);
  const response = { status, contentType, description: asString(options.description) };
  if (type?.kind === 'binary') return { ...response, body: 'binary' };
  return type ? { ...response, body: 'value', type } : { ...response, body: 'empty' };
}

function statusIn(value: Constant): number | undefined {
  if (value === undefined || value === 'default') return 0;
  return typeof value === 'number' ? value : undefined;
}
