import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import { CheckFlags, SymbolFlags } from 'typescript/async';
import type { Annotation } from '../constraints/annotation';
import { type ForeignFacts, readForeign } from '../constraints/foreign';
import { annotationsOfTags } from '../constraints/tags';
import type { Project } from '../reader/context';
import { evaluate, toJson } from '../syntax/constants';
import { isIgnored } from '../syntax/ignore';
import { docOf } from '../syntax/jsdoc';
import { unwrap } from '../syntax/names';
import { addsOnlyUndefined, declarationsOf, partsOfType, typeAt, typeOfSymbol } from '../syntax/queries';
import { siteOf } from './faults';
import { outlineType } from './from-checker';
import { outlineNode } from './from-syntax';
import { declarationChainOf, lineageOf, makesOptional } from './lineage';
import { lostTagsIn } from './lost-tags';
import { readMapping } from './mikro-orm';
import { looseOutlineOf } from './non-strict';
import { annotated, any, type Member, type Outline, scalar, union } from './outline';

/** The type that a property is read as a part of. */
export interface Holder {
  type: ts.Type;
  /** Set when it is a class. */
  declaration?: ast.Node;
  /** Its `toJSON()` makes the fields, from columns and accessors alike. */
  isDocument?: boolean;
}

export async function memberOfSignature(
  project: Project,
  signature: ast.PropertySignatureDeclaration,
  name: string,
): Promise<Member> {
  const [type, tags] = await Promise.all([
    signature.type ? outlineNode(project, signature.type) : any,
    annotationsOfTags(project, signature),
  ]);
  const inner = annotated(type, tags);
  return {
    name,
    value: isIgnored(signature) ? { form: 'unenforced', inner } : inner,
    optional: isWrittenOptional(signature),
    doc: docOf(signature),
    site: siteOf(signature),
  };
}

/** Gives `undefined` for what is not data: methods, accessors, and private or symbol-keyed members. */
export async function memberOfSymbol(
  project: Project,
  symbol: ts.Symbol,
  holder?: Holder,
): Promise<Member | undefined> {
  if (/^__[@#]/.test(symbol.escapedName)) return undefined;
  const declarations = await declarationsOf(project, symbol);
  if (declarations.some(isPrivate)) return undefined;
  const chain = holder?.declaration ? await declarationChainOf(project, holder.type, symbol) : declarations;
  const foreign = await readForeign(project, chain, holder?.declaration);
  const role = roleOf(symbol, declarations, holder);
  if (role !== 'data' && role !== 'copied' && !foreign.exposed) return undefined;

  const { partial, merged } = await historyOf(project, symbol, declarations, holder);
  const [{ outline, retyped }, tags] = await Promise.all([
    outlineValue(project, symbol, declarations, role),
    tagsOf(project, declarations, merged),
  ]);
  const optional = (symbol.flags & SymbolFlags.Optional) !== 0 || role === 'copied';
  const field = { name: symbol.name, outline, optional, role, declarations, chain, foreign, tags, retyped };
  return { ...(await memberOf(project, field)), partial, inDocument: holder?.isDocument };
}

/** For a typed, public property of a class that extends nothing, of which the syntax says all. */
export async function memberOfProperty(
  project: Project,
  property: ast.PropertyDeclaration,
  name: string,
): Promise<Member> {
  const declarations = [property];
  const [outline, tags, foreign] = await Promise.all([
    outlineNode(project, property.type as ast.TypeNode),
    annotationsOfTags(project, property),
    readForeign(project, declarations, property.parent),
  ]);
  const optional = isWrittenOptional(property);
  return memberOf(project, { name, outline, optional, role: 'data', declarations, chain: declarations, foreign, tags });
}

interface Field {
  name: string;
  outline: Outline;
  optional: boolean;
  role: Role;
  declarations: ast.Node[];
  /** The declarations, then those that they override. */
  chain: ast.Node[];
  foreign: ForeignFacts;
  tags: Annotation[];
  retyped?: boolean;
}

async function memberOf(project: Project, field: Field): Promise<Member> {
  const { role, declarations, foreign } = field;
  const [initial, { outline, hidden }] = await Promise.all([
    initialValueOf(project, declarations[0]),
    readMapping(project, declarations[0], field.outline),
  ]);
  const annotations = [...field.tags, ...(initial ? [initial] : [])].map((tag) =>
    field.retyped ? { ...tag, lenient: true } : tag,
  );
  const inner = annotated(withForeign(outline, foreign), annotations);
  const unenforced = foreign.transformed || role === 'method' || declarations.some(isIgnored);
  return {
    name: field.name,
    value: unenforced ? { form: 'unenforced', inner } : inner,
    optional: field.optional || foreign.optional,
    only: role === 'accessor' || role === 'method' ? 'output' : foreign.only,
    wireName: foreign.wireName,
    travelsAs: foreign.transformed ? foreign.statedScalar : undefined,
    undocumented: foreign.undocumented,
    withheld: hidden,
    doc: Object.assign({}, ...field.chain.toReversed().map(docOf), foreign.doc),
    site: siteOf(declarations[0]),
  };
}

/** `copied` is a class's accessor as a mapped type lists it: the value may be an instance or a plain object. */
type Role = 'data' | 'copied' | 'accessor' | 'method';

function roleOf(symbol: ts.Symbol, declarations: ast.Node[], holder: Holder | undefined): Role {
  if (symbol.flags & SymbolFlags.Method || declarations.some(isMethod)) return 'method';
  if (symbol.declarations.some(({ kind }) => kind === ast.SyntaxKind.MethodSignature)) return 'method';
  const isAccessor = symbol.flags & SymbolFlags.Accessor || declarations.some(ast.isAccessorDeclaration);
  if (!isAccessor || !declarations.some((node) => ast.isClassLikeDeclaration(node.parent))) return 'data';
  return holder?.isDocument || (symbol.checkFlags & CheckFlags.Mapped && !holder?.declaration) ? 'copied' : 'accessor';
}

export function isMethod(node: ast.Node): boolean {
  if (ast.isMethodDeclaration(node)) return true;
  return (
    ast.isPropertyDeclaration(node) && node.initializer !== undefined && ast.isFunctionLike(unwrap(node.initializer))
  );
}

function isPrivate(node: ast.Node): boolean {
  const { PrivateKeyword, ProtectedKeyword } = ast.SyntaxKind;
  return node.getModifiers()?.some(({ kind }) => kind === PrivateKeyword || kind === ProtectedKeyword) ?? false;
}

function isWrittenOptional(node: ast.Node): boolean {
  if (ast.isParameterDeclaration(node)) return node.questionToken !== undefined;
  return (node as ast.PropertyDeclaration).postfixToken?.kind === ast.SyntaxKind.QuestionToken;
}

/** Whether a mapped type made the property optional, and whether its declarations are those of a union's members. */
async function historyOf(project: Project, symbol: ts.Symbol, declarations: ast.Node[], holder: Holder | undefined) {
  const optional = (symbol.flags & SymbolFlags.Optional) !== 0;
  if (!(symbol.checkFlags & (CheckFlags.Mapped | CheckFlags.Instantiated | CheckFlags.Synthetic))) return {};
  const partial = optional && !declarations.some(isWrittenOptional);
  const isInDoubt = (optional && !partial) || declarations.length > 1;
  if (!holder || !isInDoubt) return { partial };
  const lineage = await lineageOf(project, holder.type, symbol.name);
  const optionals = await Promise.all(lineage.map((type) => makesOptional(project, type)));
  return {
    partial: optional && (partial || optionals.includes(true)),
    merged: lineage.some((type) => type.isUnionType()),
  };
}

/** The tags of every declaration; where a union's members were merged, only the tags that all of them have. */
async function tagsOf(project: Project, declarations: ast.Node[], merged = false): Promise<Annotation[]> {
  const lists = await Promise.all(declarations.map((declaration) => annotationsOfTags(project, declaration)));
  if (!merged) return lists.flat();
  const keyOf = ({ name, value }: Annotation) => JSON.stringify([name, value]);
  return (lists[0] ?? []).filter((tag) => lists.every((list) => list.map(keyOf).includes(keyOf(tag))));
}

/** A class property's initializer is its default. One that is not constant still makes the property optional. */
async function initialValueOf(project: Project, node: ast.Node | undefined): Promise<Annotation | undefined> {
  if (!node || !(ast.isPropertyDeclaration(node) || ast.isParameterDeclaration(node)) || !node.initializer)
    return undefined;
  const value = toJson(await evaluate(project, node.initializer));
  return { name: 'default', label: 'The initializer', source: 'initializer', value, site: siteOf(node) };
}

/** `retyped` says that the type is not the one written beside the tags, which therefore need not fit it. */
async function outlineValue(project: Project, symbol: ts.Symbol, declarations: ast.Node[], role: Role) {
  const [first] = declarations;
  const written = first && !ast.isSetAccessorDeclaration(first) ? (first as ast.PropertyDeclaration).type : undefined;
  const isDerived = (symbol.flags & SymbolFlags.Transient) !== 0;
  if (written && !isDerived) return { outline: await outlineNode(project, written) };

  const [type, writtenType] = await Promise.all([typeOfSymbol(project, symbol), written && typeAt(project, written)]);
  if (written && writtenType && (await isSameType(project, type, writtenType, symbol))) {
    return { outline: await outlineNode(project, written) };
  }
  const added = written && writtenType && (await nullishAdded(project, type, writtenType));
  if (written && added) return { outline: union([await outlineNode(project, written), ...added]), retyped: true };
  const result = role === 'method' ? await (await type.getCallSignatures())[0]?.getReturnType() : undefined;
  const loose = first && !written ? await looseOutlineOf(project, first, type) : undefined;
  const retyped = written !== undefined || (symbol.checkFlags & CheckFlags.Mapped) !== 0;
  const isInstance = written && role === 'data' && !(symbol.checkFlags & (CheckFlags.Mapped | CheckFlags.Synthetic));
  const lost = isInstance ? await lostTagsIn(project, written) : [];
  return { outline: annotated(loose ?? (await outlineType(project, result ?? type)), lost), retyped };
}

/** The null or undefined that a type such as `Nullable<T>` adds to the written one, if it changes nothing else. */
async function nullishAdded(project: Project, actual: ts.Type, written: ts.Type): Promise<Outline[] | undefined> {
  if (!actual.isUnionType()) return undefined;
  const all = await partsOfType(project, actual);
  const own = written.isUnionType() ? await partsOfType(project, written) : [written];
  const added = all.filter((part) => !own.includes(part));
  if (!own.every((part) => all.includes(part)) || !added.every(({ flags }) => flags & ts.TypeFlags.Nullable)) {
    return undefined;
  }
  return Promise.all(added.map((part) => outlineType(project, part)));
}

async function isSameType(project: Project, actual: ts.Type, written: ts.Type, symbol: ts.Symbol): Promise<boolean> {
  return (
    actual === written || ((symbol.flags & SymbolFlags.Optional) !== 0 && addsOnlyUndefined(project, actual, written))
  );
}

function withForeign(outline: Outline, { nullable, annotations }: ForeignFacts): Outline {
  return annotated(nullable ? union([outline, scalar({ kind: 'null' })]) : outline, annotations);
}
