import * as ast from 'typescript/ast';
import type { Project } from '../reader/context';
import { functionOf } from '../syntax/calls';
import { localDeclarationOf } from '../syntax/names';
import { originOf } from '../syntax/origin';

const { SyntaxKind } = ast;

const fallbacks = [SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken, SyntaxKind.AmpersandAmpersandToken];

/** Whether a function's code is ready for a parameter to be missing: it tests it, or hands it to code that is. */
export async function expectsAbsence(
  project: Project,
  owner: ast.Node,
  parameter: ast.ParameterDeclaration,
  depth = 2,
): Promise<boolean> {
  const uses = usesOf(parameter, owner);
  if (uses.some(isTested)) return true;
  const verdicts = uses.map(async (use) => {
    const call = use.parent;
    if (depth === 0 || !ast.isCallExpression(call)) return false;
    const callee = functionOf((await originOf(project, call.expression))?.declaration);
    const receiver = callee?.parameters[call.arguments.indexOf(use as ast.Expression)];
    if (!callee || !receiver) return false;
    return (
      Boolean(receiver.questionToken ?? receiver.initializer) || expectsAbsence(project, callee, receiver, depth - 1)
    );
  });
  return (await Promise.all(verdicts)).some(Boolean);
}

/** Finds where a parameter is read, counting `+page` and `Number(page)` as the parameter itself. */
function usesOf(parameter: ast.ParameterDeclaration, owner: ast.Node): ast.Node[] {
  const uses: ast.Node[] = [];
  const visit = (node: ast.Node): void => {
    if (!ast.isIdentifier(node)) node.forEachChild(visit);
    else if (node !== parameter.name && localDeclarationOf(node) === parameter) uses.push(node, converted(node));
  };
  visit(owner);
  return uses;
}

function converted(node: ast.Node): ast.Node {
  const { parent } = node;
  if (ast.isPrefixUnaryExpression(parent) && parent.operator === SyntaxKind.PlusToken) return parent;
  return ast.isCallExpression(parent) && /^(Number|parseInt|parseFloat)$/.test(parent.expression.getText())
    ? parent
    : node;
}

function isTested(use: ast.Node): boolean {
  const { parent } = use;
  if (ast.isIfStatement(parent) || ast.isTypeOfExpression(parent)) return true;
  if (ast.isConditionalExpression(parent)) return parent.condition === use;
  if (ast.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.ExclamationToken;
  if (ast.isPropertyAccessExpression(parent)) return parent.expression === use && parent.questionDotToken !== undefined;
  if (!ast.isBinaryExpression(parent)) return false;
  if (fallbacks.includes(parent.operatorToken.kind)) return parent.left === use || isTested(parent);
  // A flag is read as `flag === 'true'`, where a missing one means false.
  return /^(undefined|null|['"]true['"])$/.test((parent.left === use ? parent.right : parent.left).getText());
}
