// Without esModuleInterop, `import * as x from 'y'` was the module itself, and apps call it: cookieParser(), helmet().
// TypeScript 7 always makes it a copy. `import x = require('y')` still means the old thing, to both checker and emitter,
// so the compiler is shown that instead, padded so that every other position in the file stays as it is.
import { isImportDeclaration, isNamespaceImport, type Statement } from 'typescript/ast';
import type * as ts from 'typescript/async';
import { isDeclaration } from './files';

/** The text that the compiler should see in place of a file's own. */
export async function withCallableNamespaces(api: ts.API, file: string, text: string): Promise<string> {
  if (!/\.(c?ts|tsx)$/.test(file) || isDeclaration(file) || !/\*\s*as\b/.test(text)) return text;
  await using parsed = await api.createSourceFile(file, text);
  let result = text;
  for (const statement of parsed.sourceFile.statements) result = rewrite(statement, result);
  return result;
}

function rewrite(statement: Statement, text: string): string {
  if (!isImportDeclaration(statement) || statement.attributes) return text;
  const clause = statement.importClause;
  if (!clause?.namedBindings || !isNamespaceImport(clause.namedBindings) || clause.name || clause.phaseModifier) {
    return text;
  }
  const start = clause.getStart();
  const { end } = statement.moduleSpecifier;
  const original = text.slice(start, end);
  const replacement = `${clause.namedBindings.name.text}=require(${statement.moduleSpecifier.getText()})`;
  const lineBreaks = original.match(/\n[^\n]*/g)?.map((line) => '\n'.padEnd(line.length)) ?? [];
  const padded = replacement.padEnd(original.length - lineBreaks.join('').length) + lineBreaks.join('');
  return text.slice(0, start) + padded + text.slice(end);
}
