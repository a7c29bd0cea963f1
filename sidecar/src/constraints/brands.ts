import * as ast from 'typescript/ast';
import * as ts from 'typescript/async';
import type { Json } from '../model';
import type { Project } from '../reader/context';
import { perProject } from '../syntax/cache';
import { packageOfFile } from '../syntax/packages';
import { argumentsOfType, partsOfType, symbolAt, symbolOfType, typeOfSymbol } from '../syntax/queries';
import { type Site, siteOf } from '../types/faults';
import { type Annotation, invalid, splitMessage } from './annotation';
import { checkArgument } from './arguments';
import { predicateOf } from './predicates';
import { table } from './table';

const maxDepth = 16;

/** Reads a brand, or an intersection of nothing but brands. Any other type gives `undefined`. */
export async function annotationsOfBrands(
  project: Project,
  type: ts.Type,
  written?: ast.TypeReferenceNode,
): Promise<Annotation[] | undefined> {
  const parts = type.isIntersectionType() ? await partsOfType(project, type) : [type];
  const brands = await Promise.all(parts.map((part) => readBrand(project, part)));
  if (!brands.every((brand) => brand !== undefined)) return undefined;
  const [brand] = brands;
  if (!written || !brand) return brands;
  const site = siteOf(written);
  if (brands.length > 1) return brands.map((annotation) => placed(annotation, site));
  const label = written.typeName.getText();
  // The written name leads to the function even where its type does not, as with `const isEven = makeCheck(2)`.
  const query = brand.name === 'validate' ? findQuery(written) : undefined;
  if (!query) return [{ ...placed(brand, site), label }];
  const symbol = await symbolAt(project, query.exprName);
  return [await predicateOf(project, { ...brand, label, site, fault: undefined }, symbol)];
}

function placed(annotation: Annotation, site: Site | undefined): Annotation {
  return { ...annotation, site, fault: annotation.fault && { ...annotation.fault, site } };
}

function findQuery(node: ast.Node): ast.TypeQueryNode | undefined {
  return ast.isTypeQueryNode(node) ? node : node.forEachChild(findQuery);
}

const readBrand = perProject(async (project, type: ts.Type): Promise<Annotation | undefined> => {
  const symbol = type.isTypeReference() ? await symbolOfType(project, type) : undefined;
  if (symbol?.name !== 'TsgonestBrand') return undefined;
  if (!symbol.declarations.some(({ path }) => packageOfFile(path) === '@tsgonest/types')) return undefined;
  const [nameType, argument, options] = await argumentsOfType(project, type);
  const name = nameType?.isStringLiteralType() ? nameType.value : '';
  const brand: Annotation = { name, label: name.charAt(0).toUpperCase() + name.slice(1), source: 'brand' };
  const kind = table.get(name);
  if (!kind || !argument || !options) {
    return {
      ...brand,
      fault: invalid(brand, 'is not a known constraint', 'Use the same version of tsgonest and @tsgonest/types.'),
    };
  }
  if (kind.parameter.form === 'function') return readValidate(project, brand, argument);

  const [value, extra] = await Promise.all([literalOf(project, argument), literalOf(project, options)]);
  if (name === 'default') return checkArgument({ ...brand, value });
  const given = splitMessage(value);
  // Bounds may hold the message beside `min` and `max`, also inside `value`.
  const outer = splitMessage(given.value);
  const message = given.message ?? outer.message ?? splitMessage(extra).message;
  const isOneKey = kind.parameter.form === 'keys' && typeof outer.value === 'string';
  return checkArgument({ ...brand, value: isOneKey ? [outer.value as string] : outer.value, message });
});

async function readValidate(project: Project, brand: Annotation, argument: ts.Type): Promise<Annotation> {
  const fields = await Promise.all(
    ['value', 'error'].map((name) => project.checker.getTypeOfPropertyOfType(argument, name)),
  );
  const [predicate = argument, error] = fields;
  const message = error?.isStringLiteralType() ? error.value : undefined;
  return predicateOf(project, { ...brand, message }, await symbolOfType(project, predicate));
}

/** The value that a literal type stands for. A union of strings, which lists keys, is an array. */
async function literalOf(project: Project, type: ts.Type, depth = 0): Promise<Json | undefined> {
  if (type.flags & ts.TypeFlags.Null) return null;
  if (type.isBigIntLiteralType())
    return Number.isSafeInteger(Number(type.value)) ? Number(type.value) : `${type.value}`;
  if (type.isLiteralType()) return type.value as Json;
  if (depth > maxDepth) return undefined;
  const all = async (types: readonly ts.Type[]) => {
    const values = await Promise.all(types.map((part) => literalOf(project, part, depth + 1)));
    return values.every((value) => value !== undefined) ? values : undefined;
  };
  if (type.isUnionType()) {
    const parts = await partsOfType(project, type);
    return parts.every((part) => part.isStringLiteralType()) ? all(parts) : undefined;
  }
  if (type.isTupleType()) return all(await argumentsOfType(project, type));
  if (!type.isObjectType() || type.isTypeReference()) return undefined;
  const properties = await type.getProperties();
  const values = await all(await Promise.all(properties.map((property) => typeOfSymbol(project, property))));
  return values && Object.fromEntries(properties.map(({ name }, i) => [name, values[i] as Json]));
}
