import picomatch from 'picomatch';
import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import { annotationsOfTags } from '../constraints/tags';
import type { Project } from '../reader/context';
import { memoize, perProject } from '../syntax/cache';
import { isTypeDeclaration } from '../syntax/declarations';
import { isIgnored } from '../syntax/ignore';
import { isInPackage } from '../syntax/packages';
import { declarationsOf, typeAt } from '../syntax/queries';
import { builtinOf } from './builtins';
import { unresolved } from './faults';
import { outlineStructure, outlineType } from './from-checker';
import { outlineMembers, outlinePlainClass, outlineSyntax } from './from-syntax';
import { lostTagsIn } from './lost-tags';
import { annotated, type Entry, linksOf, type Outline, union, unknown } from './outline';

/** The entry of an interface, class, alias or enum that has no type parameters. */
export const entryOfSymbol = perProject((project, symbol: ts.Symbol): Entry => {
  const open = symbol.declarations.every((handle) => isInPackage(handle.path));
  return newEntry(project, { symbol, open }, (declarations) => outlineDeclared(project, symbol, declarations));
});

/** The entry of an anonymous type, or of an instance of the generic `symbol`. */
export function entryOfType(project: Project, type: ts.Type, symbol: ts.Symbol | undefined): Entry {
  const slot = slotOfType(project, type);
  slot.entry ??= newEntry(project, { symbol, type, open: true }, () => outlineStructure(project, type));
  return slot.entry;
}

const slotOfType = perProject((_project, _type: ts.Type): { entry?: Entry } => ({}));

/** Matches the names in `transforms.exclude`. */
const exclusionsOf = memoize(({ options }: Project) => picomatch(options.transforms.exclude ?? []));

function newEntry(
  project: Project,
  identity: Pick<Entry, 'symbol' | 'type' | 'open'>,
  outline: (declarations: ast.Node[]) => Promise<Outline>,
): Entry {
  let loading: Promise<void> | undefined;
  const entry: Entry = { ...identity, outline: unknown, links: [], load: () => (loading ??= load()) };
  async function load() {
    const { symbol } = identity;
    const isDeclared = symbol && !(await builtinOf(project, symbol));
    const declarations = isDeclared ? (await declarationsOf(project, symbol)).filter(isTypeDeclaration) : [];
    const [body, ...tags] = await Promise.all([
      outline(declarations),
      ...declarations.map((declaration) => annotationsOfTags(project, declaration)),
    ]);
    const inner = annotated(body, tags.flat());
    const ignored = declarations.some(isIgnored) || (isDeclared && exclusionsOf(project)(symbol.name));
    entry.declaration = declarations[0];
    entry.outline = ignored ? { form: 'unenforced', inner } : inner;
    entry.links = linksOf(inner);
  }
  return entry;
}

async function outlineDeclared(project: Project, symbol: ts.Symbol, declarations: ast.Node[]): Promise<Outline> {
  const [first] = declarations;
  if (first && ast.isTypeAliasDeclaration(first)) return outlineAlias(project, symbol, first);
  if (symbol.flags & ts.SymbolFlags.Enum) {
    const members = declarations.filter(ast.isEnumDeclaration).flatMap((declaration) => [...declaration.members]);
    return union(await Promise.all(members.map((member) => outlineEnumMember(project, member))));
  }
  const written = first && symbol.declarations.length === 1 ? await outlineBody(project, first) : undefined;
  return written ?? outlineStructure(project, await project.checker.getDeclaredTypeOfSymbol(symbol));
}

/** The checker would take four calls for each such type. */
function outlineBody(project: Project, declaration: ast.Node): Promise<Outline | undefined> | undefined {
  if (ast.isClassDeclaration(declaration)) return outlinePlainClass(project, declaration);
  const isPlain = ast.isInterfaceDeclaration(declaration) && !declaration.heritageClauses;
  return isPlain ? outlineMembers(project, declaration.members) : undefined;
}

async function outlineAlias(project: Project, symbol: ts.Symbol, alias: ast.TypeAliasDeclaration): Promise<Outline> {
  const type = await typeAt(project, alias.name);
  // This also stops an alias that is defined as itself.
  if (type.isErrorType()) return unresolved;
  const written = await outlineSyntax(project, alias.type);
  if (written) return written;
  const [own, lost] = await Promise.all([type.getAliasSymbol(), lostTagsIn(project, alias.type)]);
  return annotated(await (own === symbol ? outlineStructure(project, type) : outlineType(project, type)), lost);
}

async function outlineEnumMember(project: Project, member: ast.EnumMember): Promise<Outline> {
  return outlineStructure(project, await typeAt(project, member));
}
