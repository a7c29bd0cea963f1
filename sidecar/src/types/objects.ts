import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import { isEnforcing } from '../constraints/foreign';
import type { Project } from '../reader/context';
import { decoratorsOf } from '../syntax/decorators';
import { builtinOf } from './builtins';
import { functionType, isInPackage } from './faults';
import { outlineType } from './from-checker';
import { declarationChainOf } from './lineage';
import { memberOfSymbol } from './members';
import { any, type ObjectOutline, type Outline, unknown } from './outline';
import { ancestorsOfType, declarationsOf, partsOfType, symbolOfType, typeOfSymbol } from './queries';

const { TypeFlags, SymbolFlags } = ts;

/** What Mongoose and Sequelize declare for every document, and send along with the app's own fields. */
const documentFields = new Set(['_id', 'id', '__v', 'createdAt', 'updatedAt', 'deletedAt', 'version']);

/** Outlines an array, a `Date` or another built-in type, or a type that extends one. */
export async function outlineSpecial(project: Project, type: ts.Type): Promise<Outline | undefined> {
  const builtinOfType = async (type: ts.Type) => builtinOf(project, await symbolOfType(project, type));
  const builtin =
    (await builtinOfType(type)) ??
    (await Promise.all((await ancestorsOfType(project, type)).map(builtinOfType))).find(
      (inherited) => inherited && inherited !== unknown,
    );
  if (builtin !== 'array') return builtin;
  const item = await project.checker.getIndexTypeOfType(type, ts.IndexKind.Number);
  return { form: 'array', item: item ? await outlineType(project, item) : unknown };
}

export async function outlineObject(project: Project, type: ts.Type): Promise<Outline> {
  const [properties, indexes, symbol] = await Promise.all([
    type.getProperties(),
    type.getIndexInfos(),
    symbolOfType(project, type),
  ]);
  const toJson = properties.find(({ name, flags }) => name === 'toJSON' && !(flags & SymbolFlags.Optional));
  if (toJson && !isMappedCopy(toJson)) return { form: 'custom', item: await outlineJsonForm(project, type, toJson) };
  if (await isCallable(type, symbol, properties)) return functionType;
  if (properties.length + indexes.length === 0 && isEmptyLiteralType(type, symbol)) return unknown;
  return outlineFields(project, type, properties, indexes);
}

/** `Omit<Entity, 'hash'>` lists `toJSON` too, but its values are mostly plain copies, and it declares its own fields. */
function isMappedCopy(symbol: ts.Symbol): boolean {
  return (symbol.checkFlags & ts.CheckFlags.Mapped) !== 0;
}

async function isCallable(type: ts.Type, symbol: ts.Symbol | undefined, properties: readonly ts.Symbol[]) {
  const flags = symbol?.flags ?? 0;
  if (flags & (SymbolFlags.Function | SymbolFlags.Method)) return true;
  if (flags & SymbolFlags.Class) return !type.isTypeReference();
  if (properties.length > 0 && !(flags & SymbolFlags.Interface)) return false;
  const signatures = await Promise.all([type.getCallSignatures(), type.getConstructSignatures()]);
  return signatures.flat().length > 0;
}

/** The type `{}` admits any value, unlike that of the expression `{}`. */
function isEmptyLiteralType(type: ts.Type, symbol: ts.Symbol | undefined): boolean {
  if (!type.isObjectType() || !(type.objectFlags & ts.ObjectFlags.Anonymous)) return false;
  return symbol !== undefined && (symbol.flags & SymbolFlags.TypeLiteral) !== 0;
}

async function outlineFields(
  project: Project,
  type: ts.Type,
  properties: readonly ts.Symbol[],
  indexes: readonly ts.IndexInfo[],
): Promise<ObjectOutline> {
  const symbol = await symbolOfType(project, type);
  const isClass = symbol !== undefined && (symbol.flags & SymbolFlags.Class) !== 0;
  const declaration = isClass ? (await declarationsOf(project, symbol)).find(ast.isClassLikeDeclaration) : undefined;
  const [members, signatures, decorated] = await Promise.all([
    Promise.all(properties.map((property) => memberOfSymbol(project, property, { type, declaration }))),
    Promise.all(
      indexes
        .filter(({ keyType }) => !(keyType.flags & TypeFlags.ESSymbolLike))
        .map(async ({ keyType, valueType }) => {
          const [key, value] = await Promise.all([outlineType(project, keyType), outlineType(project, valueType)]);
          return { key, value };
        }),
    ),
    declaration && isDecorated(project, type, declaration, properties),
  ]);
  const data = members.filter((member) => member !== undefined);
  return { form: 'object', members: data, indexes: signatures, class: isClass, decorated };
}

async function isDecorated(project: Project, type: ts.Type, declaration: ast.Node, properties: readonly ts.Symbol[]) {
  const chains = await Promise.all(properties.map((property) => declarationChainOf(project, type, property)));
  const decorators = await Promise.all([declaration, ...chains.flat()].map((node) => decoratorsOf(project, node)));
  return decorators.flat().some(isEnforcing);
}

/** What `toJSON()` returns. Where a database library does not say, it is the fields that the app declares. */
async function outlineJsonForm(project: Project, type: ts.Type, toJson: ts.Symbol): Promise<Outline> {
  const result = await resultOf(project, toJson);
  const isInherited = toJson.declarations.every((handle) => isInPackage(handle.path));
  if (result && result !== type && (!isInherited || (await saysSomething(project, result)))) {
    return outlineType(project, result);
  }
  const properties = (await type.getProperties()).filter((property) => property !== toJson);
  const own = properties.filter(({ declarations }) => !declarations.some((handle) => isInPackage(handle.path)));
  if (own.length === 0) return any;
  const common = properties.filter((property) => documentFields.has(property.name) && !own.includes(property));
  const outline = await outlineFields(project, type, [...common, ...own], []);
  return { ...outline, class: false, decorated: false };
}

/** The result of the first overload that `JSON.stringify` could be calling. */
async function resultOf(project: Project, method: ts.Symbol): Promise<ts.Type | undefined> {
  const signatures = await (await typeOfSymbol(project, method)).getCallSignatures();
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
