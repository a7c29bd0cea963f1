import * as ast from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Response, Type } from '../model';
import type { Context, Project, TypeUse } from '../reader/context';
import { originOf } from '../syntax/origin';
import { isInPackage } from '../syntax/packages';
import { alternativesOf, elementsOf, isShapeless, isString } from '../types/alternatives';
import { anyOf } from '../types/unions';
import { isWritten, readSource, type TypeSource } from './signature';

/** What a handler's result makes of the response. */
export type Result = Pick<Response, 'body' | 'type' | 'serialize' | 'contentType'>;

const iterables = new Set(['AsyncGenerator', 'AsyncIterable', 'AsyncIterableIterator', 'AsyncIteratorObject']);

/** The types that deliver their first type argument later. */
const wrappers = new Set([
  ...['Promise', 'PromiseLike', 'Observable', 'Subject', 'BehaviorSubject', 'ReplaySubject', 'AsyncSubject'],
  ...iterables,
]);

/** A type with its wrappers taken off. */
interface Settled {
  source?: TypeSource;
  /** It is the item of an async iterable. */
  iterated?: boolean;
}

/** Takes Promise, Observable and async iterables off a result's type, and tells what sort of response it is. */
export async function readResult(context: Context, source: TypeSource | undefined, use: TypeUse): Promise<Result> {
  const settled = source ? await settle(context.project, source) : [{}];
  const members = await Promise.all(settled.map((member) => readSettled(context, member.source, use)));
  const result = classify(context, anyOf(members), use.enforced);
  return settled.some(({ iterated }) => iterated) ? streamOf(context, result) : result;
}

/** Nest 12 streams an async iterable: text and bytes as they are, and any other item as a line of JSON. */
function streamOf(context: Context, items: Result): Result {
  if (!items.type) return items;
  const isText = alternativesOf(context, items.type).every(isString);
  return { ...items, body: 'binary', contentType: isText ? 'text/plain' : 'application/x-ndjson' };
}

function classify(context: Context, type: Type, enforced: boolean): Result {
  const isVoid = type.kind === 'undefined';
  const alternatives = alternativesOf(context, type);
  // A `void` handler can still return a row, by way of `any`.
  if (alternatives.length === 0) return { body: 'empty', ...(enforced && isVoid && { serialize: true }) };
  if (alternatives.every(({ kind }) => kind === 'binary')) return { body: 'binary' };
  const saysNothing = elementsOf(context, type).every(isShapeless);
  return { body: 'value', type, serialize: enforced && !saysNothing };
}

async function readSettled(context: Context, source: TypeSource | undefined, use: TypeUse): Promise<Type> {
  const origin = source && isWritten(source) ? await referenceOrigin(context.project, source) : undefined;
  // Apps forget to import Nest's MessageEvent, and then cast their events to the browser's.
  if (origin?.name !== 'MessageEvent' || origin.package || origin.declaration) return readSource(context, source, use);
  const [data] = (source as ast.TypeReferenceNode).typeArguments ?? [];
  return data ? messageOf(await readSource(context, data, use)) : { kind: 'unknown' };
}

/** Nest's MessageEvent, with the data that the browser's `MessageEvent<T>` declares. */
function messageOf(data: Type): Type {
  const optional = (name: string, kind: 'string' | 'number') => ({ name, type: { kind }, optional: true });
  const envelope = [optional('type', 'string'), optional('id', 'string'), optional('retry', 'number')];
  return { kind: 'object', properties: [{ name: 'data', type: data }, ...envelope] };
}

function referenceOrigin(project: Project, node: ast.TypeNode) {
  return ast.isTypeReferenceNode(node) ? originOf(project, node.typeName) : undefined;
}

async function settle(project: Project, source: TypeSource, iterated = false): Promise<Settled[]> {
  if (!isWritten(source)) return settleType(project, source, iterated);
  const origin = await referenceOrigin(project, source);
  const [argument] = (ast.isTypeReferenceNode(source) && source.typeArguments) || [];
  if (argument && origin && !origin.declaration && wrappers.has(origin.name)) {
    return settle(project, argument, iterated || iterables.has(origin.name));
  }
  if (await isPlainData(project, source)) return [{ source, iterated }];
  const type = await project.checker.getTypeFromTypeNode(source);
  const settled = await settleType(project, type, iterated);
  return settled[0]?.source === type ? [{ source, iterated }] : settled;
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

async function settleType(project: Project, type: ts.Type, iterated: boolean, depth = 4): Promise<Settled[]> {
  if (type.isIntrinsicType() || depth === 0) return [{ source: type, iterated }];
  const awaited = (await project.checker.getAwaitedType(type)) ?? type;
  const members = awaited.isUnionType() ? await awaited.getTypes() : [awaited];
  const items = await Promise.all(members.map((member) => itemOf(project, member)));
  if (items.every((item) => item === undefined)) return [{ source: awaited, iterated }];
  const groups = members.map((source, index) => {
    const item = items[index];
    return item ? settleType(project, item.type, iterated || item.iterated, depth - 1) : [{ source, iterated }];
  });
  const settled = (await Promise.all(groups)).flat();
  return [...new Map(settled.map((member) => [member.source, member])).values()];
}

/** What an Observable or an async iterable delivers. */
async function itemOf(project: Project, type: ts.Type): Promise<{ type: ts.Type; iterated: boolean } | undefined> {
  if (!type.isTypeReference()) return undefined;
  const symbol = await type.getSymbol();
  const iterated = iterables.has(symbol?.name ?? '');
  if (iterated || (symbol && wrappers.has(symbol.name) && isInPackage(symbol.declarations[0]?.path ?? ''))) {
    const [item] = await project.checker.getTypeArguments(type);
    return item && { type: item, iterated };
  }
  const [base] = (type.isClassOrInterface() && (await type.getBaseTypes())) || [];
  return base && itemOf(project, base);
}
