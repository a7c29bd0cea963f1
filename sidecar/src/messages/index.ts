import * as ast from 'typescript/ast';
import type { Messages } from '../model';
import type { Context } from '../reader/context';
import { jsdocOf } from '../syntax/jsdoc';
import { isConst } from '../syntax/names';
import { positionOf, warningAt } from '../syntax/positions';
import { readKeys } from './keys';

interface GroupTag {
  /** Absent when the constant's name is the group's. */
  group?: string;
  duckgen: boolean;
}

/** Reads the constants tagged `@tsgonest messages [group]` or `@duckgen`. */
export async function readMessages(context: Context, file: ast.SourceFile): Promise<Messages[]> {
  if (!/@(duckgen|tsgonest\s)/.test(file.text)) return [];
  const groups = file.statements.flatMap((statement) => {
    const tag = groupTagOf(statement);
    if (!tag) return [];
    if (ast.isVariableStatement(statement)) {
      return statement.declarationList.declarations.map((declaration) => readGroup(context, declaration, tag));
    }
    const message = 'Only a constant can be a group of messages, so this tag has no effect.';
    context.report(warningAt(statement, 'messages-not-constant', message, 'Tag an exported array or object.'));
    return [];
  });
  return (await Promise.all(groups)).filter((group) => group !== undefined);
}

function groupTagOf(statement: ast.Node): GroupTag | undefined {
  for (const { name, text } of jsdocOf(statement).tags) {
    // Later lines of the comment are prose.
    const [first, second] = text.split('\n', 1)[0]?.match(/\S+/g) ?? [];
    const saysMessages = first === 'messages' || first === 'message';
    if (name === 'duckgen') return { group: saysMessages ? second : first, duckgen: true };
    if (name === 'tsgonest' && saysMessages) return { group: second, duckgen: false };
  }
  return undefined;
}

async function readGroup(
  context: Context,
  declaration: ast.VariableDeclaration,
  { group, duckgen }: GroupTag,
): Promise<Messages | undefined> {
  const { name, initializer } = declaration;
  const leaveOut = (code: string, fault: string, hint: string) =>
    void context.report(warningAt(name, code, `${name.getText()} ${fault}, so its messages are left out.`, hint));

  if (!ast.isIdentifier(name) || !initializer || !isConst(declaration)) {
    return leaveOut('messages-not-constant', 'is not a plain constant', 'Write `export const Name = [...] as const`.');
  }
  if (!isExported(declaration, name.text)) {
    return leaveOut('messages-not-exported', 'is not exported', 'Put `export` before it.');
  }
  if (!isAsConst(initializer)) {
    return leaveOut('messages-not-as-const', 'lacks `as const`', 'Put `as const` after its array or object.');
  }
  const content = await readKeys(context, initializer);
  if (!content) {
    return leaveOut('messages-not-constant', 'is neither an array nor an object', 'List the keys in one of those.');
  }
  return { group: group ?? name.text, constant: name.text, position: positionOf(name), ...content, duckgen };
}

function isExported(declaration: ast.VariableDeclaration, name: string): boolean {
  if (ast.getCombinedModifierFlags(declaration) & ast.ModifierFlags.Export) return true;
  return declaration.getSourceFile().statements.some((statement) => {
    if (ast.isExportAssignment(statement)) return statement.expression.getText() === name;
    const clause = ast.isExportDeclaration(statement) && !statement.moduleSpecifier && statement.exportClause;
    return (
      clause && ast.isNamedExports(clause) && clause.elements.some((e) => (e.propertyName ?? e.name).text === name)
    );
  });
}

/** Looks through `satisfies`, parentheses and `Object.freeze()`. */
function isAsConst(node: ast.Node): boolean {
  if (ast.isAsExpression(node) || ast.isTypeAssertion(node)) return node.type.getText() === 'const';
  if (ast.isSatisfiesExpression(node) || ast.isParenthesizedExpression(node)) return isAsConst(node.expression);
  return ast.isCallExpression(node) && node.expression.getText() === 'Object.freeze' && node.arguments.some(isAsConst);
}
