import type * as ts from 'typescript/async';
import { ElementFlags, TypeFlags } from 'typescript/async';
import type { Annotation } from '../constraints/annotation';
import { annotationsOfBrands } from '../constraints/brands';
import type { Template, Type } from '../model';
import type { Project } from '../reader/context';
import { isSingular, isTypeDeclaration } from '../syntax/declarations';
import { argumentsOfType, declarationsOf, partsOfType, symbolOfType } from '../syntax/queries';
import { entryOfSymbol, entryOfType } from './entries';
import { notData, unbound, unresolved } from './faults';
import { outlineObject, outlineSpecial } from './objects';
import { annotated, any, never, type Outline, scalar, union, unknown } from './outline';

const string = scalar({ kind: 'string' });
const anyObject = union([
  { form: 'object', members: [], indexes: [{ key: string, value: unknown }] },
  { form: 'array', item: unknown },
]);

const intrinsics: [ts.TypeFlags, Outline][] = [
  [TypeFlags.String, string],
  [TypeFlags.Number, scalar({ kind: 'number' })],
  [TypeFlags.Boolean, scalar({ kind: 'boolean' })],
  [TypeFlags.BigInt, scalar({ kind: 'bigint' })],
  [TypeFlags.Null, scalar({ kind: 'null' })],
  [TypeFlags.VoidLike, scalar({ kind: 'undefined' })],
  [TypeFlags.Never, never],
  [TypeFlags.Unknown, unknown],
  [TypeFlags.Any, any],
  [TypeFlags.NonPrimitive, anyObject],
  [TypeFlags.ESSymbolLike, notData('A symbol', 'Use a string')],
];

/** Outlines a use of a type: a link, if the type has a name or could lead back to itself. */
export async function outlineType(project: Project, type: ts.Type): Promise<Outline> {
  if (!(type.flags & TypeFlags.StructuredType) || type.flags & TypeFlags.Boolean)
    return outlineStructure(project, type);
  const alias = await type.getAliasSymbol();
  const own = alias ?? (await symbolOfType(project, type));
  const isNamed = alias || type.flags & TypeFlags.EnumLiteral || (type.isTypeReference() && !type.isTupleType());
  const symbol = isNamed || type.isClassOrInterface() ? own : undefined;
  if (!symbol && type.isUnionType()) return outlineStructure(project, type);
  const isDeclared = alias
    ? (await declarationsOf(project, alias)).filter(isTypeDeclaration).some(isSingular)
    : type.isClassOrInterface() || type.isUnionType();
  return {
    form: 'link',
    entry: symbol && isDeclared ? entryOfSymbol(project, symbol) : entryOfType(project, type, symbol),
  };
}

/** Outlines what a type is made of, whatever its name. */
export async function outlineStructure(project: Project, type: ts.Type): Promise<Outline> {
  if (type.isErrorType()) return unresolved;
  const intrinsic = intrinsics.find(([flags]) => type.flags & flags);
  if (intrinsic) return intrinsic[1];
  if (type.isLiteralType()) return outlineLiteral(type.value);
  if (type.isUnionType()) return outlineUnion(project, type);
  if (type.isIntersectionType()) return outlineIntersection(project, type);
  if (type.isTupleType()) return outlineTuple(project, type);
  if (type.isObjectType()) {
    const annotations = await annotationsOfBrands(project, type);
    if (annotations) return annotated(unknown, annotations);
    return (await outlineSpecial(project, type)) ?? outlineObject(project, type);
  }
  if (type.flags & TypeFlags.Enum) return scalar({ kind: 'number' });
  if (type.isTemplateLiteralType()) return scalar({ kind: 'string', template: await templateOf(type) });
  if (type.isStringMappingType()) return outlineCase(project, type);
  if (type.isSubstitutionType()) return outlineType(project, await type.getBaseType());
  const self = type.isTypeParameter() && type.isThisType ? await type.getConstraint() : undefined;
  return self ? outlineType(project, self) : unbound(await project.checker.typeToString(type));
}

function outlineLiteral(value: string | number | boolean | bigint): Outline {
  if (typeof value === 'number' && !Number.isFinite(value)) return scalar({ kind: 'number' });
  if (typeof value !== 'bigint') return scalar({ kind: 'literal', value });
  const exact = Number(value);
  const constraints: Type['constraints'] = [
    { name: 'minimum', value: exact },
    { name: 'maximum', value: exact },
  ];
  return scalar(Number.isSafeInteger(exact) ? { kind: 'bigint', constraints } : { kind: 'bigint' });
}

async function templateOf(type: ts.TemplateLiteralType): Promise<Template> {
  const holes = (await type.getTypes()).map(({ flags }) => {
    if (flags & TypeFlags.Number) return 'number';
    return flags & TypeFlags.BigInt ? 'bigint' : 'string';
  });
  return { texts: [...type.texts], holes };
}

/** TypeScript's own `Uppercase<string>` and its kin. */
async function outlineCase(project: Project, type: ts.Type): Promise<Outline> {
  const name = (await symbolOfType(project, type))?.name.toLowerCase();
  if (name === 'uppercase' || name === 'lowercase') return scalar({ kind: 'string', constraints: [{ name }] });
  const value = name === 'capitalize' ? '^(?!\\p{Ll})' : '^(?!\\p{Lu})';
  return scalar({ kind: 'string', constraints: [{ name: 'pattern', value }] });
}

async function outlineTuple(project: Project, type: ts.TupleTypeReference): Promise<Outline> {
  const [{ elementFlags }, types] = await Promise.all([type.getTarget(), argumentsOfType(project, type)]);
  const items = await Promise.all(types.slice(0, elementFlags.length).map((item) => outlineType(project, item)));
  const restAt = elementFlags.findIndex((flags) => flags & ElementFlags.Variable);
  const fixed = restAt < 0 ? items : items.slice(0, restAt);
  return {
    form: 'tuple',
    elements: fixed.map((item, i) => ({ item, optional: elementFlags[i] === ElementFlags.Optional })),
    rest: items[restAt],
    trailing: items.slice(fixed.length + 1),
  };
}

/** The checker spreads `(A | B) & Brand` over the members. This gathers them again, so that the brand is judged once. */
async function outlineUnion(project: Project, type: ts.UnionType): Promise<Outline> {
  const origin = await type.getOrigin();
  // The origin has the names of the enums and aliases that the union was made of.
  const members = await partsOfType(project, origin?.isUnionType() ? origin : type);
  const groups = new Map<string, { annotations: Annotation[]; members: Outline[] }>();
  const outlines = members.map(async (member) =>
    member.isIntersectionType() && !(await member.getAliasSymbol())
      ? splitBrands(project, member)
      : { key: '', annotations: [], parts: [member] },
  );
  const split = await Promise.all(outlines);
  const inners = await Promise.all(
    split.map(({ parts }, i) =>
      outlineType(project, parts.length === 1 && parts[0] ? parts[0] : (members[i] as ts.Type)),
    ),
  );
  for (const [i, { key, annotations, parts }] of split.entries()) {
    const name = parts.length === 1 ? key : '';
    const group = groups.get(name) ?? { annotations: name ? annotations : [], members: [] };
    group.members.push(inners[i] as Outline);
    groups.set(name, group);
  }
  return union([...groups.values()].map((group) => annotated(union(group.members), group.annotations)));
}

async function splitBrands(project: Project, type: ts.Type) {
  const all = await partsOfType(project, type);
  const brands = await Promise.all(all.map((part) => annotationsOfBrands(project, part)));
  return {
    key: all.flatMap((part, i) => (brands[i] ? [part.id] : [])).join(),
    annotations: brands.flatMap((annotations) => annotations ?? []),
    parts: all.filter((_part, i) => !brands[i]),
  };
}

async function outlineIntersection(project: Project, type: ts.IntersectionType): Promise<Outline> {
  const { annotations, parts } = await splitBrands(project, type);
  return annotated(await outlineParts(project, type, parts), annotations);
}

async function outlineParts(project: Project, whole: ts.Type, parts: ts.Type[]): Promise<Outline> {
  if (parts.length === 0) return unknown;
  // What else a primitive or a tuple is intersected with exists only for the type checker.
  const decisive =
    parts.find((part) => part.flags & (TypeFlags.Literal | TypeFlags.TemplateLiteral)) ??
    parts.find(
      (part) => part.flags & (TypeFlags.Primitive | TypeFlags.InstantiableNonPrimitive) || part.isTupleType(),
    ) ??
    (parts.length === 1 ? parts[0] : undefined);
  if (decisive) return outlineType(project, decisive);
  const [reduced, ...specials] = await Promise.all([
    whole.getReducedType(),
    ...parts.map((part) => outlineSpecial(project, part)),
  ]);
  if (reduced.flags & TypeFlags.Never) return never;
  return specials.find(Boolean) ?? outlineObject(project, whole);
}
