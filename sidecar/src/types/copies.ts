import * as ts from 'typescript/async';
import { type Annotation, unenforced } from '../constraints/annotation';
import { annotationsOfBrands } from '../constraints/brands';
import { table } from '../constraints/table';
import { annotationsOfTags } from '../constraints/tags';
import type { Project } from '../reader/context';
import { isTypeDeclaration } from '../syntax/declarations';
import { declarationsOf, isFromPackage, partsOfType, symbolOfType } from '../syntax/queries';
import { copiedBuiltinOf } from './builtins';
import { keepsFieldTypes, makesOptional, sourcesOf } from './lineage';

/** `DeepPartial<string & Email>` lists the methods of a string, since a brand extends `object`. It is still that string. */
export async function copiedPrimitiveOf(project: Project, type: ts.Type): Promise<ts.Type | undefined> {
  if (!type.isMappedType() || !(await type.getProperties()).some(({ name }) => name === 'valueOf')) return undefined;
  for (const source of await sourcesOf(project, type)) {
    const parts = source.isIntersectionType() ? await partsOfType(project, source) : [];
    const copied = parts.some(({ flags }) => flags & ts.TypeFlags.Primitive)
      ? source
      : await copiedPrimitiveOf(project, source);
    if (copied) return copied;
  }
  return undefined;
}

/** The constraints on the whole of each type that this one extends, is an intersection of, or maps. */
export async function inheritedRules(project: Project, type: ts.Type): Promise<Annotation[]> {
  const lists = (await sourcesOf(project, type)).map(async (source) => {
    const rules = await rulesOf(project, source);
    return type.isMappedType() && rules.length > 0 ? mapRules(project, rules, source, type) : rules;
  });
  return (await Promise.all(lists)).flat();
}

async function rulesOf(project: Project, type: ts.Type): Promise<Annotation[]> {
  if (!type.isObjectType() && !type.isIntersectionType()) return [];
  const brands = await annotationsOfBrands(project, type);
  if (brands) return brands;
  const symbols = await Promise.all([symbolOfType(project, type), type.getAliasSymbol()]);
  const declarations = await Promise.all(
    symbols.map((symbol) => (symbol && !isFromPackage(symbol) ? declarationsOf(project, symbol) : [])),
  );
  const tags = declarations
    .flat()
    .filter(isTypeDeclaration)
    .map((node) => annotationsOfTags(project, node));
  return (await Promise.all([inheritedRules(project, type), ...tags])).flat();
}

/** What becomes of the rules on the whole of `source` in a mapped type of it. */
async function mapRules(project: Project, rules: Annotation[], source: ts.Type, mapped: ts.MappedType) {
  const [before, after, isPartial, isSame] = await Promise.all([
    source.getProperties(),
    mapped.getProperties(),
    makesOptional(project, mapped),
    keepsFieldTypes(project, mapped),
  ]);
  const isKept = (key: string) => after.some(({ name }) => name === key);
  const isObject = !(await copiedBuiltinOf(project, after));

  function obstacleTo({ name }: Annotation, keys: string[]): string | undefined {
    const gone = keys.find((key) => !isKept(key));
    if (gone !== undefined) return `leaves out ${gone}`;
    if (isPartial && name !== 'allOrNone') return 'makes every field optional';
    return name === 'validate' && !isSame ? 'changes the fields' : undefined;
  }

  return rules.flatMap((rule): Annotation[] => {
    if (rule.name === 'default') return [];
    if (rule.fault) return [rule];
    const namesKeys = table.get(rule.name)?.parameter.form === 'keys';
    if (!namesKeys && !(rule.name === 'validate' && isObject)) return [rule];
    const keys = namesKeys ? (rule.value as string[]) : before.map(({ name }) => name);
    if (!keys.some(isKept)) return [];
    const obstacle = obstacleTo(rule, keys);
    if (!obstacle) return [rule];
    const hint = 'Map a type that has only the fields, and put the rules that you want on the result.';
    return [{ ...rule, fault: { ...unenforced(rule, `a mapped type ${obstacle}`, hint), site: undefined } }];
  });
}
