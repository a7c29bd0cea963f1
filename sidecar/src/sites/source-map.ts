import { SourceMap, type SourceMapping } from 'node:module';
import type { SourceFile } from 'typescript/ast';

/** Gives the index in the source that exactly this line and column of the output is mapped to, if there is one. */
export function originalIndexFinder(source: SourceFile, map: string) {
  const sourceMap = new SourceMap(JSON.parse(map));
  return (line: number, column: number): number | undefined => {
    const entry = sourceMap.findEntry(line, column) as Partial<SourceMapping>;
    if (entry.generatedLine !== line || entry.generatedColumn !== column) return undefined;
    return source.getPositionOfLineAndCharacter(entry.originalLine ?? 0, entry.originalColumn ?? 0);
  };
}
