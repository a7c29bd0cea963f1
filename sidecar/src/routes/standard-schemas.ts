import * as ast from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Type } from '../model';
import type { Context, Project, TypeUse } from '../reader/context';
import { type Constant, Unknown } from '../syntax/constants';
import { unwrap } from '../syntax/names';
import { classOf, originOf } from '../syntax/origin';
import { baseExpressionOf } from './lineage';

/** The type of the schema that a class is made from, as by `createZodDto`. A global pipe validates with that. */
export async function schemaOfClass(project: Project, type: ast.TypeNode | undefined): Promise<ts.Type | undefined> {
  const origin = type && ast.isTypeReferenceNode(type) ? await originOf(project, type.typeName) : undefined;
  const declaration = classOf(origin);
  const base = declaration && baseExpressionOf(declaration);
  if (!base) return undefined;
  const statics = await project.checker.getTypeAtLocation(unwrap(base));
  const schema = (await memberOf(project, statics, 'schema')) ?? (await memberOf(project, statics, 'zodSchema'));
  // The models of database libraries have a `schema` too.
  const validates = (await memberOf(project, schema, '~standard')) ?? (await memberOf(project, schema, 'parse'));
  return validates && schema;
}

export async function typeOfSchema({ checker }: Project, schema: Constant): Promise<ts.Type | undefined> {
  return schema instanceof Unknown ? checker.getTypeAtLocation(schema.node) : undefined;
}

/** What a Standard Schema takes. The declared type is what it gives, which differs where it transforms or has defaults. */
export async function schemaInputOf(context: Context, schema: ts.Type | undefined, declared: Type, use: TypeUse) {
  const { project, types } = context;
  const stated = await memberOf(project, await memberOf(project, schema, '~standard'), 'types');
  const sides = stated && (await project.checker.getNonNullableType(stated));
  const [input, output] = await Promise.all([memberOf(project, sides, 'input'), memberOf(project, sides, 'output')]);
  if (!input || !output) return undefined;
  if (await project.checker.isTypeAssignableTo(input, output)) return declared;
  const taken = await types.read(input, use);
  const [form, result] = [types.resolve(taken), types.resolve(declared)];
  // A schema that coerces takes anything, but its result shows what is meant.
  if (form.kind === 'unknown') return declared;
  if (form.kind !== 'object' || result.kind !== 'object') return taken;
  const properties = form.properties?.map((field) => {
    const made = field.type.kind === 'unknown' ? result.properties?.find(({ name }) => name === field.name) : undefined;
    return made ? { ...field, type: made.type } : field;
  });
  return { ...form, properties };
}

async function memberOf({ checker }: Project, type: ts.Type | undefined, name: string): Promise<ts.Type | undefined> {
  return type && checker.getTypeOfPropertyOfType(type, name);
}
