import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import { annotationsOfBrands } from '../constraints/brands';
import { isEnforcing } from '../constraints/foreign';
import { annotationsOfTags } from '../constraints/tags';
import type { Project } from '../reader/context';
import { fieldOf, isSingular, typeNamed } from '../syntax/declarations';
import { decoratorsOf, writtenDecorators } from '../syntax/decorators';
import { localDeclarationOf, textOfName } from '../syntax/names';
import { addsOnlyUndefined, partsOfType, typeAt } from '../syntax/queries';
import { entryOfSymbol } from './entries';
import { outlineType } from './from-checker';
import { lostTagsIn } from './lost-tags';
import { isMethod, memberOfProperty, memberOfSignature } from './members';
import { annotated, any, never, type Outline, scalar, union, unknown } from './outline';

const keywords = new Map<ast.SyntaxKind, Outline>([
  [ast.SyntaxKind.StringKeyword, scalar({ kind: 'string' })],
  [ast.SyntaxKind.NumberKeyword, scalar({ kind: 'number' })],
  [ast.SyntaxKind.BooleanKeyword, scalar({ kind: 'boolean' })],
  [ast.SyntaxKind.BigIntKeyword, scalar({ kind: 'bigint' })],
  [ast.SyntaxKind.NullKeyword, scalar({ kind: 'null' })],
  [ast.SyntaxKind.UndefinedKeyword, scalar({ kind: 'undefined' })],
  [ast.SyntaxKind.VoidKeyword, scalar({ kind: 'undefined' })],
  [ast.SyntaxKind.TrueKeyword, scalar({ kind: 'literal', value: true })],
  [ast.SyntaxKind.FalseKeyword, scalar({ kind: 'literal', value: false })],
  [ast.SyntaxKind.NeverKeyword, never],
  [ast.SyntaxKind.UnknownKeyword, unknown],
  [ast.SyntaxKind.AnyKeyword, any],
]);

const { Decorator, PublicKeyword, ReadonlyKeyword, DeclareKeyword, AbstractKeyword } = ast.SyntaxKind;
const plainModifiers = new Set([Decorator, PublicKeyword, ReadonlyKeyword, DeclareKeyword, AbstractKeyword]);

export async function outlineNode(project: Project, node: ast.Node): Promise<Outline> {
  const written = await outlineSyntax(project, node);
  if (written) return written;
  const [type, lost] = await Promise.all([typeAt(project, node), lostTagsIn(project, node)]);
  return annotated(await outlineType(project, type), lost);
}

/**
 * Outlines what needs no type from the checker. Besides being cheap, the syntax keeps what the checker forgets: the
 * written order of a union, and aliases of primitives with their tags.
 */
export async function outlineSyntax(project: Project, node: ast.Node): Promise<Outline | undefined> {
  const keyword = keywords.get(node.kind);
  if (keyword) return keyword;
  if (ast.isTypeReferenceNode(node)) return node.typeArguments ? outlineCollection(project, node) : link(project, node);
  if (ast.isArrayTypeNode(node)) return { form: 'array', item: await outlineNode(project, node.elementType) };
  if (ast.isUnionTypeNode(node)) return union(await Promise.all(node.types.map((type) => outlineNode(project, type))));
  if (ast.isLiteralTypeNode(node)) return outlineLiteral(node.literal);
  if (ast.isTupleTypeNode(node)) return outlineTuple(project, node);
  if (ast.isIndexedAccessTypeNode(node)) return outlineField(project, node);
  if (ast.isIntersectionTypeNode(node)) return outlineBranded(project, node);
  if (ast.isTypeLiteralNode(node)) return node.members.length > 0 ? outlineMembers(project, node.members) : undefined;
  const isReadonly = ast.isTypeOperatorNode(node) && node.operator === ast.SyntaxKind.ReadonlyKeyword;
  return isReadonly || ast.isParenthesizedTypeNode(node) ? outlineSyntax(project, node.type) : undefined;
}

/** Outlines a list of plainly named properties. Anything else in the list leaves it to the checker. */
export function outlineMembers(project: Project, elements: readonly ast.Node[]): Promise<Outline> | undefined {
  const signatures = elements.filter(ast.isPropertySignatureDeclaration);
  const names = signatures.map((signature) => textOfName(signature.name));
  if (new Set(names).size < elements.length || names.includes(undefined) || names.includes('toJSON')) return undefined;
  const members = signatures.map((signature, i) => memberOfSignature(project, signature, names[i] as string));
  return Promise.all(members).then((members) => ({ form: 'object', members, indexes: [] }));
}

/** Outlines a class that extends nothing, and has only typed public properties and undecorated methods. */
export async function outlinePlainClass(project: Project, node: ast.ClassDeclaration): Promise<Outline | undefined> {
  if (node.heritageClauses?.some(({ token }) => token === ast.SyntaxKind.ExtendsKeyword)) return undefined;
  const properties = node.members.filter((member) => !isPlainBehaviour(member));
  if (!properties.every(isPlainProperty)) return undefined;
  const [members, decorators] = await Promise.all([
    Promise.all(properties.map((property) => memberOfProperty(project, property, textOfName(property.name) as string))),
    Promise.all([node, ...properties].map((declaration) => decoratorsOf(project, declaration))),
  ]);
  return { form: 'object', members, indexes: [], class: true, decorated: decorators.flat().some(isEnforcing) };
}

function isPlainBehaviour(member: ast.Node): boolean {
  if (ast.isConstructorDeclaration(member)) return member.parameters.every(({ modifiers }) => !modifiers);
  return ast.isMethodDeclaration(member) && hasPlainName(member) && writtenDecorators(member).length === 0;
}

function isPlainProperty(member: ast.Node): member is ast.PropertyDeclaration {
  if (!ast.isPropertyDeclaration(member) || !member.type || !hasPlainName(member) || isMethod(member)) return false;
  return member.modifiers?.every(({ kind }) => plainModifiers.has(kind)) ?? true;
}

function hasPlainName({ name }: { name: ast.Node }): boolean {
  return ![undefined, 'toJSON'].includes(textOfName(name));
}

function outlineLiteral(literal: ast.Node): Outline | undefined {
  if (ast.isStringLiteral(literal)) return scalar({ kind: 'literal', value: literal.text });
  if (ast.isNumericLiteral(literal) && Number.isFinite(Number(literal.text))) {
    return scalar({ kind: 'literal', value: Number(literal.text) });
  }
  return keywords.get(literal.kind);
}

/** Outlines a tuple whose length is fixed. */
async function outlineTuple(project: Project, { elements }: ast.TupleTypeNode): Promise<Outline | undefined> {
  const isRest = (node: ast.Node) => ast.isRestTypeNode(node) || (ast.isNamedTupleMember(node) && node.dotDotDotToken);
  if (elements.some(isRest)) return undefined;
  const outlines = elements.map(async (node) => {
    const isNamed = ast.isNamedTupleMember(node);
    const item = await outlineNode(project, isNamed || ast.isOptionalTypeNode(node) ? node.type : node);
    return { item, optional: isNamed ? node.questionToken !== undefined : ast.isOptionalTypeNode(node) };
  });
  return { form: 'tuple', elements: await Promise.all(outlines), trailing: [] };
}

/** `User['email']` has the tags of that field. */
async function outlineField(project: Project, node: ast.IndexedAccessTypeNode): Promise<Outline | undefined> {
  const field = await fieldOf(project, node);
  if (!field) return undefined;
  const [type, written] = await Promise.all([typeAt(project, node), typeAt(project, field.type)]);
  const isAsWritten = type === written || (field.postfixToken && (await addsOnlyUndefined(project, type, written)));
  if (!isAsWritten) return undefined;
  // A field may hold an access to itself, and only the checker's types can be recursive.
  const outline = hasIndexedAccess(field.type)
    ? await outlineType(project, type)
    : await outlineNode(project, field.type);
  const tags = (await annotationsOfTags(project, field)).filter(({ name }) => name !== 'default');
  return annotated(type === written ? outline : union([outline, scalar({ kind: 'undefined' })]), tags);
}

function hasIndexedAccess(node: ast.Node): boolean {
  return ast.isIndexedAccessTypeNode(node) || node.forEachChild(hasIndexedAccess) === true;
}

async function link(project: Project, { typeName }: ast.TypeReferenceNode): Promise<Outline | undefined> {
  const named = await typeNamed(project, typeName);
  return named?.declarations.every(isSingular)
    ? { form: 'link', entry: entryOfSymbol(project, named.symbol) }
    : undefined;
}

/** Outlines the default library's `Array<T>` and `Record<string, T>`. */
async function outlineCollection(project: Project, node: ast.TypeReferenceNode): Promise<Outline | undefined> {
  const { typeName, typeArguments } = node;
  const [first, second] = typeArguments ?? [];
  if (!first || !ast.isIdentifier(typeName) || localDeclarationOf(typeName)) return undefined;
  if (/^(Readonly)?Array$/.test(typeName.text)) return { form: 'array', item: await outlineNode(project, first) };
  if (typeName.text !== 'Record' || first.kind !== ast.SyntaxKind.StringKeyword || !second) return undefined;
  const [key, value] = await Promise.all([outlineNode(project, first), outlineNode(project, second)]);
  return { form: 'object', members: [], indexes: [{ key, value }] };
}

/** Outlines one type that is intersected with nothing but brands. */
async function outlineBranded(project: Project, node: ast.IntersectionTypeNode): Promise<Outline | undefined> {
  const brands = await Promise.all(
    node.types.map(async (part) =>
      ast.isTypeReferenceNode(part) ? annotationsOfBrands(project, await typeAt(project, part), part) : undefined,
    ),
  );
  const [base, ...others] = node.types.filter((_part, i) => !brands[i]);
  if (!base || others.length > 0) return undefined;
  if (!keywords.has(base.kind)) {
    // An intersection loses null and undefined, and the handler's type says so.
    const parts = await partsOfType(project, await typeAt(project, base));
    if (parts.some((part) => part.flags & ts.TypeFlags.Nullable)) return undefined;
  }
  return annotated(
    await outlineNode(project, base),
    brands.flatMap((annotations) => annotations ?? []),
  );
}
