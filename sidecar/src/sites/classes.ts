import {
  type ClassDeclaration,
  computeLineStarts,
  isClassDeclaration,
  type Node,
  type SourceFile,
} from 'typescript/ast';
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
  const matches = [...code.matchAll(decorationEnd)];
  let byClassEnd: Map<number | undefined, RegExpExecArray> | undefined;
  return (index) => {
    const target = classAround(source, index);
    if (!target) return undefined;
    // Most files decorate one class, and are spared the decoding of their map.
    if (matches.length === 1 && matches[0]?.[1] === target.name?.text) return decorationOf(matches[0]);
    byClassEnd ??= mapToClassEnds(matches, source, code, map);
    return decorationOf(byClassEnd.get(target.end));
  };
}

function mapToClassEnds(matches: RegExpExecArray[], source: SourceFile, code: string, map: string) {
  const originalIndex = originalIndexFinder(source, map);
  const lineStarts = computeLineStarts(code);
  return new Map(
    matches.map((match) => [originalIndex(lineStarts.indexOf(match.index), match[0].length - ';'.length), match]),
  );
}

function decorationOf(match: RegExpExecArray | undefined): Decoration | undefined {
  return match && { local: match[1] as string, end: match.index + match[0].length };
}

/** The innermost class declaration that holds an index. */
function classAround(node: Node, index: number): ClassDeclaration | undefined {
  const holder = node.forEachChild((child) => (child.pos <= index && index < child.end ? child : undefined));
  return (holder && classAround(holder, index)) ?? (isClassDeclaration(node) ? node : undefined);
}
