import * as ast from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import {
  aliasArgumentsOf,
  ancestorsOfType,
  basesOfType,
  declarationsOf,
  isInDefaultLibrary,
  partsOfType,
  symbolOfType,
} from '../syntax/queries';

/** A property's declarations, then those that it overrides, whose decorators apply to it as well. */
export async function declarationChainOf(project: Project, holder: ts.Type, property: ts.Symbol): Promise<ast.Node[]> {
  const ancestors = await ancestorsOfType(project, holder);
  const inherited = (await Promise.all(ancestors.map((ancestor) => ancestor.getProperties()))).flat();
  const symbols = [property, ...inherited.filter(({ name }) => name === property.name)];
  return [...new Set((await Promise.all(symbols.map((symbol) => declarationsOf(project, symbol)))).flat())];
}

/** The types through which a property came into `type`: base types, parts and the sources of mapped types. */
export async function lineageOf(project: Project, type: ts.Type, name: string): Promise<ts.Type[]> {
  if (!(await type.getProperties()).some((property) => property.name === name)) return [];
  const further = await Promise.all((await sourcesOf(project, type)).map((source) => lineageOf(project, source, name)));
  return [type, ...further.flat()];
}

/** The types that one is made from: its parts, its bases, or what it maps. */
export async function sourcesOf(project: Project, type: ts.Type): Promise<readonly ts.Type[]> {
  if (type.isIntersectionType()) return partsOfType(project, type);
  if (!type.isMappedType()) return basesOfType(project, type);
  return [...new Set(await accessedIn(project, await type.getTemplateType()))];
}

/** Each `T` of a `T[K]` in a mapped type's template, as in `T[K] | null`, `Deep<T[K]>` or `T[K] extends X ? Y : Z`. */
async function accessedIn(project: Project, type: ts.Type, depth = 3): Promise<ts.Type[]> {
  if (type.isIndexedAccessType()) return [await type.getObjectType()];
  if (depth === 0 || type.isIntrinsicType()) return [];
  const inner = type.isConditionalType()
    ? [await type.getCheckType()]
    : await (type.isUnionType() ? partsOfType(project, type) : aliasArgumentsOf(project, type));
  return (await Promise.all(inner.map((part) => accessedIn(project, part, depth - 1)))).flat();
}

/** Whether a mapped type gives each field the type that it had. */
export async function keepsFieldTypes(project: Project, type: ts.MappedType): Promise<boolean> {
  return (await partsOfType(project, await type.getTemplateType())).every((part) => part.isIndexedAccessType());
}

/** Whether a type is a mapped one that makes every property optional, as `Partial` does. */
export async function makesOptional(project: Project, type: ts.Type): Promise<boolean> {
  const handle = type.isMappedType() ? (await symbolOfType(project, type))?.declarations[0] : undefined;
  if (!handle) return false;
  // Of the default library's mapped types, only Partial adds undefined to its template.
  if (await isInDefaultLibrary(project, handle)) return (await (type as ts.MappedType).getTemplateType()).isUnionType();
  const node = await handle.resolve();
  const modifier = node && ast.isMappedTypeNode(node) ? node.questionToken : undefined;
  return modifier !== undefined && modifier.kind !== ast.SyntaxKind.MinusToken;
}
