import type { Json, NumberType, Rule } from '../model';
import { isRecord } from './annotation';
import { formatNames } from './formats';

/** The sorts of value that constraints tell apart. */
export type Subject = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'array' | 'object' | 'other';

/** What a constraint takes. */
export interface Parameter<Value = Json | undefined> {
  form: 'nothing' | 'number' | 'text' | 'word' | 'bounds' | 'keys' | 'json' | 'function';
  /** Completes "takes ...". */
  expected: string;
  accepts(value: Json | undefined): value is Value & (Json | undefined);
}

export interface Kind {
  parameter: Parameter;
  /** The rules that it stands for on each subject that it fits. */
  on: Partial<Record<Subject, (value: Json | undefined) => Rule[]>>;
  /** Its JSDoc tag is an everyday word, which other people's comments use too. */
  everyday?: boolean;
}

type Bounds = { min: number; max: number };

const numberTypes: NumberType[] = ['int32', 'uint32', 'int64', 'uint64', 'float', 'double'];

function parameter<Value>(form: Parameter['form'], expected: string, accepts: (value: Json | undefined) => boolean) {
  return { form, expected, accepts } as Parameter<Value>;
}

export const isCount = (value: unknown) => Number.isSafeInteger(value) && (value as number) >= 0;
const isText = (value: unknown) => typeof value === 'string';
const isNumber = (value: unknown) => Number.isFinite(value);

function oneOf<Word extends string>(words: readonly Word[]): Parameter<Word> {
  return parameter('word', `one of ${words.join(', ')}`, (value) => words.includes(value as Word));
}

function bounds(expected: string, isBound: (value: unknown) => boolean): Parameter<Bounds> {
  return parameter('bounds', expected, (value) => isRecord(value) && isBound(value.min) && isBound(value.max));
}

const nothing = parameter<undefined>('nothing', 'no value', (value) => value === undefined || value === true);
const count = parameter<number>('number', 'a whole number that is not negative', isCount);
const number = parameter<number>('number', 'a number (a bigint only up to 2^53)', isNumber);
const step = parameter<number>('number', 'a number above 0', (value) => isNumber(value) && (value as number) > 0);
const text = parameter<string>('text', 'a string', isText);
const keys = parameter<string[]>(
  'keys',
  'property names',
  (value) => Array.isArray(value) && value.length > 0 && value.every(isText),
);
const json = parameter<Json>('json', 'a literal value', (value) => value !== undefined);

function kind<Value>(
  parameter: Parameter<Value>,
  on: Partial<Record<Subject, (value: NoInfer<Value>) => Rule[]>>,
): Kind {
  return { parameter, on } as Kind;
}

const everyday = (entry: Kind): Kind => ({ ...entry, everyday: true });

/** Makes the rule of that name, with the constraint's own value. */
function rule(name: Rule['name']) {
  return (value: unknown) => [{ name, value } as Rule];
}

const fixed =
  (...rules: Rule[]) =>
  () =>
    rules;
const numeric = <Value>(rules: (value: Value) => Rule[]) => ({ number: rules, bigint: rules });
const subjects: Subject[] = ['string', 'number', 'bigint', 'boolean', 'date', 'array', 'object', 'other'];
const everywhere = <Value>(rules: (value: Value) => Rule[]) =>
  Object.fromEntries(subjects.map((name) => [name, rules]));

const lengths = ({ min, max }: Bounds) => [...rule('minLength')(min), ...rule('maxLength')(max)];
const sizes = ({ min, max }: Bounds) => [...rule('minItems')(min), ...rule('maxItems')(max)];
const limits = ({ min, max }: Bounds) => [...rule('minimum')(min), ...rule('maximum')(max)];
const machineType = (value: NumberType) => everyday(kind(nothing, numeric(fixed({ name: 'numberType', value }))));
const flag = (subject: Subject, rule: Rule) => kind(nothing, { [subject]: fixed(rule) });

const minimum = kind(number, numeric(rule('minimum')));
const maximum = kind(number, numeric(rule('maximum')));
const exclusiveMinimum = kind(number, numeric(rule('exclusiveMinimum')));
const exclusiveMaximum = kind(number, numeric(rule('exclusiveMaximum')));
const multipleOf = kind(step, numeric(rule('multipleOf')));
const uniqueItems = flag('array', { name: 'uniqueItems' });

/** Every constraint, under the name of its JSDoc tag. The brands of @tsgonest/types carry the same names. */
export const table = new Map<string, Kind>(
  Object.entries({
    minLength: kind(count, { string: rule('minLength') }),
    maxLength: kind(count, { string: rule('maxLength') }),
    length: everyday(
      kind(count, { string: (n) => lengths({ min: n, max: n }), array: (n) => sizes({ min: n, max: n }) }),
    ),
    between: everyday(kind(bounds('a least and a greatest length', isCount), { string: lengths, array: sizes })),
    pattern: kind(text, { string: rule('pattern') }),
    startsWith: kind(text, { string: rule('startsWith') }),
    endsWith: kind(text, { string: rule('endsWith') }),
    includes: everyday(kind(text, { string: rule('includes') })),
    uppercase: everyday(flag('string', { name: 'uppercase' })),
    lowercase: everyday(flag('string', { name: 'lowercase' })),
    format: kind(oneOf(formatNames), { string: rule('format') }),

    minimum,
    maximum,
    min: everyday(kind(number, { ...numeric(rule('minimum')), string: rule('minLength'), array: rule('minItems') })),
    max: everyday(kind(number, { ...numeric(rule('maximum')), string: rule('maxLength'), array: rule('maxItems') })),
    exclusiveMinimum,
    exclusiveMaximum,
    multipleOf,
    gte: minimum,
    lte: maximum,
    gt: exclusiveMinimum,
    lt: exclusiveMaximum,
    step: everyday(multipleOf),
    range: everyday(kind(bounds('a least and a greatest number', isNumber), numeric(limits))),
    type: everyday(kind(oneOf(numberTypes), numeric(rule('numberType')))),
    int: machineType('int32'),
    uint: machineType('uint32'),
    safeInt: machineType('safe-integer'),
    double: machineType('double'),
    finite: machineType('double'),
    positive: kind(nothing, numeric(fixed({ name: 'exclusiveMinimum', value: 0 }))),
    negative: kind(nothing, numeric(fixed({ name: 'exclusiveMaximum', value: 0 }))),
    nonNegative: kind(nothing, numeric(fixed({ name: 'minimum', value: 0 }))),
    nonPositive: kind(nothing, numeric(fixed({ name: 'maximum', value: 0 }))),

    minItems: kind(count, { array: rule('minItems') }),
    maxItems: kind(count, { array: rule('maxItems') }),
    uniqueItems,
    unique: everyday(uniqueItems),

    allOrNone: kind(keys, { object: rule('allOrNone') }),
    exactlyOne: kind(keys, { object: rule('exactlyOne') }),
    atLeastOne: kind(keys, { object: rule('atLeastOne') }),

    trim: flag('string', { name: 'trim' }),
    toLowerCase: flag('string', { name: 'toLowerCase' }),
    toUpperCase: flag('string', { name: 'toUpperCase' }),
    transform: everyday(kind(oneOf(['trim', 'toLowerCase', 'toUpperCase'] as const), { string: (name) => [{ name }] })),
    // Strings, dates and bigints travel as text already.
    coerce: kind(nothing, {
      number: fixed({ name: 'coerce' }),
      boolean: fixed({ name: 'coerce' }),
      string: fixed(),
      date: fixed(),
      bigint: fixed(),
    }),

    // These three are more than a rule with a value: see `apply.ts` and `defaults.ts`.
    default: everyday(kind(json, everywhere(fixed()))),
    error: everyday(kind(text, everywhere(fixed()))),
    validate: everyday(
      kind(
        parameter('function', 'a function', () => true),
        everywhere(fixed()),
      ),
    ),
  }),
);

/** What only other libraries' decorators can say. */
export const foreignTable = new Map<string, Kind>([
  ['enum', kind(json as Parameter<Json[]>, { string: rule('enum'), number: rule('enum') })],
  ['integer', machineType('integer')],
]);
