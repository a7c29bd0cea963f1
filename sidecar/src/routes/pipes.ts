import * as ast from 'typescript/ast';
import type { Constraint, Type } from '../model';
import type { Context, Project, TypeUse } from '../reader/context';
import { type Constant, type ConstantObject, evaluateAll, fieldsOf, Unknown } from '../syntax/constants';
import { textOfName } from '../syntax/names';
import { classOf, type Origin, originOf } from '../syntax/origin';
import { alternativesOf, elementsOf, isScalar } from '../types/alternatives';
import { isNest } from './nest';
import { isGeneric } from './signature';
import { validationOptionsOf } from './validation-pipe';

/** A pipe or an interceptor as it is passed to a decorator: a class, `new Class(...)` or `factory(...)`. */
export interface Enhancer {
  origin?: Origin;
  args: Constant[];
  /** Set for Nest's ValidationPipe. */
  validationOptions?: ConstantObject;
}

export async function readEnhancer(project: Project, value: Constant): Promise<Enhancer> {
  if (!(value instanceof Unknown)) return { args: [] };
  const { node, scope } = value;
  const isApplied = ast.isNewExpression(node) || ast.isCallExpression(node);
  const [origin, args] = await Promise.all([
    originOf(project, isApplied ? node.expression : node),
    isApplied ? evaluateAll(project, node.arguments ?? [], scope) : [],
  ]);
  return { origin, args };
}

export async function readPipe(project: Project, value: Constant): Promise<Enhancer> {
  const [pipe, validationOptions] = await Promise.all([
    readEnhancer(project, value),
    validationOptionsOf(project, value),
  ]);
  return { ...pipe, validationOptions };
}

/** Whether a pipe's output may be something other than the request's value. */
export function makesValue({ origin, validationOptions }: Enhancer): boolean {
  return !validationOptions && !isNest(origin, 'DefaultValuePipe', 'StandardSchemaValidationPipe');
}

/** Nest's parsing pipes, whose output is the request's value in its proper type. */
export function isParser({ origin }: Enhancer): boolean {
  return origin?.package === '@nestjs/common' && /^Parse\w+Pipe$/.test(origin.name);
}

export function letsAbsentPass({ origin, args }: Enhancer): boolean {
  return fieldsOf(args[isNest(origin, 'ParseEnumPipe') ? 1 : 0]).optional === true;
}

const parsedTypes = new Map<string, Type>([
  ['ParseIntPipe', { kind: 'number', constraints: [{ name: 'numberType', value: 'integer', foreign: true }] }],
  ['ParseFloatPipe', { kind: 'number' }],
  ['ParseBoolPipe', { kind: 'boolean' }],
  ['ParseUUIDPipe', { kind: 'string', constraints: [{ name: 'format', value: 'uuid', foreign: true }] }],
]);

/** What a request must hold to get past a parsing pipe, and whether the declared type asks for more than that. */
export function parsedType(context: Context, { origin }: Enhancer, declared: Type) {
  const parsed = parsedTypes.get(origin?.name ?? '');
  const [value, another] = alternativesOf(context, declared);
  if (parsed && (another || value?.kind !== parsed.kind)) {
    const isNarrower = value?.kind === 'literal' && typeof value.value === parsed.kind;
    return { type: isNarrower ? declared : parsed, asksMore: isNarrower && parsed.kind !== 'boolean' };
  }
  const elements = elementsOf(context, declared);
  const asksMore = elements.every(isScalar) && [value, ...elements].some((part) => part?.constraints?.some(isOurRule));
  if (!parsed || !value) return { type: declared, asksMore };
  const own = value.constraints ?? [];
  const added = (parsed.constraints ?? []).filter(({ name }) => !own.some((rule) => rule.name === name));
  return { type: { ...value, constraints: [...added, ...own] }, asksMore };
}

function isOurRule({ foreign }: Constraint): boolean {
  return !foreign;
}

/** The type that one of the app's pipes takes, if its `transform` states one. */
export async function inputTypeOf(context: Context, { origin }: Enhancer, use: TypeUse): Promise<Type | undefined> {
  const transform = classOf(origin)
    ?.members.filter(ast.isMethodDeclaration)
    .find(({ name }) => textOfName(name) === 'transform');
  const written = transform?.parameters[0]?.type;
  if (!written || isGeneric(written)) return undefined;
  const type = await context.types.readNode(written, use);
  return alternativesOf(context, type).some(({ kind }) => kind === 'unknown') ? undefined : type;
}
