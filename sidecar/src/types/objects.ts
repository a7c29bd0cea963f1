import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import { SymbolFlags, TypeFlags } from 'typescript/async';
import { isEnforcing } from '../constraints/foreign';
import { annotationsOfTags } from '../constraints/tags';
import type { Project } from '../reader/context';
import { decoratorsOf } from '../syntax/decorators';
import { ancestorsOfType, declarationsOf, isFromPackage, symbolOfType, typeAt } from '../syntax/queries';
import { builtinOf, copiedBuiltinOf } from './builtins';
import { copiedPrimitiveOf, inheritedRules } from './copies';
import { functionType } from './faults';
import { outlineType } from './from-checker';
import { outlineNode } from './from-syntax';
import { outlineCustom } from './json-form';
import { declarationChainOf } from './lineage';
import { type Holder, memberOfSymbol } from './members';
import { annotated, type ObjectOutline, type Outline, unknown } from './outline';

/** Outlines an array, a `Date` or another built-in type, or a type that extends one. */
export async function outlineSpecial(project: Project, type: ts.Type): Promise<Outline | undefined> {
  const primitive = await copiedPrimitiveOf(project, type);
  if (primitive) return outlineType(project, primitive);
  const builtinOfType = async (type: ts.Type) => builtinOf(project, await symbolOfType(project, type));
  const builtin =
    (type.isMappedType() ? await copiedBuiltinOf(project, await type.getProperties()) : await builtinOfType(type)) ??
    (await Promise.all((await ancestorsOfType(project, type)).map(builtinOfType))).find(
      (inherited) => inherited && inherited !== unknown,
    );
  if (!builtin) return undefined;
  const rules = type.isMappedType() || type.isClassOrInterface() ? await inheritedRules(project, type) : [];
  if (builtin !== 'array') return annotated(builtin, rules);
  const item = await project.checker.getIndexTypeOfType(type, ts.IndexKind.Number);
  return annotated({ form: 'array', item: item ? await outlineType(project, item) : unknown }, rules);
}

export async function outlineObject(project: Project, type: ts.Type): Promise<Outline> {
  const [properties, indexes, symbol] = await Promise.all([
    type.getProperties(),
    type.getIndexInfos(),
    symbolOfType(project, type),
  ]);
  const toJson = properties.find(
    ({ name, flags, checkFlags }) =>
      name === 'toJSON' && !(flags & SymbolFlags.Optional && !(checkFlags & ts.CheckFlags.Mapped)),
  );
  if (toJson && !isPlainCopy(toJson, properties)) return outlineCustom(project, type, toJson);
  if (await isCallable(type, symbol, properties)) return functionType;
  if (properties.length + indexes.length === 0 && isEmptyLiteralType(type, symbol)) return unknown;
  const [fields, inherited] = await Promise.all([
    outlineFields(project, { type }, properties, indexes),
    inheritedRules(project, type),
  ]);
  return annotated(fields, inherited);
}

/**
 * `Omit<Entity, 'hash'>` lists `toJSON` too, but its values are mostly plain copies, and it declares its own fields.
 * In `DeepPartial<Decimal>`, which has nothing of the app's, the value is still a `Decimal`.
 */
function isPlainCopy(toJson: ts.Symbol, properties: readonly ts.Symbol[]): boolean {
  return (toJson.checkFlags & ts.CheckFlags.Mapped) !== 0 && !properties.every(isFromPackage);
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

export async function outlineFields(
  project: Project,
  { type, isDocument }: Holder,
  properties: readonly ts.Symbol[],
  indexes: readonly ts.IndexInfo[],
): Promise<ObjectOutline> {
  const symbol = await symbolOfType(project, type);
  const isClass = symbol !== undefined && (symbol.flags & SymbolFlags.Class) !== 0;
  const declaration = isClass ? (await declarationsOf(project, symbol)).find(ast.isClassLikeDeclaration) : undefined;
  const [members, signatures, decorated] = await Promise.all([
    Promise.all(properties.map((property) => memberOfSymbol(project, property, { type, declaration, isDocument }))),
    Promise.all(
      indexes
        .filter(({ keyType }) => !(keyType.flags & TypeFlags.ESSymbolLike))
        .map(async (index) => {
          const [key, value] = await Promise.all([outlineType(project, index.keyType), outlineIndexed(project, index)]);
          return { key, value };
        }),
    ),
    declaration && isDecorated(project, type, declaration, properties),
  ]);
  const data = members.filter((member) => member !== undefined);
  return { form: 'object', members: data, indexes: signatures, class: isClass, decorated };
}

/** The values of an index signature, with the tags of the signature and of the alias that it names. */
async function outlineIndexed(project: Project, { declaration, valueType }: ts.IndexInfo): Promise<Outline> {
  const node = declaration && project.isCompiled(declaration.path) ? await declaration.resolve() : undefined;
  if (!node?.type || (await typeAt(project, node.type)) !== valueType) {
    return outlineType(project, valueType);
  }
  return annotated(await outlineNode(project, node.type), await annotationsOfTags(project, node));
}

async function isDecorated(project: Project, type: ts.Type, declaration: ast.Node, properties: readonly ts.Symbol[]) {
  const chains = await Promise.all(properties.map((property) => declarationChainOf(project, type, property)));
  const decorators = await Promise.all([declaration, ...chains.flat()].map((node) => decoratorsOf(project, node)));
  return decorators.flat().some(isEnforcing);
}
