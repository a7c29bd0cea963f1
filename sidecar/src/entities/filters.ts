import type { Property, Rule, Type } from '../model';
import type { Context } from '../reader/context';
import { alternativesOf } from '../types/alternatives';
import { unionOf } from '../types/unions';
import { type Column, isStructured, numberRulesOf, storageOfString, stringRulesOf } from './column';
import { defineShared } from './entity';
import { pascalCase } from './options';
import { literalsOf, objectOf, withRules } from './shapes';

/** The operators that take one `value`, those that take `values`, and whether `between` is among them. */
interface Operators {
  single: string[];
  list: string[];
  range?: boolean;
}

const MAX_VALUES = 100;

const equality: Operators = { single: ['eq', 'ne'], list: ['in', 'notin'] };
const ordering: Operators = {
  single: [...equality.single, 'gt', 'gte', 'lt', 'lte'],
  list: equality.list,
  range: true,
};
const matching: Operators = {
  single: [...equality.single, ...'cont excl starts ends eql nel contl excll startsl endsl'.split(' ')],
  list: [...equality.list, 'inl', 'notinl'],
};

/** The filter on a column, or `undefined` where its values cannot be compared. */
export function filterOf(context: Context, column: Column, type: Type): Type | undefined {
  const alternatives = alternativesOf(context, type);
  const [only, another] = alternatives;
  if (!only || isStructured(column)) return undefined;
  if (alternatives.every(({ kind }) => kind === 'literal')) return filter(unionOf(alternatives), equality);
  if (another) return undefined;
  const shared = (name: string, operators: Operators, rules: Rule[] = []) =>
    defineShared(context, `${name}Filter`, filter(withRules({ kind: only.kind } as Type, rules), operators));
  switch (only.kind) {
    case 'boolean':
      return shared('Boolean', { ...equality, list: [] });
    case 'date':
      return shared('DateTime', ordering);
    case 'bigint':
      return shared('BigInt', ordering);
    case 'number': {
      const whole = column.options.transformer ? [] : numberRulesOf(column).filter(({ name }) => name === 'numberType');
      const isWhole = whole.length > 0 && only.constraints?.some(({ name }) => name === 'numberType');
      return isWhole ? shared('Integer', ordering, whole) : shared('Number', ordering);
    }
    case 'string': {
      // What a transformer stores is not the text that a pattern would be matched against.
      const storage = column.options.transformer ? 'opaque' : storageOfString(column);
      if (storage === 'text') return shared('Text', matching);
      const rules = stringRulesOf(column);
      const operators = storage === 'ordered' ? ordering : equality;
      const format = rules.find((rule) => rule.name === 'format');
      if (format && storage === storageOfString(column)) return shared(pascalCase(column.type ?? ''), operators, rules);
      return filter(withRules({ kind: 'string' }, rules), operators);
    }
    default:
      return undefined;
  }
}

function filter(value: Type, { single, list, range }: Operators): Type {
  const values = (min: number, max: number): Property => ({
    name: 'values',
    type: withRules({ kind: 'array', item: value }, [
      { name: 'minItems', value: min },
      { name: 'maxItems', value: max },
    ]),
  });
  const form = (operators: string[], ...operands: Property[]): Type[] =>
    operators.length > 0
      ? [{ ...objectOf([{ name: 'operator', type: literalsOf(operators) }, ...operands]), closed: true }]
      : [];
  return unionOf([
    ...form(single, { name: 'value', type: value }),
    ...form(list, values(1, MAX_VALUES)),
    ...form(range ? ['between'] : [], values(2, 2)),
    ...form(['isnull', 'notnull']),
  ]);
}
