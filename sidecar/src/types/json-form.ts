import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import { TypeFlags } from 'typescript/async';
import type { Project } from '../reader/context';
import { declarationsOf, isFromPackage, partsOfType, typeAt, typeOfSymbol } from '../syntax/queries';
import { outlineType } from './from-checker';
import type { Holder } from './members';
import { outlineFields, outlineSpecial } from './objects';
import { any, type Outline } from './outline';

/** What Mongoose and Sequelize declare for every document, and send along with the app's own fields. */
const documentFields = new Set(['_id', 'id', '__v', 'createdAt', 'updatedAt', 'deletedAt', 'version']);

/** Outlines a type with `toJSON()`. */
export async function outlineCustom(project: Project, type: ts.Type, toJson: ts.Symbol): Promise<Outline> {
  const [declared, properties] = await Promise.all([resultOf(project, toJson), type.getProperties()]);
  const result = declared === type ? undefined : declared;
  const isOwn = !isFromPackage(toJson);
  const told = result && (isOwn || (await saysSomething(project, result))) ? result : undefined;
  const fields = properties.filter(
    (field) => field !== toJson && (!isFromPackage(field) || documentFields.has(field.name)),
  );
  const sent = () => (told ? outlineType(project, told) : any);
  const isValue = fields.every(isFromPackage) || (told && !(await isEntityForm(project, told)));
  if (isValue) return { form: 'custom', item: await sent() };

  // An entity's method shapes responses only. A request has its fields, less what the database fills in.
  const holder = { type, isDocument: !isOwn };
  const [own, item] = await Promise.all([
    outlineFields(project, holder, fields, []),
    isOwn && told ? sent() : outlineDocument(project, holder, fields, told),
  ]);
  const generated = new Set(fields.filter(isFromPackage).map(({ name }) => name));
  const members = own.members.map((member) => (generated.has(member.name) ? { ...member, optional: true } : member));
  return { form: 'custom', item, ...(members.length > 0 && { received: { ...own, members } }) };
}

/**
 * A database library's `toJSON()` says too little: often `any`, and never the loaded relations. So the fields that the
 * app declares on the document count as well.
 */
async function outlineDocument(
  project: Project,
  holder: Holder,
  fields: ts.Symbol[],
  told?: ts.Type,
): Promise<Outline> {
  const known =
    told && (await outlineFields(project, { type: told }, await told.getProperties(), await told.getIndexInfos()));
  const others = fields.filter(({ name }) => !known?.members.some((member) => member.name === name));
  const { members } = await outlineFields(project, holder, others, []);
  if (!known) return { form: 'object', members, indexes: [] };
  const added = members.map((member) => ({ ...member, optional: true }));
  return { form: 'object', members: [...known.members, ...added], indexes: known.indexes };
}

/** Whether a result has fields, unlike the string of an amount or the array of a collection. */
async function isEntityForm(project: Project, type: ts.Type): Promise<boolean> {
  if (type.flags & (TypeFlags.AnyOrUnknown | TypeFlags.NonPrimitive)) return true;
  const parts = await partsOfType(project, type);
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
