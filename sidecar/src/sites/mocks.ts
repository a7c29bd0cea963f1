import {
  isCallExpression,
  isExpressionStatement,
  isPropertyAccessExpression,
  isVariableStatement,
  type Node,
  type SourceFile,
  type Statement,
} from 'typescript/ast';
import type { Insertion } from './line-ends';

const hoistedMethods = new Set(['mock', 'unmock', 'deepUnmock', 'enableAutomock', 'disableAutomock']);

export const mayMock = (code: string) => /\bjest\b/.test(code) && /mock/i.test(code);

/**
 * Makes the calls of jest.mock run before a CommonJS file's imports. Each stays where it is, inside a function,
 * which JavaScript hoists; so no code moves, and the source map stays right.
 */
export function hoistMocks({ statements }: SourceFile): Insertion[] {
  const hoisted = statements.filter(
    (statement) =>
      isExpressionStatement(statement) && isCallExpression(statement.expression) && isMock(statement.expression),
  );
  const [directive] = statements;
  if (!directive || hoisted.length === 0) return [];
  // The functions cannot see the file's own import of Jest's globals, which comes later.
  const holders = statements.flatMap(globalsHolder).map((name) => ` const ${name} = require("@jest/globals");`);
  return [
    { at: directive.end, text: hoisted.map((_, index) => ` __hoisted${index}();`).join('') },
    ...hoisted.flatMap(({ pos, end }, index) => [
      { at: pos, text: ` function __hoisted${index}() {${holders.join('')}` },
      { at: end, text: ' }' },
    ]),
  ];
}

/** Matches jest.mock(...), globals_1.jest.mock(...) and chains of them. */
function isMock(node: Node): boolean {
  if (!isCallExpression(node)) return /^(\w+\.)?jest$/.test(node.getText());
  const callee = node.expression;
  return isPropertyAccessExpression(callee) && hoistedMethods.has(callee.name.text) && isMock(callee.expression);
}

function globalsHolder(statement: Statement): string[] {
  if (!isVariableStatement(statement)) return [];
  return statement.declarationList.declarations
    .filter(({ initializer }) => /^require\(["']@jest\/globals["']\)$/.test(initializer?.getText() ?? ''))
    .map(({ name }) => name.getText());
}
