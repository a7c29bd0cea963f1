import * as ast from 'typescript/ast';
import type { Json, Parameter, Type } from '../model';
import type { Context } from '../reader/context';
import { evaluate, toJson } from '../syntax/constants';
import { localDeclarationOf } from '../syntax/names';
import { originOf } from '../syntax/origin';
import { warningAt } from '../syntax/positions';
import {
  admitsUndefined,
  alternativesOf,
  asReceived,
  elementsOf,
  isDecorated,
  isScalar,
  isShapeless,
} from '../types/alternatives';
import { expectsAbsence } from './absence';
import type { Input } from './inputs';
import type { Method } from './lineage';
import { argumentsOfAll, isNest } from './nest';
import type { Argument } from './parameters';
import { type Enhancer, inputTypeOf, isParser, letsAbsentPass, makesValue, parsedType, readPipe } from './pipes';
import type { ControllerScope } from './scope';
import { isGeneric, parameterTypeOf, readSource } from './signature';
import { schemaInputOf, schemaOfClass, typeOfSchema } from './standard-schemas';

/** One parameter being read, with all that bears on it. */
export interface Reading {
  scope: ControllerScope;
  method: Method;
  argument: Argument;
  input: Input;
  validation: boolean;
  /** The route's upload interceptor. */
  interceptor?: Enhancer;
}

/** Reads a body, query, path or header parameter, and settles who validates it. */
export async function readValue(reading: Reading): Promise<Parameter | undefined> {
  const { scope, method, argument, input } = reading;
  const { context } = scope;
  if (await isRawHeaders(reading)) return undefined;
  const pipes = await pipesOf(reading);
  const maker = pipes.find(makesValue);
  const ofClass = await schemaOfClass(context.project, argument.node.type);
  const hasSchema = input.schema !== undefined || ofClass !== undefined;
  const enforced = reading.validation && !hasSchema && (!maker || pipes.filter(makesValue).every(isParser));
  const use = { at: argument.node.type ?? argument.node, direction: 'input', enforced } as const;
  const declared = await readSource(context, await parameterTypeOf(scope, method, argument.node), use);
  const [presence, checked] = await Promise.all([
    presenceOf(reading, declared, pipes),
    maker ? pipedType(reading, declared, maker, enforced) : ownType(reading, declared, enforced, pipes),
  ]);
  const piped =
    hasSchema || maker !== undefined || pipes.some(({ validationOptions }) => validationOptions?.expectedType);
  if (!checked) return undefined;
  const parameter = { index: argument.index, in: input.in, name: input.name, piped, ...checked, ...presence };
  // A pipe such as `new ZodPipe(schema)` holds the schema too.
  const schema = ofClass ?? (await typeOfSchema(context.project, input.schema ?? maker?.args[0]));
  const taken = await schemaInputOf(context, schema, declared, { ...use, enforced: false });
  return taken ? { ...parameter, type: taken } : parameter;
}

/** Node's own type for all headers names no header that the route needs. */
async function isRawHeaders({ scope, argument: { node }, input }: Reading): Promise<boolean> {
  if (input.in !== 'header' || input.name || !node.type || !ast.isTypeReferenceNode(node.type)) return false;
  const origin = await originOf(scope.context.project, node.type.typeName);
  return origin?.name === 'IncomingHttpHeaders' || (origin?.name === 'Headers' && !origin.declaration);
}

/** The pipes in the order in which they run. Nest runs none on a header. */
function pipesOf({ scope, method, input }: Reading): Promise<Enhancer[]> {
  if (isNest(input.decorator, 'Headers')) return Promise.resolve([]);
  const shared = argumentsOfAll([...scope.decorators, ...method.decorators], 'UsePipes');
  return Promise.all([...shared, ...input.pipes].map((pipe) => readPipe(scope.context.project, pipe)));
}

async function presenceOf(reading: Reading, declared: Type, pipes: Enhancer[]) {
  const { scope, method, argument } = reading;
  const { project, types } = scope.context;
  const { initializer, questionToken } = argument.node;
  const supplier = pipes.find(({ origin }) => isNest(origin, 'DefaultValuePipe'));
  if (supplier) return { optional: true, default: toJson(supplier.args[0]) };
  const parser = pipes.find(isParser);
  if (parser && !letsAbsentPass(parser)) return {};
  const written: Json | undefined = initializer && toJson(await evaluate(project, initializer, method.scope));
  const fallback = initializer ? written : types.defaultOf(declared);
  const isDeclaredOptional =
    parser || initializer || questionToken || fallback !== undefined || admitsUndefined(declared);
  const isOptional = isDeclaredOptional || declared.kind === 'unknown' || (await isOptionalInPractice(reading));
  return isOptional ? { optional: true, default: fallback } : {};
}

/** Without strictNullChecks `q: string` admits undefined, so the handler's code has to show what was meant. */
export async function isOptionalInPractice({ scope, method, argument, input }: Reading): Promise<boolean> {
  const { project } = scope.context;
  if (project.strictNullChecks || input.in === 'path' || !(input.name || input.in === 'file')) return false;
  return expectsAbsence(project, method.node, argument.node);
}

type Checked = Pick<Parameter, 'type' | 'validate' | 'delegated' | 'piped' | 'whitelisted'>;

/** The declared type is a pipe's output, so the request's type has to come from the pipe. */
async function pipedType(reading: Reading, declared: Type, maker: Enhancer, enforced: boolean): Promise<Checked> {
  const { scope, argument, input } = reading;
  const { context } = scope;
  if (isParser(maker)) {
    const { type, asksMore } = parsedType(context, maker, declared);
    return { type, validate: enforced && asksMore };
  }
  const isPlain = elementsOf(context, declared).every(isScalar);
  const use = { at: argument.node, direction: 'input', enforced: false } as const;
  // A pipe from @UsePipes sees every parameter, so its input type says little about this one.
  const taken = input.pipes.length > 0 ? await inputTypeOf(context, maker, use) : undefined;
  if (taken && !elementsOf(context, taken).every(isShapeless)) return { type: taken };
  return { type: isPlain || input.in === 'body' || !input.name ? declared : { kind: 'string' } };
}

function ownType(reading: Reading, type: Type, enforced: boolean, pipes: Enhancer[]): Checked | undefined {
  const { scope, argument, input } = reading;
  const { context } = scope;
  const alternatives = alternativesOf(context, type).map(asReceived);
  const elements = elementsOf(context, type).map(asReceived);
  if (!input.name && input.in !== 'body' && alternatives.some((value) => isScalar(value) || value.kind === 'array')) {
    return reportWholePart(context, input);
  }
  if (elements.some(isDecorated)) {
    const [only, another] = alternatives;
    const escapesPipe =
      !only || another || !isDecorated(only) || isGeneric(argument.node.type) || input.in === 'header';
    if (enforced && !escapesPipe && isImportedAsType(argument.node.type)) {
      reportErasedClass(context, argument.node);
      return { type, validate: true, whitelisted: true };
    }
    if (enforced && escapesPipe) reportUnvalidatedClass(context, argument.node);
    const hasOwnPipe = pipes.some(({ validationOptions }) => validationOptions);
    return { type, piped: !escapesPipe, delegated: enforced && !escapesPipe && !hasOwnPipe };
  }
  const isUnchecked = alternatives.every((value) => isShapeless(value) || value.kind === 'binary');
  const isListOfAnything =
    elements.length > 0 && elements.every((value) => value.kind === 'object' && isShapeless(value));
  const validate = enforced && !isUnchecked && !isListOfAnything;
  const isClass = alternatives.some((value) => value.kind === 'object' && value.class);
  // With transform, the pipe would make a function of the value, since that is what a type-only class is compiled to.
  const isAtRisk = isImportedAsType(argument.node.type) || pipes.some((pipe) => pipe.validationOptions?.whitelist);
  const whitelisted = validate && isClass && isAtRisk;
  return { type, validate, whitelisted };
}

function reportWholePart(context: Context, { decorator }: Input): undefined {
  const message = `@${decorator.name}() without a name gives an object of all the values, so this parameter is neither validated nor documented.`;
  const hint = `Name the value, as in @${decorator.name}('id'), or declare an object type.`;
  context.report(warningAt(decorator.node, 'unnamed-parameter', message, hint));
  return undefined;
}

function isImportedAsType(type: ast.TypeNode | undefined): boolean {
  const name = type && ast.isTypeReferenceNode(type) ? type.typeName : undefined;
  const declaration = name && ast.isIdentifier(name) ? localDeclarationOf(name) : undefined;
  return declaration !== undefined && ast.isTypeOnlyImportDeclaration(declaration);
}

function reportErasedClass(context: Context, node: ast.ParameterDeclaration): void {
  const message =
    'This class is imported only as a type, so ValidationPipe cannot see its decorators. The value is checked against its type alone.';
  context.report(warningAt(node.type ?? node, 'type-only-class', message, 'Import the class without `type`.'));
}

function reportUnvalidatedClass(context: Context, node: ast.ParameterDeclaration): void {
  const message =
    "Nothing validates this parameter: a class with class-validator decorators is left to Nest's ValidationPipe, which skips arrays, unions, type parameters and headers.";
  const hint = 'Give it a pipe, such as `new ParseArrayPipe({ items: Dto })`, or state the rules in the type instead.';
  context.report(warningAt(node.type ?? node, 'unvalidated-parameter', message, hint));
}
