import * as ast from 'typescript/ast';
import { type Annotation, unenforced } from '../constraints/annotation';
import { annotationsOfTags } from '../constraints/tags';
import type { Project } from '../reader/context';
import { typeNamed } from './declarations';
import { siteOf } from './faults';
import { typeAt } from './queries';

/**
 * The checker forgets an alias of `string`, and its tags with it. This warns of each such alias inside a type that
 * only the checker can work out, such as `Page<Slug>`.
 */
export async function lostTagsIn(project: Project, node: ast.Node): Promise<Annotation[]> {
  if (!project.isCompiled(node.getSourceFile().fileName)) return [];
  return (await Promise.all(referencesIn(node).map((reference) => lostTagOf(project, reference)))).flat();
}

/** An object's members are read from their own syntax, so they lose nothing. */
function referencesIn(node: ast.Node, found: ast.TypeReferenceNode[] = []): ast.TypeReferenceNode[] {
  if (ast.isTypeReferenceNode(node) && !node.typeArguments) found.push(node);
  else if (!ast.isTypeLiteralNode(node)) node.forEachChild((child) => void referencesIn(child, found));
  return found;
}

async function lostTagOf(project: Project, reference: ast.TypeReferenceNode): Promise<Annotation[]> {
  const alias = (await typeNamed(project, reference.typeName))?.declarations.find(ast.isTypeAliasDeclaration);
  const tag = alias && (await annotationsOfTags(project, alias)).find(({ fault, lenient }) => !fault && !lenient);
  if (!tag) return [];
  const kept = await (await typeAt(project, reference)).getAliasSymbol();
  if (kept?.name === alias.name.text) return [];
  const lost = { ...tag, label: `${tag.label} of ${alias.name.text}`, site: siteOf(reference) };
  const hint = 'Write the constraint as a brand, such as string & MinLength<2>, which is part of the type.';
  return [{ ...lost, fault: unenforced(lost, 'TypeScript forgets the alias in this place', hint) }];
}
