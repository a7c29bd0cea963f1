import {
  isCallExpression,
  isExportDeclaration,
  isExternalModuleReference,
  isImportDeclaration,
  isImportTypeNode,
  isLiteralTypeNode,
  isModuleDeclaration,
  isNoSubstitutionTemplateLiteral,
  isStringLiteral,
  type Node,
  type SourceFile,
} from 'typescript/ast';
import type { Sites } from '../protocol';
import { collect, lacks } from './walk';

/** The module names in a compiled file for which `replace` has another, in order. */
export async function findSpecifiers(
  file: SourceFile,
  replace: (name: string) => Promise<string | undefined>,
): Promise<Sites['specifiers']> {
  const literals = collect(file, moduleName, lacks(file.text, /\b(import|from|module|jest|vi|vitest)\b|require/g));
  const sites = literals.map(async (literal) => {
    if (!isStringLiteral(literal) && !isNoSubstitutionTemplateLiteral(literal)) return [];
    const specifier = await replace(literal.text);
    return specifier === undefined ? [] : [{ start: literal.getStart(), end: literal.end, specifier }];
  });
  return (await Promise.all(sites)).flat().sort((a, b) => a.start - b.start);
}

/** `__require` is the emitter's own, for `import x = require()` in an ES module. */
const loaders = /^(import|require|__require|require\.resolve|import\.meta\.resolve)$/;

/** The calls by which a test names a module. They may be chained. */
const mockers = /^(\w+\.)?(jest|vi|vitest)\s*\.(.*\)\s*\.)?(\w*[mM]ock(Module|FromModule)?|(require|import)Actual)$/s;

function moduleName(node: Node): Node | undefined {
  if (isImportDeclaration(node) || isExportDeclaration(node)) return node.moduleSpecifier;
  if (isExternalModuleReference(node)) return node.expression;
  if (isModuleDeclaration(node)) return node.name;
  if (isImportTypeNode(node)) return isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
  if (!isCallExpression(node)) return undefined;
  const callee = node.expression.getText();
  return loaders.test(callee) || mockers.test(callee) ? node.arguments[0] : undefined;
}
