import { posix } from 'node:path';
import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import { annotationsOfBrands } from '../constraints/brands';
import type { Project } from '../reader/context';
import { perProject } from '../syntax/cache';
import { isTypeDeclaration } from '../syntax/declarations';
import { declaredNameOf } from '../syntax/names';
import { pathFromRoot } from '../syntax/positions';
import { aliasArgumentsOf, argumentsOfType, declarationsOf, partsOfType, symbolOfType } from '../syntax/queries';
import { digest } from './fingerprint';
import type { Entry, Label } from './outline';

const maxNesting = 4;
const maxNameLength = 80;
const maxIdLength = 200;

/** Names an entry by its declaration and its type arguments, never by the order in which types were met. */
export async function labelOf(project: Project, { symbol, type }: Entry): Promise<Label> {
  const { id, name } = await (type ? labelOfType(project, type, 0) : labelOfSymbol(project, symbol as ts.Symbol));
  return { id, name: (/^\p{ID_Start}|^[$_]/u.test(name) ? name : `Type${name}`).slice(0, maxNameLength) };
}

async function labelOfSymbol(project: Project, symbol: ts.Symbol): Promise<Label> {
  const declaration = (await declarationsOf(project, symbol)).find(isTypeDeclaration);
  if (!declaration) return { id: symbol.name, name: symbol.name };
  const file = declaration.getSourceFile().fileName;
  const written = declaredNameOf(declaration);
  const name = written ?? pascalCase(posix.basename(file).split('.')[0] ?? '');
  // Only top-level names are unique within a file.
  const place = ast.isSourceFile(declaration.parent) && written ? '' : `@${declaration.pos}`;
  return { id: `${pathFromRoot(project.options, file)}#${name}${place}`, name };
}

const labelsByDepth = perProject((_project, _type: ts.Type): Promise<Label>[] => []);

/** Type arguments repeat, so without this memory the work would be exponential in their nesting. */
function labelOfType(project: Project, type: ts.Type, depth: number): Promise<Label> {
  const labels = labelsByDepth(project, type);
  labels[depth] ??= newLabel(project, type, depth);
  return labels[depth];
}

async function newLabel(project: Project, type: ts.Type, depth: number): Promise<Label> {
  if (type.isIntrinsicType()) return { id: type.intrinsicName, name: pascalCase(type.intrinsicName) };
  if (type.flags & ts.TypeFlags.Boolean) return { id: 'boolean', name: 'Boolean' };
  if (type.isLiteralType() && !(type.flags & ts.TypeFlags.EnumLiteral)) {
    return { id: `${typeof type.value} ${JSON.stringify(String(type.value))}`, name: pascalCase(String(type.value)) };
  }
  const label = depth < maxNesting ? await labelOfParts(project, type, depth) : undefined;
  if (!label) return labelOfAnonymous(project, type);
  const name = label.name.slice(0, maxNameLength);
  return { id: label.id.length > maxIdLength ? `${name}~${digest(label.id)}` : label.id, name };
}

async function labelOfParts(project: Project, type: ts.Type, depth: number): Promise<Label | undefined> {
  const labels = (types: readonly ts.Type[]) => Promise.all(types.map((part) => labelOfType(project, part, depth + 1)));
  const [alias, symbol] = await Promise.all([type.getAliasSymbol(), symbolOfType(project, type)]);
  if (alias) {
    const [generic, args] = await Promise.all([
      labelOfSymbol(project, alias),
      aliasArgumentsOf(project, type).then(labels),
    ]);
    // An alias inside a generic function has instances that its own arguments do not tell apart.
    const instance = generic.id.includes('@') ? '~' : '';
    return instanceLabel({ id: generic.id + instance, name: generic.name }, args);
  }
  if (type.isTupleType()) {
    const [{ elementFlags }, items] = await Promise.all([
      type.getTarget(),
      argumentsOfType(project, type).then(labels),
    ]);
    return instanceLabel({ id: `[${elementFlags}]`, name: 'Tuple' }, items);
  }
  const isEnum = type.isUnionType() && type.flags & ts.TypeFlags.EnumLiteral;
  if (symbol && (isEnum || type.isTypeReference() || type.isClassOrInterface())) {
    const own = (await argumentsOfType(project, type)).filter((part) => !(part.isTypeParameter() && part.isThisType));
    const label = instanceLabel(...(await Promise.all([labelOfSymbol(project, symbol), labels(own)])));
    return (await annotationsOfBrands(project, type)) ? { id: label.id, name: '' } : label;
  }
  if (!type.isUnionType() && !type.isIntersectionType()) return undefined;
  const parts = await labels(await partsOfType(project, type));
  const [operator, word] = type.isUnionType() ? ['|', 'Or'] : ['&', 'And'];
  const names = parts.map(({ name }) => name).filter(Boolean);
  return { id: `(${parts.map(({ id }) => id).join(operator)})`, name: names.join(word) };
}

function instanceLabel(generic: Label, args: Label[]): Label {
  if (args.length === 0) return generic;
  const id = `${generic.id}<${args.map(({ id }) => id).join()}>`;
  const names = args.map(({ name }) => name);
  return { id, name: /^(Readonly)?Array$/.test(generic.id) ? `${names[0]}Array` : [generic.name, ...names].join('_') };
}

/** Identifies a type by where it is written, and names it after its first properties. */
async function labelOfAnonymous(project: Project, type: ts.Type): Promise<Label> {
  const [symbol, properties] = await Promise.all([
    symbolOfType(project, type),
    type.isObjectType() ? type.getProperties() : [],
  ]);
  const places = symbol?.declarations.map(({ path, index }) => `${path}:${index}`);
  // The name of a symbol-keyed property holds a number that differs from run to run.
  const words = properties
    .filter(({ escapedName }) => !/^__[@#]/.test(escapedName))
    .slice(0, 3)
    .map(({ name }) => name);
  const name = pascalCase(type.isLiteralType() ? (symbol?.name ?? '') : words.join(' '));
  return { id: `~${digest(`${places} ${name}`.replaceAll(project.options.root, ''))}`, name: name || 'Object' };
}

function pascalCase(text: string): string {
  const words = text.slice(0, maxNameLength).match(/[A-Za-z\d]+/g) ?? [];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
