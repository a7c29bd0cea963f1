import * as ast from 'typescript/ast';
import type { Json, Parameter, Property, Type } from '../model';
import type { Project } from '../reader/context';
import { followCall } from '../syntax/calls';
import { asNumber, asString, type Constant, evaluate, fieldsOf, Unknown } from '../syntax/constants';
import type { Decorator } from '../syntax/decorators';
import { warningAt } from '../syntax/positions';
import { admitsUndefined, alternativesOf } from '../types/alternatives';
import { argumentsOfAll, isNest } from './nest';
import { type Enhancer, readEnhancer } from './pipes';
import { parameterTypeOf, readSource } from './signature';
import { isOptionalInPractice, type Reading } from './value';

const file: Type = { kind: 'binary' };

/** Finds `FileInterceptor(...)` or one of its kin, also behind a function of the app's that returns it. */
export async function uploadInterceptorOf(project: Project, decorators: readonly Decorator[]) {
  const interceptors = argumentsOfAll(decorators, 'UseInterceptors').map((value) =>
    asUploadInterceptor(project, value),
  );
  return (await Promise.all(interceptors)).find((interceptor) => interceptor !== undefined);
}

async function asUploadInterceptor(project: Project, value: Constant): Promise<Enhancer | undefined> {
  if (!(value instanceof Unknown) || !ast.isCallExpression(value.node)) return undefined;
  const enhancer = await readEnhancer(project, value);
  if (/^(File|Files|FileFields|AnyFiles|NoFiles)Interceptor$/.test(enhancer.origin?.name ?? '')) return enhancer;
  const result = await followCall(project, value.node, value.scope);
  return result && asUploadInterceptor(project, await evaluate(project, result.node, result.scope));
}

/** Reads `@UploadedFile()` or `@UploadedFiles()`. The form's field names are the interceptor's. */
export async function readUploads(reading: Reading): Promise<Parameter> {
  const { scope, method, argument, input, interceptor } = reading;
  const use = { at: argument.node, direction: 'input', enforced: false } as const;
  const declared = await readSource(scope.context, await parameterTypeOf(scope, method, argument.node), use);
  const parameter = { index: argument.index, in: 'file' } as const;
  const validate = reading.validation && input.pipes.length === 0 && interceptor !== undefined;
  // Multer sets nothing for a request that is no form, whatever the handler declares.
  const emptyInstead = (empty: Json) =>
    validate && !argument.node.questionToken && !admitsUndefined(declared) ? { validate, default: empty } : {};
  const [field, maxCount] = interceptor?.args ?? [];
  const kind = interceptor?.origin?.name;
  if (kind === 'FileFieldsInterceptor' && Array.isArray(field)) {
    const properties = fieldProperties(reading, field, declared);
    const optional = properties.every((property) => property.optional);
    const presence = optional ? emptyInstead({}) : { validate };
    return { ...parameter, type: { kind: 'object', properties }, optional, ...presence };
  }
  const isSingle = isNest(input.decorator, 'UploadedFile');
  const name = asString(field) ?? (isSingle ? 'file' : 'files');
  if (typeof field !== 'string' && kind !== 'AnyFilesInterceptor') reportUnknownField(reading, name);
  const optional = await isOptional(reading, declared, isSingle);
  if (!isSingle) return { ...parameter, name, type: filesUpTo(maxCount), optional, ...emptyInstead([]) };
  return { ...parameter, name, type: file, optional, validate: validate && !optional };
}

function filesUpTo(maxCount: Constant): Type {
  const value = asNumber(maxCount);
  return { kind: 'array', item: file, constraints: value ? [{ name: 'maxItems', value, foreign: true }] : [] };
}

function fieldProperties(reading: Reading, fields: Constant[], declared: Type): Property[] {
  const { context } = reading.scope;
  const [object] = alternativesOf(context, declared);
  const written = object?.kind === 'object' && context.project.strictNullChecks ? object.properties : undefined;
  return fields.map(fieldsOf).flatMap(({ name, maxCount }) => {
    if (typeof name !== 'string') return [];
    const property = written?.find((candidate) => candidate.name === name);
    return [{ name, type: filesUpTo(maxCount), optional: !property || property.optional, doc: property?.doc }];
  });
}

async function isOptional(reading: Reading, declared: Type, isSingle: boolean): Promise<boolean> {
  const { scope, argument, input } = reading;
  const pipes = await Promise.all(input.pipes.map((pipe) => readEnhancer(scope.context.project, pipe)));
  // `build` ends a chain of ParseFilePipeBuilder.
  const parser = pipes.find(({ origin }) => isNest(origin, 'ParseFilePipe', 'build'));
  if (parser) return fieldsOf(parser.args[0]).fileIsRequired === false;
  const isDeclaredOptional = argument.node.questionToken || admitsUndefined(declared) || declared.kind === 'unknown';
  return !isSingle || Boolean(isDeclaredOptional) || isOptionalInPractice(reading);
}

function reportUnknownField({ scope, input }: Reading, name: string): void {
  const message = `No upload interceptor with a constant field name is on this route, so the field is documented as "${name}".`;
  const hint = "Add @UseInterceptors(FileInterceptor('name')) or one of its kin.";
  scope.context.report(warningAt(input.decorator.node, 'unknown-upload-field', message, hint));
}
