import * as ast from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Response, Type } from '../model';
import type { Context, Project, TypeUse } from '../reader/context';
import { originOf } from '../syntax/origin';
import { alternativesOf, elementsOf, isShapeless, unionOf } from './shapes';
import { isWritten, readSource, type TypeSource } from './signature';

/** What a handler's result makes of the response. */
export type Result = Pick<Response, 'body' | 'type' | 'serialize'>;

/** The types that deliver their first type argument later. */
const wrappers = new Set([
  ...['Promise', 'PromiseLike', 'Observable', 'Subject', 'BehaviorSubject', 'ReplaySubject', 'AsyncSubject'],
  ...['AsyncGenerator', 'AsyncIterable', 'AsyncIterableIterator', 'AsyncIteratorObject'],
]);

/** Takes Promise, Observable and async iterables off a result's type, and tells what sort of response it is. */
export async function readResult(context: Context, source: TypeSource | undefined, use: TypeUse): Promise<Result> {
  const sources = source ? await settle(context.project, source) : [undefined];
  const members = await Promise.all(sources.map((settled) => readSettled(context, settled, use)));
  return classify(context, unionOf(members), use.enforced);
}

export async function classify(context: Context, type: Type, enforced: boolean): Promise<Result> {
  const alternatives = await alternativesOf(context, type);
  if (alternatives.length === 0) return { body: 'empty' };
  if (alternatives.every(({ kind }) => kind === 'binary')) return { body: 'binary' };
  const saysNothing = (await elementsOf(context, type)).every(isShapeless);
  return { body: 'value', type, serialize: enforced && !saysNothing };
}

async function readSettled(context: Context, source: TypeSource | undefined, use: TypeUse): Promise<Type> {
  const origin = source && isWritten(source) ? await referenceOrigin(context.project, source) : undefined;
  // Apps forget to import Nest's MessageEvent, and then cast their events to the browser's.
  if (origin?.name === 'MessageEvent' && !origin.package && !origin.declaration) return { kind: 'unknown' };
  return readSource(context, source, use);
}

function referenceOrigin(project: Project, node: ast.TypeNode) {
  return ast.isTypeReferenceNode(node) ? originOf(project, node.typeName) : undefined;
}

async function settle(project: Project, source: TypeSource): Promise<TypeSource[]> {
  if (!isWritten(source)) return settleType(project, source);
  const origin = await referenceOrigin(project, source);
  const [argument] = (ast.isTypeReferenceNode(source) && source.typeArguments) || [];
  if (argument && origin && !origin.declaration && wrappers.has(origin.name)) return settle(project, argument);
  if (await isPlainData(project, source)) return [source];
  const type = await project.checker.getTypeFromTypeNode(source);
  const settled = await settleType(project, type);
  return settled[0] === type ? [source] : settled;
}

/** Whether the syntax alone shows that a type is no wrapper. It nearly always does. */
async function isPlainData(project: Project, node: ast.TypeNode): Promise<boolean> {
  if (ast.isUnionTypeNode(node)) {
    return (await Promise.all(node.types.map((member) => isPlainData(project, member)))).every(Boolean);
  }
  if (ast.isKeywordTypeNode(node) || ast.isLiteralTypeNode(node)) return true;
  if (ast.isArrayTypeNode(node) || ast.isTypeLiteralNode(node)) return true;
  const declaration = (await referenceOrigin(project, node))?.declaration;
  if (!declaration) return false;
  if (ast.isTypeAliasDeclaration(declaration)) return ast.isTypeLiteralNode(declaration.type);
  return (
    (ast.isInterfaceDeclaration(declaration) || ast.isClassDeclaration(declaration)) && !declaration.heritageClauses
  );
}

async function settleType(project: Project, type: ts.Type, depth = 4): Promise<ts.Type[]> {
  if (type.isIntrinsicType() || depth === 0) return [type];
  const awaited = (await project.checker.getAwaitedType(type)) ?? type;
  const members = awaited.isUnionType() ? await awaited.getTypes() : [awaited];
  const items = await Promise.all(members.map((member) => itemOf(project, member)));
  if (items.every((item) => item === undefined)) return [awaited];
  const settled = members.map((member, index) =>
    items[index] ? settleType(project, items[index], depth - 1) : [member],
  );
  return [...new Set((await Promise.all(settled)).flat())];
}

/** What an Observable or an async iterable delivers. */
async function itemOf(project: Project, type: ts.Type): Promise<ts.Type | undefined> {
  if (!type.isTypeReference()) return undefined;
  const symbol = await type.getSymbol();
  const isForeign = symbol?.declarations[0]?.path.includes('/node_modules/') || symbol?.name.startsWith('Async');
  if (symbol && isForeign && wrappers.has(symbol.name)) return (await project.checker.getTypeArguments(type))[0];
  const [base] = (type.isClassOrInterface() && (await type.getBaseTypes())) || [];
  return base && itemOf(project, base);
}
