// Without esModuleInterop, `import * as x from 'y'` was the module itself, and apps call it: cookieParser(), helmet().
// TypeScript 7 always makes it a copy. `import x = require('y')` still means the old thing, to both checker and emitter,
// so the compiler is shown that instead, padded so that every other position in the file stays as it is.
import {
  isCallExpression,
  isIdentifier,
  isImportDeclaration,
  isNamespaceImport,
  isNewExpression,
  type Node,
  type SourceFile,
  type Statement,
} from 'typescript/ast';
import * as ts from 'typescript/async';
import { collect } from '../sites/walk';
import { isDeclaration } from './files';

/** The text that the compiler should see in place of a file's own. */
export async function withCallableNamespaces(
  api: ts.API,
  file: string,
  text: string,
  options: ts.RawCompilerOptions,
): Promise<string> {
  if (!/\.(c?ts|tsx)$/.test(file) || isDeclaration(file) || !/\*\s*as\b/.test(text)) return text;
  await using parsed = await api.createSourceFile(file, text);
  let result = text;
  // In a test runner's ES modules, require() escapes the runner, so it is kept for the namespaces that need it.
  const wanted =
    options.module === ts.ModuleKind.CommonJS ? () => true : (name: string) => isCalled(parsed.sourceFile, name);
  for (const statement of parsed.sourceFile.statements) result = rewrite(statement, result, wanted);
  return result;
}

function isCalled(file: SourceFile, name: string): boolean {
  const callee = (node: Node) => (isCallExpression(node) || isNewExpression(node) ? node.expression : undefined);
  return collect(file, callee).some((node) => isIdentifier(node) && node.text === name);
}

function rewrite(statement: Statement, text: string, wanted: (name: string) => boolean): string {
  if (!isImportDeclaration(statement) || statement.attributes) return text;
  const clause = statement.importClause;
  if (!clause?.namedBindings || !isNamespaceImport(clause.namedBindings) || clause.name || clause.phaseModifier) {
    return text;
  }
  if (!wanted(clause.namedBindings.name.text)) return text;
  const start = clause.getStart();
  const { end } = statement.moduleSpecifier;
  const original = text.slice(start, end);
  const replacement = `${clause.namedBindings.name.text}=require(${statement.moduleSpecifier.getText()})`;
  const lineBreaks = original.match(/\n[^\n]*/g)?.map((line) => '\n'.padEnd(line.length)) ?? [];
  const padded = replacement.padEnd(original.length - lineBreaks.join('').length) + lineBreaks.join('');
  return text.slice(0, start) + padded + text.slice(end);
}
