import { computeLineStarts, isClassDeclaration, type Node, type SourceFile } from 'typescript/ast';
import { originalIndexFinder } from './source-map';

interface Decoration {
  local: string;
  end: number;
}

/** How the emitter ends `exports.A = A = __decorate([...], A);`. */
const decorationEnd = /^[ \t]*\], ([^\s,()]+)\);/gm;

/**
 * Finds the statement that decorates the class declared around an index of the source. Parsing the output for it would
 * cost more than compiling it did, so the source map decides: that statement ends where the class ends.
 */
export function classFinder(source: SourceFile, code: string, map: string): (index: number) => Decoration | undefined {
  const originalIndex = originalIndexFinder(source, map);
  const lineStarts = computeLineStarts(code);
  const decorations = new Map<number | undefined, Decoration>();
  for (const { 0: line, 1: local = '', index } of code.matchAll(decorationEnd)) {
    const classEnd = originalIndex(lineStarts.indexOf(index), line.length - ';'.length);
    decorations.set(classEnd, { local, end: index + line.length });
  }
  return (index) => {
    const target = classAround(source, index);
    return target && decorations.get(target.end);
  };
}

/** The innermost class declaration that holds an index. */
function classAround(node: Node, index: number): Node | undefined {
  const holder = node.forEachChild((child) => (child.pos <= index && index < child.end ? child : undefined));
  return (holder && classAround(holder, index)) ?? (isClassDeclaration(node) ? node : undefined);
}
