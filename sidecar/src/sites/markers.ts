import { SourceMap, type SourceMapping } from 'node:module';
import { isCallExpression, type Node, type SourceFile } from 'typescript/ast';
import type { Span } from '../protocol';
import { collect } from './walk';

/**
 * Finds the compiled callee of the call whose name is at an index of the source. The emitter renames callees and
 * moves code (initializers, decorators), so the source map decides: no two calls end at the same place.
 */
export function markerFinder(source: SourceFile, output: SourceFile, map: string): (index: number) => Span | undefined {
  const sourceMap = new SourceMap(JSON.parse(map));
  const callees = new Map<number, Span>();
  for (const { expression, end } of collect(output, asCall)) {
    const { line, character } = output.getLineAndCharacterOfPosition(end);
    const entry = sourceMap.findEntry(line, character) as Partial<SourceMapping>;
    if (entry.generatedLine !== line || entry.generatedColumn !== character) continue;
    const sourceEnd = source.getPositionOfLineAndCharacter(entry.originalLine ?? 0, entry.originalColumn ?? 0);
    // A helper call that the emitter wraps around it may map to the same place, and comes later.
    if (!callees.has(sourceEnd)) callees.set(sourceEnd, { start: expression.getStart(), end: expression.end });
  }
  const calls = collect(source, asCall);
  return (index) => {
    const call = calls.find(({ expression }) => expression.pos <= index && index < expression.end);
    return call && callees.get(call.end);
  };
}

const asCall = (node: Node) => (isCallExpression(node) ? node : undefined);
