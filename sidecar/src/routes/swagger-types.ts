import * as ast from 'typescript/ast';
import type { Constraint, Doc, Property, Type } from '../model';
import type { Context, TypeUse } from '../reader/context';
import {
  type Constant,
  type ConstantObject,
  evaluate,
  fieldsOf,
  isObject,
  listOf,
  toJson,
  Unknown,
} from '../syntax/constants';
import { originOf } from '../syntax/origin';
import { warningAt } from '../syntax/positions';
import { alternativesOf } from '../types/alternatives';
import { anyOf } from '../types/unions';

const namedTypes = new Map<string, Type>([
  ['string', { kind: 'string' }],
  ['number', { kind: 'number' }],
  ['integer', { kind: 'number', constraints: [{ name: 'numberType', value: 'integer', foreign: true }] }],
  ['boolean', { kind: 'boolean' }],
  ['bigint', { kind: 'bigint' }],
  ['date', { kind: 'date' }],
  ['file', { kind: 'binary' }],
  ['buffer', { kind: 'binary' }],
  ['streamablefile', { kind: 'binary' }],
]);

/** Reads the `type`, `enum`, `schema` and `isArray` options that Swagger's decorators share. */
export async function readSwaggerType(context: Context, options: ConstantObject, use: TypeUse) {
  if (isObject(options.schema)) return readSchema(context, options.schema, use);
  if (options.enum === undefined && options.type === undefined) return undefined;
  const type = enumeration(options.enum) ?? (await readReference(context, options.type, use));
  return options.isArray === true && type.kind !== 'array' ? ({ kind: 'array', item: type } satisfies Type) : type;
}

export function swaggerDocOf(options: ConstantObject): Doc {
  const named = Object.values(fieldsOf(options.examples)).map((example) => fieldsOf(example).value);
  const examples = [options.example, ...named].map(toJson).filter((example) => example !== undefined);
  return {
    ...(typeof options.description === 'string' && { description: options.description }),
    ...(options.deprecated === true && { deprecated: true }),
    ...(examples.length > 0 && { examples }),
  };
}

function enumeration(values: Constant): Type | undefined {
  const members = (isObject(values) ? Object.values(values) : listOf(values)).flatMap((value): Type[] =>
    typeof value === 'string' || typeof value === 'number' ? [{ kind: 'literal', value }] : [],
  );
  return members.length > 0 ? anyOf(members) : undefined;
}

/** Reads `Dto`, `[Dto]`, `() => Dto`, `String`, `'integer'` and `getSchemaPath(Dto)`. */
async function readReference(context: Context, value: Constant, use: TypeUse): Promise<Type> {
  const { project } = context;
  if (Array.isArray(value)) return { kind: 'array', item: await readReference(context, value[0], use) };
  if (!(value instanceof Unknown)) return namedTypes.get(String(value).toLowerCase()) ?? { kind: 'unknown' };
  const { node, scope } = value;
  const isSchemaPath =
    ast.isCallExpression(node) && (await originOf(project, node.expression))?.name === 'getSchemaPath';
  const inner = isSchemaPath ? node.arguments[0] : ast.isArrowFunction(node) ? node.body : undefined;
  if (inner) return readReference(context, await evaluate(project, inner, scope), use);
  const origin = await originOf(project, node);
  if (origin && !origin.declaration) return readReference(context, origin.name, use);
  // The type of the class's name gives its instances, also for a class that a function made.
  const [construct] = await (await project.checker.getTypeAtLocation(node)).getConstructSignatures();
  if (construct) return context.types.read(await construct.getReturnType(), use);
  const message = `${node.getText()} is not a class that is known at build time, so it is documented as any value.`;
  context.report(warningAt(use.at, 'unknown-type', message, 'Name a class, or use @Returns<T>().'));
  return { kind: 'unknown' };
}

async function readSchema(context: Context, schema: ConstantObject, use: TypeUse): Promise<Type> {
  const readAll = (parts: Constant) =>
    Promise.all(listOf(parts).map((part) => readSchema(context, fieldsOf(part), use)));
  if (schema.$ref) return readReference(context, schema.$ref, use);
  if (schema.allOf) {
    const beside = schema.properties ? [await readObject(context, schema, use)] : [];
    return mergeObjects(context, [...(await readAll(schema.allOf)), ...beside]);
  }
  if (schema.oneOf ?? schema.anyOf) return anyOf(await readAll(schema.oneOf ?? schema.anyOf));
  if (schema.format === 'binary') return { kind: 'binary' };
  if (schema.properties) return readObject(context, schema, use);
  const [item] = await readAll(schema.items);
  const base: Type = item
    ? { kind: 'array', item }
    : (enumeration(schema.enum) ?? (await readReference(context, schema.type, use)));
  const constraints = [...(base.constraints ?? []), ...constraintsOf(schema)];
  const type = base.kind === 'ref' || base.kind === 'union' ? base : { ...base, constraints };
  return schema.nullable === true ? anyOf([type, { kind: 'null' }]) : type;
}

function constraintsOf(schema: ConstantObject): Constraint[] {
  const bounds = (['minimum', 'maximum', 'minLength', 'maxLength', 'minItems', 'maxItems'] as const).flatMap((name) => {
    const value = schema[name];
    return typeof value === 'number' ? [{ name, value, foreign: true }] : [];
  });
  const texts = (['format', 'pattern'] as const).flatMap((name) => {
    const value = schema[name];
    return typeof value === 'string' ? [{ name, value, foreign: true }] : [];
  });
  return [...bounds, ...texts];
}

async function readObject(context: Context, schema: ConstantObject, use: TypeUse): Promise<Type> {
  const properties = Object.entries(fieldsOf(schema.properties)).map(
    async ([name, member]): Promise<Property> => ({
      name,
      type: await readSchema(context, fieldsOf(member), use),
      optional: !listOf(schema.required).includes(name),
      doc: swaggerDocOf(fieldsOf(member)),
    }),
  );
  return { kind: 'object', properties: await Promise.all(properties) };
}

function mergeObjects(context: Context, parts: Type[]): Type {
  if (parts.length === 1) return parts[0] as Type;
  const objects = parts.flatMap((part) => alternativesOf(context, part));
  const properties = objects.flatMap((part) => (part.kind === 'object' ? (part.properties ?? []) : []));
  const merged = new Map<string, Property>();
  for (const field of properties) {
    // A later part may only add an example to a field, or narrow it.
    const earlier = merged.get(field.name);
    const type = earlier && field.type.kind === 'unknown' ? earlier.type : field.type;
    merged.set(field.name, { ...field, type, optional: field.optional && (earlier?.optional ?? !earlier) });
  }
  return { kind: 'object', properties: [...merged.values()] };
}
