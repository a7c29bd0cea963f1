// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are TypeScript source, or made to look like it
import fc from 'fast-check';

/** A type as TypeScript source, with values that mostly fit it. */
export interface RandomType {
  source: string;
  values: () => fc.Arbitrary<unknown>;
}

const quote = (value: unknown) => JSON.stringify(value);
const names = ['a', 'b', 'c', 'unit price', 'q"', '`${x}`', 'new\nline', '\\', '0'];
const texts = fc.constantFrom('', 'a', 'b', 'ab', 'aB', 'abc', '😀', '😀😀', 'a"`\n', '1px', '1.5px', 'px', '-2');
const numbers = fc.constantFrom(-1, 0, 1, 2, 2.5, 3, 6, 0.25);
const stray = fc.oneof(texts, numbers, fc.constantFrom(null, true, [], {}, [1], { a: 1 }));

const leaf = (source: string, values: fc.Arbitrary<unknown>): RandomType => ({ source, values: () => values });
const textRules = [
  'MinLength<2>',
  'MaxLength<1>',
  'Lowercase',
  'EndsWith<"b">',
  `Includes<${quote('"`\n')}>`,
  `Pattern<${quote('^[a"`\\n]+$')}>`,
];
const numberRules = ['Min<1>', 'Lt<3>', 'Step<0.5>', 'Step<3>', 'Int'];
const leaves = fc.constantFrom(
  leaf('string', texts),
  leaf('number', numbers),
  leaf('boolean', fc.boolean()),
  leaf('`${number}px`', texts),
  ...['a', 'b', 'a"`\n', 1, 0, true, null].map((value) => leaf(quote(value), fc.constant(value))),
  ...textRules.map((rule) => leaf(`(string & ${rule})`, texts)),
  ...numberRules.map((rule) => leaf(`(number & ${rule})`, numbers)),
);

const mostly = (type: RandomType) => fc.oneof({ arbitrary: type.values(), weight: 14 }, stray);

function objectOf(fields: [name: string, type: RandomType, optional: boolean][]): RandomType {
  return {
    source: `{ ${fields.map(([name, type, optional]) => `${quote(name)}${optional ? '?' : ''}: ${type.source}`).join('; ')} }`,
    values: () => {
      const model = Object.fromEntries(fields.map(([name, type]) => [name, mostly(type)]));
      const requiredKeys = fields.filter(([, , optional]) => !optional).map(([name]) => name);
      const declared = fc.record<Record<string, unknown>>(model, { requiredKeys, noNullPrototype: true });
      const extended = fc.tuple(declared, stray).map(([object, other]) => ({ ...object, other }));
      return fc.oneof({ arbitrary: declared, weight: 6 }, extended);
    },
  };
}

function unionOf(members: RandomType[]): RandomType {
  return {
    source: `(${members.map(({ source }) => source).join(' | ')})`,
    values: () => {
      const one = fc.oneof(...members.map(({ values }) => values()));
      // A blend of two objects may fit several members.
      return fc.oneof(
        one,
        fc.tuple(one, one).map(([a, b]) => (isObject(a) && isObject(b) ? { ...a, ...b } : a)),
      );
    },
  };
}

const isObject = (value: unknown): value is object => typeof value === 'object' && !!value && !Array.isArray(value);

function typesOf(depth: number, named: RandomType[]): fc.Arbitrary<RandomType> {
  if (depth === 0)
    return named.length > 0 ? fc.oneof({ arbitrary: leaves, weight: 5 }, fc.constantFrom(...named)) : leaves;
  const inner = fc.oneof(typesOf(0, named), typesOf(depth - 1, named));
  const field = fc.tuple(
    fc.constantFrom(...names),
    fc.oneof({ arbitrary: inner, weight: 15 }, fc.constant(leaf('unknown', stray))),
    fc.boolean(),
  );
  const fields = fc.uniqueArray(field, { minLength: 1, maxLength: 3, selector: ([name]) => name });
  const objects = fields.map(objectOf);
  const several = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 2, maxLength: 3 });
  return fc.oneof(
    objects,
    several(inner).map(unionOf),
    several(objects).map(unionOf),
    several(fields).map((members) =>
      unionOf(members.map((own, i) => objectOf([['kind', leaf(quote(`k${i}`), fc.constant(`k${i}`)), false], ...own]))),
    ),
    fc.tuple(inner, fc.constantFrom('', ' & MinItems<1>', ' & MaxItems<2>')).map(([item, rule]) => ({
      source: `(${item.source}[]${rule})`,
      values: () => fc.array(mostly(item), { maxLength: 3 }),
    })),
    leaves.map((item) => ({
      source: `(${item.source}[] & UniqueItems)`,
      values: () => fc.array(item.values(), { maxLength: 3 }),
    })),
    fc.tuple(inner, inner, fc.boolean()).map(([first, later, isRest]) => ({
      source: `[${first.source}, ${isRest ? `...${later.source}[]` : `${later.source}?`}]`,
      values: () =>
        fc.tuple(mostly(first), fc.array(mostly(later), { maxLength: 2 })).map(([head, tail]) => [head, ...tail]),
    })),
    inner.map((item) => ({
      source: `{ [key: string]: ${item.source} }`,
      values: () => fc.dictionary(fc.constantFrom(...names), mostly(item), { maxKeys: 2, noNullPrototype: true }),
    })),
  );
}

/** Types T0 to Tn. Each may refer to a few simple named ones, of which Nested is recursive. */
export function randomTypes(count: number, seed: number): { source: string; types: RandomType[] } {
  const shared = fc.sample(typesOf(1, []), { numRuns: 6, seed });
  const named = shared.map(({ values }, i) => ({ source: `Shared${i}`, values }));
  const { nested } = fc.letrec((tie) => ({
    nested: fc.oneof({ maxDepth: 3 }, numbers, fc.record({ a: tie('nested'), b: texts }, { noNullPrototype: true })),
  }));
  const types = fc.sample(typesOf(3, [...named, leaf('Nested', nested)]), { numRuns: count, seed });
  const source = [
    'type Nested = number | { a: Nested; b?: number } | { a: Nested | null; b: string };',
    ...shared.map((type, i) => `type Shared${i} = ${type.source};`),
    ...types.map((type, i) => `export interface T${i} { v: ${type.source} }`),
  ];
  return { source: source.join('\n'), types: types.map((type) => ({ ...type, values: () => mostly(type) })) };
}
