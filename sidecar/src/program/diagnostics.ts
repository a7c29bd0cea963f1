import * as ts from 'typescript/async';
import type { Diagnostic } from '../model';

export function fromCompiler(found: ts.Diagnostic): Diagnostic {
  const { fileName: file, startPosition: start } = found;
  return {
    severity: found.category === ts.DiagnosticCategory.Error ? 'error' : 'warning',
    code: `TS${found.code}`,
    message: ts.flattenDiagnosticMessage(found, '\n'),
    position: file &&
      start && { file, line: start.line + 1, column: start.character + 1, length: found.end - found.pos },
  } as Diagnostic;
}

export const isError = (diagnostic: Diagnostic) => diagnostic.severity === 'error';
