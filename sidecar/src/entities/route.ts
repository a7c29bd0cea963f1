import type { Node } from 'typescript/ast';
import type { Parameter, Response, Route, Type } from '../model';
import type { Context } from '../reader/context';
import { exceptionBody } from '../routes/nest';
import { asNumber, type ConstantObject, stringsOf } from '../syntax/constants';
import { errorAt, positionOf } from '../syntax/positions';
import { bodyOf } from './bodies';
import { defineFor, defineShared, type Entity, type Field } from './entity';
import { type Limits, listQueryOf } from './list-query';
import { readableFields, requireConstant } from './options';
import { pageOf, responseOf } from './responses';
import { withoutNull } from './shapes';
import { docOfField, valueTypeOf } from './value';
import { readWrittenBody, readWrittenDto } from './written-dto';

/** What the routes of one controller share. */
export interface Resource {
  context: Context;
  entity: Entity;
  key: Field;
  /** The `@ApiController` decorator. */
  at: Node;
  /** The fields that the controller's scope has a condition on. */
  scoped: string[];
  hasScope: boolean;
}

export interface Operation {
  handler: string;
  method: string;
  verb: string;
  status: number;
  byKey?: boolean;
  write?: 'create' | 'update';
}

/** In the order in which crud's `ApiController` installs them. A handler takes the key first, then its body or query. */
export const operations: Operation[] = [
  { handler: 'create', method: 'POST', verb: 'Create', status: 201, write: 'create' },
  { handler: 'getList', method: 'GET', verb: 'List', status: 200 },
  { handler: 'get', method: 'GET', verb: 'Get', status: 200, byKey: true },
  { handler: 'update', method: 'PUT', verb: 'Update', status: 200, byKey: true, write: 'update' },
  { handler: 'partialUpdate', method: 'PATCH', verb: 'Partially update', status: 200, byKey: true, write: 'update' },
  { handler: 'delete', method: 'DELETE', verb: 'Delete', status: 204, byKey: true },
];

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

export async function draftRoute(resource: Resource, operation: Operation, options: ConstantObject): Promise<Route> {
  const { context, entity, key, at, scoped } = resource;
  const { handler, method, verb, status, byKey, write } = operation;
  const dto = readableFields(context, options.dto, "A route's `dto` option");
  requireConstant(context, options.relations, 'The list of relations');
  const written = await readWrittenDto(context, dto.response, 'output');
  const row = written ?? (await responseOf(context, entity, stringsOf(options.relations), at));

  const inputs: Omit<Parameter, 'index'>[] = [];
  if (byKey) {
    const type = withoutNull(await valueTypeOf(context, key));
    inputs.push({ in: 'path', name: key.name, type, doc: docOfField(context, key) });
  }
  if (write) {
    const type = await readWrittenBody(context, dto.body, () => bodyOf(context, entity, write, scoped));
    inputs.push({ in: 'body', type, contentType: 'application/json' });
  }
  const isList = handler === 'getList';
  if (isList)
    inputs.push({ in: 'query', type: await listQueryOf(context, entity, limitsOf(resource, options), written) });

  const type = isList ? namedPage(resource, row) : row;
  return {
    handler,
    position: positionOf(at),
    method,
    paths: [byKey ? `:${key.name}` : ''],
    parameters: inputs.map((input, index) => ({ ...input, index, validate: true })),
    response: status === 204 ? { status, body: 'empty' } : { status, body: 'value', type, serialize: true },
    others: failuresOf(resource, operation),
    summary: `${verb} ${entity.name}`,
  };
}

function limitsOf({ context, at }: Resource, { defaultLimit, maxLimit }: ConstantObject): Limits {
  requireConstant(context, [defaultLimit, maxLimit], 'A limit');
  const max = asNumber(maxLimit) ?? MAX_LIMIT;
  const initial = asNumber(defaultLimit) ?? Math.min(DEFAULT_LIMIT, max);
  if (!Number.isSafeInteger(max) || !Number.isSafeInteger(initial) || initial < 1 || initial > max) {
    const message = `A list cannot have a defaultLimit of ${initial} and a maxLimit of ${max}.`;
    context.report(errorAt(at, 'invalid-limit', message, 'Use whole numbers, with 1 <= defaultLimit <= maxLimit.'));
  }
  return { initial, max };
}

function namedPage({ context, entity }: Resource, row: Type): Type {
  const page = pageOf(row);
  return row.kind === 'ref' ? defineFor(context, entity.node, `${entity.name}ListResponseDto`, page, row.ref) : page;
}

function failuresOf(
  { context, entity: { name }, hasScope }: Resource,
  { byKey, write, method }: Operation,
): Response[] {
  const type = defineShared(context, 'CrudError', exceptionBody);
  const failure = (status: number, description: string): Response => ({ status, body: 'value', type, description });
  return [
    ...(hasScope ? [failure(403, 'The request has no scope, or would leave it.')] : []),
    ...(byKey ? [failure(404, `There is no such ${name}.`)] : []),
    ...(write ? [failure(409, `Another ${name} has one of the unique values.`)] : []),
    ...(method === 'DELETE' ? [failure(409, `Other records still refer to the ${name}.`)] : []),
  ];
}
