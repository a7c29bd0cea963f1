import * as ast from 'typescript/ast';
import { type Annotation, unenforced } from '../constraints/annotation';
import { annotationsOfTags } from '../constraints/tags';
import type { Project } from '../reader/context';
import { fieldOf, typeNamed } from '../syntax/declarations';
import { typeAt } from '../syntax/queries';
import { siteOf } from './faults';

type Reference = ast.TypeReferenceNode | ast.IndexedAccessTypeNode;

/**
 * The checker forgets an alias of `string`, or the field that a type was taken from, and their tags with them. This
 * warns of each inside a type that only the checker can work out, such as `Page<Slug>` or `Page<User['email']>`.
 */
export async function lostTagsIn(project: Project, node: ast.Node): Promise<Annotation[]> {
  if (!project.isCompiled(node.getSourceFile().fileName)) return [];
  const hint = 'Write the constraint as a brand, such as string & MinLength<2>, which is part of the type.';
  const lists = referencesIn(node).map(async (reference) => {
    const tag = await lostTagOf(project, reference);
    if (!tag) return [];
    const lost = { ...tag, label: `${tag.label} of ${reference.getText()}`, site: siteOf(reference) };
    const what = ast.isTypeReferenceNode(reference) ? 'alias' : 'field';
    return [{ ...lost, fault: unenforced(lost, `TypeScript forgets the ${what} in this place`, hint) }];
  });
  return (await Promise.all(lists)).flat();
}

/** An object's members are read from their own syntax, so they lose nothing. */
function referencesIn(node: ast.Node, found: Reference[] = []): Reference[] {
  if (ast.isIndexedAccessTypeNode(node) || (ast.isTypeReferenceNode(node) && !node.typeArguments)) found.push(node);
  else if (!ast.isTypeLiteralNode(node)) node.forEachChild((child) => void referencesIn(child, found));
  return found;
}

async function lostTagOf(project: Project, reference: Reference): Promise<Annotation | undefined> {
  if (ast.isIndexedAccessTypeNode(reference)) {
    const field = await fieldOf(project, reference);
    if (!field) return undefined;
    const tag = await firstTagOf(project, field);
    return tag ?? (ast.isTypeReferenceNode(field.type) ? lostTagOf(project, field.type) : undefined);
  }
  const alias = (await typeNamed(project, reference.typeName))?.declarations.find(ast.isTypeAliasDeclaration);
  const tag = alias && (await firstTagOf(project, alias));
  if (!tag) return undefined;
  const kept = await (await typeAt(project, reference)).getAliasSymbol();
  return kept?.name === alias.name.text ? undefined : tag;
}

async function firstTagOf(project: Project, declaration: ast.Node): Promise<Annotation | undefined> {
  return (await annotationsOfTags(project, declaration)).find(({ fault, lenient }) => !fault && !lenient);
}
