import { isCallExpression, type Node, type SourceFile } from 'typescript/ast';
import type { Span } from '../protocol';
import { originalIndexFinder } from './source-map';
import { collect } from './walk';

/**
 * Finds the compiled callee of the call whose name is at an index of the source. The emitter renames callees and
 * moves code (initializers, decorators), so the source map decides: no two calls end at the same place.
 */
export function markerFinder(source: SourceFile, output: SourceFile, map: string): (index: number) => Span | undefined {
  const originalIndex = originalIndexFinder(source, map);
  const callees = new Map<number, Span>();
  for (const { expression, end } of collect(output, asCall)) {
    const { line, character } = output.getLineAndCharacterOfPosition(end);
    const sourceEnd = originalIndex(line, character);
    if (sourceEnd === undefined) continue;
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
