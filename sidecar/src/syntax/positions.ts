import { posix } from 'node:path';
import type { Node, SourceFile } from 'typescript/ast';
import type { Diagnostic, Position } from '../model';

export function positionOf(node: Node): Position {
  const start = node.getStart();
  return positionAt(node.getSourceFile(), start, node.end - start);
}

export function positionAt(file: SourceFile, start: number, length: number): Position {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { file: file.fileName, line: line + 1, column: character + 1, length };
}

/** For what `nest build` accepts and we cannot handle. */
export function warningAt(node: Node, code: string, message: string, hint: string): Diagnostic {
  return { severity: 'warning', code, message, hint, position: positionOf(node) };
}

/** For our own features, used wrongly. */
export function errorAt(node: Node, code: string, message: string, hint: string): Diagnostic {
  return { severity: 'error', code, message, hint, position: positionOf(node) };
}

export function pathFromRoot({ root }: { root: string }, file: string): string {
  // Both are normal already, so the usual case is spared a slow comparison.
  return file.startsWith(`${root}/`) ? file.slice(root.length + 1) : posix.relative(root, file);
}
