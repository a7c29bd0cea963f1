import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { isInPackage } from './faults';
import { outlineType } from './from-checker';
import { memberOfSymbol } from './members';
import { outlineFields, outlineSpecial } from './objects';
import { any, type Member, type Outline } from './outline';
import { declarationsOf, partsOfType, typeAt, typeOfSymbol } from './queries';

const { TypeFlags } = ts;

/** What Mongoose and Sequelize declare for every document, and send along with the app's own fields. */
const documentFields = new Set(['_id', 'id', '__v', 'createdAt', 'updatedAt', 'deletedAt', 'version']);

export function isFromPackage({ declarations }: ts.Symbol): boolean {
  return declarations.length > 0 && declarations.every((handle) => isInPackage(handle.path));
}

/**
 * What `toJSON()` returns. A database library's says too little: often `any`, and never the loaded relations. There,
 * the fields that the app declares on the document count as well.
 */
export async function outlineJsonForm(project: Project, type: ts.Type, toJson: ts.Symbol): Promise<Outline> {
  const [declared, properties] = await Promise.all([resultOf(project, toJson), type.getProperties()]);
  const result = declared === type ? undefined : declared;
  if (result && !isFromPackage(toJson)) return outlineType(project, result);

  const told = result && (await saysSomething(project, result)) ? result : undefined;
  const fields = properties.filter(
    (property) => property !== toJson && (!isFromPackage(property) || documentFields.has(property.name)),
  );
  const isDocument = fields.some((field) => !isFromPackage(field));
  if (!isDocument || (told && !(await isRecord(project, told)))) return told ? outlineType(project, told) : any;

  const known = told
    ? await outlineFields(project, told, await told.getProperties(), await told.getIndexInfos())
    : undefined;
  const others = fields.filter(({ name }) => !known?.members.some((member) => member.name === name));
  const added = await Promise.all(others.map((field) => memberOfSymbol(project, field, { type, isDocument })));
  const members = added.flatMap((member): Member[] =>
    member ? [{ ...member, optional: member.optional || !!known }] : [],
  );
  return { form: 'object', members: [...(known?.members ?? []), ...members], indexes: known?.indexes ?? [] };
}

async function isRecord(project: Project, type: ts.Type): Promise<boolean> {
  const parts = type.isIntersectionType() ? await partsOfType(project, type) : [type];
  if (!parts.every((part) => part.isObjectType() && !part.isTupleType())) return false;
  return !(await Promise.all(parts.map((part) => outlineSpecial(project, part)))).some(Boolean);
}

/** The result of the first overload that `JSON.stringify` could be calling. */
async function resultOf(project: Project, method: ts.Symbol): Promise<ts.Type | undefined> {
  // A mapped type may have made anything of the method's own type.
  const copied = method.checkFlags & ts.CheckFlags.Mapped ? (await declarationsOf(project, method))[0] : undefined;
  const signatures = await (
    await (copied ? typeAt(project, copied) : typeOfSymbol(project, method))
  ).getCallSignatures();
  const needs = await Promise.all(signatures.map(needsOptions));
  const result = await (signatures[needs.indexOf(false)] ?? signatures[0])?.getReturnType();
  if (!result?.isTypeParameter()) return result;
  return (await result.getDefault()) ?? result.getConstraint();
}

async function needsOptions(signature: ts.Signature): Promise<boolean> {
  const declaration = await signature.declaration?.resolve();
  const first = declaration && ast.isFunctionLike(declaration) ? declaration.parameters[0] : undefined;
  return (
    first !== undefined &&
    ast.isParameterDeclaration(first) &&
    !first.questionToken &&
    !first.initializer &&
    !first.dotDotDotToken
  );
}

async function saysSomething(project: Project, type: ts.Type): Promise<boolean> {
  if (type.flags & (TypeFlags.AnyOrUnknown | TypeFlags.NonPrimitive)) return false;
  const parts = await partsOfType(project, type);
  if (parts.some((part) => part.flags & TypeFlags.Primitive)) return true;
  return (await type.getProperties()).some(({ name }) => !documentFields.has(name));
}
