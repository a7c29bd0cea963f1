import {
  type ClassDeclaration,
  isBinaryExpression,
  isCallExpression,
  isClassDeclaration,
  isConstructorDeclaration,
  isDecorator,
  isExpressionStatement,
  isIdentifier,
  type Node,
  type SourceFile,
} from 'typescript/ast';
import { collect, lacks } from './walk';

interface Decoration {
  local: string;
  end: number;
}

/**
 * Finds the statement that decorates the class declared around an index of the source. Each decorated class has
 * one such statement, right after it, so classes of one name are told apart by the order in which they end.
 */
export function classFinder(source: SourceFile, output: SourceFile): (index: number) => Decoration | undefined {
  const pickClass = (node: Node) => (isClassDeclaration(node) && isDecorated(node) ? node : undefined);
  const classes = collect(source, pickClass, lacks(source.text, /\bclass\b/g));
  const decorations = collect(output, asDecoration, lacks(output.text, /=\s*(\w+\.)?__decorate\(/g));
  return (index) => {
    const target = classes.find(({ pos, end }) => pos <= index && index < end);
    if (!target) return undefined;
    const name = target.name?.text;
    const rank = classes.filter((other) => other.name?.text === name).indexOf(target);
    return decorations.filter(({ local }) => (name ? local === name : /^default_\d+$/.test(local)))[rank];
  };
}

function isDecorated(node: ClassDeclaration): boolean {
  if (node.modifiers?.some(isDecorator)) return true;
  return node.members.some(
    (member) => isConstructorDeclaration(member) && member.parameters.some((each) => each.modifiers?.some(isDecorator)),
  );
}

/** Matches `exports.A = A = A_1 = __decorate([...], A);` and its shorter forms. */
function asDecoration(node: Node): Decoration | undefined {
  if (!isExpressionStatement(node) || !isBinaryExpression(node.expression)) return undefined;
  let value: Node = node.expression;
  while (isBinaryExpression(value)) value = value.right;
  if (!isCallExpression(value) || !/(^|\.)__decorate$/.test(value.expression.getText())) return undefined;
  const [, decorated] = value.arguments;
  return decorated && isIdentifier(decorated) ? { local: decorated.text, end: node.end } : undefined;
}
