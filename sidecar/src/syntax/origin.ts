import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { perProject } from './cache';
import { importedTypeOf } from './declarations';
import { declaredNameOf, isConst, localDeclarationOf, textOfName, unwrap } from './names';
import { isInPackage, knownPackage, packageOfFile } from './packages';
import { symbolAt } from './queries';

/** What a name really is. */
export interface Origin {
  /** Absent for the app's own code and for globals. */
  package?: string;
  /** The exported or declared name, whatever the importer calls it. `*` is a whole module. */
  name: string;
  /** Absent for globals, and for packages that we know by name: Nest's, ours, class-validator and the like. */
  declaration?: ast.Node;
}

const maxAliases = 16;

/** Follows a name, of a value or a type, through imports, namespaces, re-exports and `const B = A`. */
export async function originOf(project: Project, expression: ast.Node): Promise<Origin | undefined> {
  let origin = await declaredOrigin(project, unwrap(expression));
  for (let step = 0; step < maxAliases && origin?.declaration; step++) {
    const aliased = await aliasedOrigin(project, origin.declaration);
    if (!aliased) break;
    origin = aliased;
  }
  return origin;
}

/** Like `originOf`, but stops at the first declaration, even one that only renames another. */
export async function declaredOrigin(project: Project, node: ast.Node): Promise<Origin | undefined> {
  if (ast.isIdentifier(node)) {
    const declaration = localDeclarationOf(node);
    if (!declaration) return { name: node.text };
    if (!isImport(declaration)) return inFile(project, node.text, declaration);
    const ownType = ast.isTypeReferenceNode(node.parent) ? await importedTypeOrigin(project, declaration) : undefined;
    return ownType ?? importedOrigin(project, declaration);
  }
  const [owner, member] = ownerAndMember(node) ?? [];
  if (!owner || !member) return undefined;
  const module = await declaredOrigin(project, unwrap(owner));
  if (module?.package && module.name === '*' && !module.declaration) {
    return { package: module.package, name: member.text };
  }
  return symbolOrigin(project, member);
}

/** The class that an origin is, unless only its name is known. */
export function classOf(origin: Origin | undefined): ast.ClassDeclaration | undefined {
  return origin?.declaration && ast.isClassDeclaration(origin.declaration) ? origin.declaration : undefined;
}

function ownerAndMember(node: ast.Node): [ast.Node, ast.MemberName] | undefined {
  if (ast.isPropertyAccessExpression(node)) return [node.expression, node.name];
  return ast.isQualifiedName(node) ? [node.left, node.right] : undefined;
}

async function aliasedOrigin(project: Project, declaration: ast.Node): Promise<Origin | undefined> {
  if (ast.isExportAssignment(declaration)) return declaredOrigin(project, unwrap(declaration.expression));
  if (ast.isVariableDeclaration(declaration) && declaration.initializer && isConst(declaration)) {
    return declaredOrigin(project, unwrap(declaration.initializer));
  }
  if (!ast.isBindingElement(declaration)) return undefined;
  const holder = declaration.parent.parent;
  const name = textOfName(declaration.propertyName ?? declaration.name);
  if (!name || !ast.isVariableDeclaration(holder) || !holder.initializer) return undefined;
  const module = await declaredOrigin(project, unwrap(holder.initializer));
  return module?.package && module.name === '*' ? { package: module.package, name } : undefined;
}

type Import = ast.ImportSpecifier | ast.NamespaceImport | ast.ImportClause | ast.ImportEqualsDeclaration;

function isImport(node: ast.Node): node is Import {
  return (
    ast.isImportSpecifier(node) ||
    ast.isNamespaceImport(node) ||
    ast.isImportClause(node) ||
    ast.isImportEqualsDeclaration(node)
  );
}

const importedOrigin = perProject(async (project, binding: Import): Promise<Origin | undefined> => {
  const from = knownPackage(specifierOf(binding) ?? '');
  if (!from) return binding.name && symbolOrigin(project, binding.name);
  return { package: from, name: ast.isImportSpecifier(binding) ? (binding.propertyName ?? binding.name).text : '*' };
});

/** The type reader has asked where each module is, so an app's own type costs no further call to the checker. */
async function importedTypeOrigin(project: Project, binding: Import): Promise<Origin | undefined> {
  if (!ast.isImportSpecifier(binding) || knownPackage(specifierOf(binding) ?? '')) return undefined;
  const declaration = await importedTypeOf(project, binding);
  const name = declaration && declaredNameOf(declaration);
  return declaration && name ? { name, declaration } : undefined;
}

function specifierOf(binding: Import): string | undefined {
  if (!ast.isImportEqualsDeclaration(binding)) {
    return textOfName(ast.findAncestor(binding, ast.isImportDeclaration)?.moduleSpecifier);
  }
  const reference = binding.moduleReference;
  return ast.isExternalModuleReference(reference) ? textOfName(reference.expression) : undefined;
}

const symbolOrigin = perProject(async (project, name: ast.Node): Promise<Origin | undefined> => {
  const symbol = await symbolAt(project, name);
  const handle = symbol?.valueDeclaration ?? symbol?.declarations[0];
  if (!symbol || !handle) return undefined;
  const exported = handle.kind === ast.SyntaxKind.SourceFile ? '*' : symbol.name;
  const from = isInPackage(handle.path) ? knownPackage(packageOfFile(handle.path) ?? '') : undefined;
  if (from) return { package: from, name: exported };
  const declaration = await handle.resolve();
  if (!declaration) return undefined;
  const declared = exported === 'default' ? declaredNameOf(declaration) : undefined;
  return inFile(project, declared ?? exported, declaration);
});

function inFile(project: Project, name: string, declaration: ast.Node): Origin {
  const file = declaration.getSourceFile().fileName;
  const from = project.isCompiled(file) ? undefined : packageOfFile(file);
  if (!from) return { name, declaration };
  return knownPackage(from) ? { package: from, name } : { package: from, name, declaration };
}
