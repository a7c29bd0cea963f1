import * as ast from 'typescript/ast';
import { SyntaxKind } from 'typescript/ast';
import { SymbolFlags } from 'typescript/async';
import type { Project } from '../reader/context';
import { functionOf } from '../syntax/calls';
import { localDeclarationOf, outermost, textOfName } from '../syntax/names';
import { originOf } from '../syntax/origin';

const fallbacks = [SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken, SyntaxKind.AmpersandAmpersandToken];

type Variable = ast.ParameterDeclaration | ast.BindingElement;

/** Whether a function's code is ready for a variable to be missing: it tests it, or hands it to code that is. */
export async function expectsAbsence(
  project: Project,
  owner: ast.Node,
  variable: Variable,
  depth = 2,
): Promise<boolean> {
  const uses = usesOf(variable, owner).flatMap((use) => [use, converted(use)]);
  if (uses.some(isTested)) return true;
  return depth > 0 && (await Promise.all(uses.map((use) => isAccepted(project, use, depth - 1)))).some(Boolean);
}

/** Whether a value is passed, by itself or as a field of an options object, to a function that can do without it. */
async function isAccepted(project: Project, use: ast.Node, depth: number): Promise<boolean> {
  const field =
    ast.isShorthandPropertyAssignment(use.parent) || ast.isPropertyAssignment(use.parent) ? use.parent : undefined;
  const argument = (field?.parent ?? use) as ast.Expression;
  const call = argument.parent;
  if (!ast.isCallExpression(call)) return false;
  const callee = functionOf((await originOf(project, call.expression))?.declaration);
  const receiver = callee?.parameters[call.arguments.indexOf(argument)];
  if (!callee || !receiver) return false;
  if (!field)
    return Boolean(receiver.questionToken ?? receiver.initializer) || expectsAbsence(project, callee, receiver, depth);
  const key = textOfName(field.name) ?? '';
  const uses = usesOf(receiver, callee);
  const reads = uses
    .map(({ parent }) => parent)
    .filter((read) => ast.isPropertyAccessExpression(read) && read.name.text === key);
  if (reads.some((read) => isTested(read) || isTested(converted(read)))) return true;
  const element = elementNamed(key, [receiver, ...uses.map(({ parent }) => parent)]);
  if (element?.initializer || (element && (await expectsAbsence(project, callee, element, depth)))) return true;
  const member = await (await project.checker.getTypeAtLocation(receiver)).getProperty(key);
  return member !== undefined && (member.flags & SymbolFlags.Optional) !== 0;
}

/** Finds `key` in a destructuring such as `{ key = 1 }`, of a parameter or a variable. */
function elementNamed(key: string, holders: ast.Node[]): ast.BindingElement | undefined {
  return holders
    .flatMap((holder) => (ast.isParameterDeclaration(holder) || ast.isVariableDeclaration(holder) ? [holder.name] : []))
    .flatMap((name) => (ast.isObjectBindingPattern(name) ? [...name.elements] : []))
    .find((element) => textOfName(element.propertyName ?? element.name) === key);
}

function usesOf(variable: Variable, owner: ast.Node): ast.Node[] {
  return outermost(owner, ast.isIdentifier).filter(
    (node) => node !== variable.name && localDeclarationOf(node) === variable,
  );
}

/** Counts `+page` and `Number(page)` as the value itself. */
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
