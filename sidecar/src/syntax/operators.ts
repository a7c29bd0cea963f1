import { SyntaxKind } from 'typescript/ast';
import { type Constant, firstUnknown, isObject, Unknown } from './values';

/** Stands for "this operation cannot be worked out", since `undefined` is a result like any other. */
export const failed = Symbol('failed');
export type Outcome = Constant | typeof failed;

const arithmetic: Partial<Record<SyntaxKind, (left: number, right: number) => number | boolean>> = {
  [SyntaxKind.PlusToken]: (left, right) => left + right,
  [SyntaxKind.MinusToken]: (left, right) => left - right,
  [SyntaxKind.AsteriskToken]: (left, right) => left * right,
  [SyntaxKind.SlashToken]: (left, right) => left / right,
  [SyntaxKind.AsteriskAsteriskToken]: (left, right) => left ** right,
  [SyntaxKind.LessThanLessThanToken]: (left, right) => left << right,
  [SyntaxKind.LessThanToken]: (left, right) => left < right,
  [SyntaxKind.GreaterThanToken]: (left, right) => left > right,
};

export function isPrimitive(value: Constant): boolean {
  return typeof value !== 'object' || value === null;
}

export function applyUnary(operator: SyntaxKind, operand: Constant): Outcome {
  if (operand instanceof Unknown) return failed;
  if (operator === SyntaxKind.ExclamationToken) return !operand;
  if (typeof operand !== 'number' && typeof operand !== 'bigint') return failed;
  if (operator === SyntaxKind.MinusToken) return -operand;
  return operator === SyntaxKind.PlusToken ? operand : failed;
}

export function applyBinary(operator: SyntaxKind, left: Constant, right: Constant): Outcome {
  if (left instanceof Unknown) return failed;
  if (operator === SyntaxKind.QuestionQuestionToken) return left ?? right;
  if (operator === SyntaxKind.BarBarToken) return left || right;
  if (operator === SyntaxKind.AmpersandAmpersandToken) return left && right;
  if (operator === SyntaxKind.InKeyword) {
    return isPrimitive(left) && isObject(right) && !('...' in right) ? Object.hasOwn(right, String(left)) : failed;
  }
  if (!isPrimitive(right)) return failed;
  if (right === null && operator === SyntaxKind.EqualsEqualsToken) return (left ?? null) === null;
  if (right === null && operator === SyntaxKind.ExclamationEqualsToken) return (left ?? null) !== null;
  if (operator === SyntaxKind.EqualsEqualsEqualsToken) return left === right;
  if (operator === SyntaxKind.ExclamationEqualsEqualsToken) return left !== right;
  if (typeof left === 'number' && typeof right === 'number') return arithmetic[operator]?.(left, right) ?? failed;
  const joinsText = operator === SyntaxKind.PlusToken && (typeof left === 'string' || typeof right === 'string');
  return joinsText && isPrimitive(left) ? `${left}${right}` : failed;
}

export function memberOf(owner: Constant, key: Constant): Outcome {
  if (typeof key !== 'string' && typeof key !== 'number') return failed;
  if (isObject(owner)) {
    if (Object.hasOwn(owner, key)) return owner[key];
    return '...' in owner ? failed : undefined;
  }
  if (owner instanceof RegExp) return key === 'source' ? owner.source : failed;
  if (typeof owner !== 'string' && !Array.isArray(owner)) return failed;
  if (key === 'length') return owner.length;
  return typeof key === 'number' ? owner[key] : failed;
}

/** The built-in functions that constants are commonly made with, such as `Object.values`. */
export function applyGlobal(name: string, [argument]: Constant[]): Outcome {
  if (name === 'Object.freeze') return argument;
  if (name === 'Array.isArray') return argument instanceof Unknown ? failed : Array.isArray(argument);
  if (name === 'String') return isPrimitive(argument) ? String(argument) : failed;
  if (!isObject(argument) || '...' in argument) return failed;
  if (name === 'Object.keys') return Object.keys(argument);
  if (name === 'Object.entries') return Object.entries(argument);
  return name === 'Object.values' ? Object.values(argument) : failed;
}

export function applyMethod(owner: Constant, name: string, args: Constant[]): Outcome {
  if (typeof owner === 'number' && name === 'toString' && args.length === 0) return String(owner);
  if (typeof owner === 'string' && (name === 'toLowerCase' || name === 'toUpperCase' || name === 'trim')) {
    return owner[name]();
  }
  if (typeof owner === 'string' && (name === 'replace' || name === 'replaceAll')) {
    const [from, to] = args;
    const isPattern = from instanceof RegExp && (from.global || name === 'replace');
    return (typeof from === 'string' || isPattern) && typeof to === 'string' ? owner[name](from, to) : failed;
  }
  if (!Array.isArray(owner)) return failed;
  if (name === 'concat') return owner.concat(...args);
  const separator = args[0] ?? ',';
  return name === 'join' && typeof separator === 'string' && !firstUnknown(owner) ? owner.join(separator) : failed;
}
