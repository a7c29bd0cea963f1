// Code that is added at the ends of compiled lines, where it moves nothing that the source map knows.
import { isVariableStatement, type SourceFile } from 'typescript/ast';
import type * as ts from 'typescript/async';
import type { Compiled } from '../protocol';

export interface Insertion {
  at: number;
  text: string;
}

export type Inserter = (output: SourceFile) => Insertion[];

export async function withInsertions(api: ts.API, compiled: Compiled, inserters: Inserter[]): Promise<Compiled> {
  if (inserters.length === 0) return compiled;
  await using parsed = await api.createSourceFile(compiled.path, compiled.code);
  const insertions = inserters.flatMap((insert) => insert(parsed.sourceFile)).sort((a, b) => a.at - b.at);
  const code = insertions.reduceRight(
    (text, next) => text.slice(0, next.at) + next.text + text.slice(next.at),
    compiled.code,
  );
  return { ...compiled, code };
}

export const mayWrapImports = (code: string) => /^var __import(Default|Star) =/m.test(code);

/** Without esModuleInterop, a default import was the module's own `default`, whether or not it said __esModule. */
export const keepOwnDefaults: Inserter = ({ statements }) =>
  statements.filter(isVariableStatement).flatMap(({ declarationList, end }) => {
    const helper = declarationList.declarations[0]?.name.getText();
    if (helper !== '__importDefault' && helper !== '__importStar') return [];
    return { at: end, text: ` ${helper} = ((wrap) => (m) => (m?.default === undefined ? wrap(m) : m))(${helper});` };
  });
