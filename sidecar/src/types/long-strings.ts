// A generic that multiplies a string literal at each level would fill the memory long before it is too deep.
import * as ts from 'typescript/async';
import type { Project } from '../reader/context';
import { perProject } from '../syntax/cache';
import { aliasArgumentsOf, argumentsOfType } from '../syntax/queries';
import { type Entry, type Outline, partsOf } from './outline';

const maxLength = 10_000;
const maxNesting = 3;

/** Whether a loaded instance of a generic has such a string among its type arguments or its parts. */
export const hasLongString = perProject(async (project, { symbol, type, outline }: Entry): Promise<boolean> => {
  if (!type) return false;
  if (holdsLongString(outline)) return true;
  if (!symbol) return false;
  const isAlias = symbol.flags & ts.SymbolFlags.TypeAlias;
  return isAnyLong(project, await (isAlias ? aliasArgumentsOf : argumentsOfType)(project, type), 0);
});

function holdsLongString(outline: Outline): boolean {
  if (outline.form !== 'scalar') return partsOf(outline).some(holdsLongString);
  return outline.type.kind === 'literal' && `${outline.type.value}`.length > maxLength;
}

async function isAnyLong(project: Project, types: readonly ts.Type[], depth: number): Promise<boolean> {
  const verdicts = types.map(async (type) => {
    if (type.isStringLiteralType()) return type.value.length > maxLength;
    if (type.isTemplateLiteralType()) return type.texts.join(' ').length > maxLength;
    return depth < maxNesting && isAnyLong(project, await argumentsOfType(project, type), depth + 1);
  });
  return (await Promise.all(verdicts)).includes(true);
}
