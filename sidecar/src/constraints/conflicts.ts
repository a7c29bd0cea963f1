import type { Constraint, NumberType, Type } from '../model';
import { isCount } from './table';

export const numberRanges: Record<NumberType, { min: number; max: number; whole: boolean }> = {
  int32: { min: -(2 ** 31), max: 2 ** 31 - 1, whole: true },
  uint32: { min: 0, max: 2 ** 32 - 1, whole: true },
  int64: { min: -(2 ** 63), max: 2 ** 63, whole: true },
  uint64: { min: 0, max: 2 ** 64, whole: true },
  'safe-integer': { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, whole: true },
  integer: { min: -Number.MAX_VALUE, max: Number.MAX_VALUE, whole: true },
  float: { min: -3.4028234663852886e38, max: 3.4028234663852886e38, whole: false },
  double: { min: -Number.MAX_VALUE, max: Number.MAX_VALUE, whole: false },
};

/** Says why no value of a type can meet all of its constraints, where that can be told. */
export function conflictIn(all: Constraint[], type: Type): string | undefined {
  const constraints = all.filter(({ foreign }) => !foreign);
  if (type.kind === 'object') return keyConflict(constraints, type);
  return (
    sizeConflict(numbersOf(constraints, 'minLength'), numbersOf(constraints, 'maxLength'), 'length') ??
    sizeConflict(numbersOf(constraints, 'minItems'), numbersOf(constraints, 'maxItems'), 'number of items') ??
    rangeConflict(constraints, type)
  );
}

function numbersOf(constraints: Constraint[], name: Constraint['name']): number[] {
  return constraints.flatMap((rule) => (rule.name === name && 'value' in rule ? [rule.value as number] : []));
}

function sizeConflict(lower: number[], upper: number[], what: string): string | undefined {
  const odd = [...lower, ...upper].find((size) => !isCount(size));
  if (odd !== undefined) return `the ${what} is never ${odd}`;
  const [min, max] = [Math.max(...lower), Math.min(...upper)];
  return min > max ? `the least ${what}, ${min}, is above the greatest, ${max}` : undefined;
}

function rangeConflict(constraints: Constraint[], type: Type): string | undefined {
  const ranges = constraints.flatMap((rule) => (rule.name === 'numberType' ? [numberRanges[rule.value]] : []));
  const above = Math.max(...numbersOf(constraints, 'exclusiveMinimum'));
  const below = Math.min(...numbersOf(constraints, 'exclusiveMaximum'));
  const min = Math.max(above, ...numbersOf(constraints, 'minimum'), ...ranges.map(({ min }) => min));
  const max = Math.min(below, ...numbersOf(constraints, 'maximum'), ...ranges.map(({ max }) => max));
  if (min > max) return `the minimum, ${min}, is above the maximum, ${max}`;
  if (min === max && (min === above || max === below)) return `${min} is both the only value in range and excluded`;
  if (type.kind === 'bigint' && numbersOf(constraints, 'multipleOf').some((step) => !Number.isInteger(step))) {
    return "a bigint's step must be a whole number";
  }
  if (type.kind !== 'bigint' && !ranges.some(({ whole }) => whole)) return undefined;
  const first = Math.max(Math.ceil(min), Math.floor(above) + 1);
  const last = Math.min(Math.floor(max), Math.ceil(below) - 1);
  return first > last ? `there is no whole number in the range from ${min} to ${max}` : undefined;
}

function keyConflict(constraints: Constraint[], type: Type & { kind: 'object' }): string | undefined {
  const propertyOf = (key: string) => type.properties?.find(({ name }) => name === key);
  for (const rule of constraints) {
    if (rule.name !== 'allOrNone' && rule.name !== 'exactlyOne' && rule.name !== 'atLeastOne') continue;
    const missing = type.indexes ? undefined : rule.value.find((key) => !propertyOf(key));
    if (missing !== undefined) return `the object has no property ${JSON.stringify(missing)}`;
    const required = rule.value.filter((key) => propertyOf(key) && !propertyOf(key)?.optional);
    if (rule.name === 'exactlyOne' && required.length > 1) return `${required.join(' and ')} are always there`;
  }
  return undefined;
}
