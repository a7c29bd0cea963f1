/** Random types, and values that come with what must be sent for them. It shares no logic with the serializer. */
import fc from 'fast-check';

export interface Sample {
  value: unknown;
  sent: unknown;
  /** Strict mode refuses it. */
  strays?: boolean;
  /** Both modes refuse it. */
  refused?: boolean;
}

/** How far a value may depart from its type: not at all, by undeclared keys, or by other values too. */
type Noise = 'none' | 'keys' | 'values';

export interface RandomType {
  source: string;
  kind: 'scalar' | 'list' | 'object' | 'union';
  samples(noise: Noise): fc.Arbitrary<Sample>;
}

const same = (value: unknown): Sample => ({ value, sent: value });
const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
const key = fc.constantFrom(
  'a',
  'b',
  'c',
  'a longer field name',
  '__proto__',
  'it\'s "x"',
  `\`\${a}\`\n`,
  'ключ',
  '\\',
);

function scalar(source: string, values: fc.Arbitrary<Sample>): RandomType {
  return { source, kind: 'scalar', samples: () => values };
}

const scalars = fc.constantFrom(
  scalar('string', text.map(same)),
  scalar('number', fc.double({ noNaN: true, noDefaultInfinity: true }).map(same)),
  scalar('boolean', fc.boolean().map(same)),
  scalar(
    'bigint',
    fc.bigInt().map((value) => ({ value, sent: String(value) })),
  ),
  scalar('Date', fc.date({ noInvalidDate: true }).map(same)),
  scalar(`'x' | '"\\n'`, fc.constantFrom('x', '"\n').map(same)),
  scalar('1 | true', fc.constantFrom(1, true).map(same)),
);

/** The samples of a field or an item. */
function partOf(type: RandomType, noise: Noise): fc.Arbitrary<Sample> {
  if (noise !== 'values' || type.kind === 'union') return type.samples(noise);
  const otherScalar = type.source === 'number' ? 'text' : 0.5;
  const otherStructure = type.kind === 'object' ? [{ secret: 1 }] : { secret: 1 };
  const stray = fc.constantFrom<Sample>(
    { ...same(null), strays: true },
    { ...same(otherScalar), strays: true },
    { ...same(otherStructure), refused: true },
  );
  return fc.oneof({ arbitrary: type.samples(noise), weight: 8 }, { arbitrary: stray, weight: 1 });
}

function combine(parts: Sample[], build: (values: unknown[]) => unknown): Sample {
  return {
    value: build(parts.map((part) => part.value)),
    sent: build(parts.map((part) => part.sent)),
    strays: parts.some((part) => part.strays),
    refused: parts.some((part) => part.refused),
  };
}

const listOf = (items: Sample[]) => combine(items, (values) => values);

function objectOf(entries: [string, Sample][]): Sample {
  const parts = entries.map(([, part]) => part);
  return combine(parts, (values) => Object.fromEntries(entries.map(([name], index) => [name, values[index]])));
}

const array = (item: RandomType): RandomType => ({
  source: `(${item.source})[]`,
  kind: 'list',
  samples: (noise) => fc.array(partOf(item, noise), { maxLength: 3 }).map(listOf),
});

const tuple = (elements: RandomType[]): RandomType => ({
  source: `[${elements.map(({ source }) => source).join(', ')}]`,
  kind: 'list',
  samples: (noise) => fc.tuple(...elements.map((element) => partOf(element, noise))).map(listOf),
});

const record = (item: RandomType): RandomType => ({
  source: `Record<string, ${item.source}>`,
  kind: 'object',
  samples: (noise) =>
    fc.uniqueArray(fc.tuple(key, partOf(item, noise)), { maxLength: 3, selector: ([name]) => name }).map(objectOf),
});

type Field = [name: string, optional: boolean, type: RandomType];

function object(fields: Field[]): RandomType {
  const members = fields.map(
    ([name, optional, type]) => `${JSON.stringify(name)}${optional ? '?' : ''}: ${type.source}`,
  );
  const entry = ([name, optional, type]: Field, noise: Noise) => {
    const absent: Sample = { ...same(undefined), strays: !optional };
    const present = partOf(type, noise);
    const mayLack = optional || noise === 'values';
    return fc.tuple(
      fc.constant(name),
      mayLack ? fc.option(present, { nil: absent, freq: optional ? 3 : 12 }) : present,
    );
  };
  const secret: [string, Sample] = ['secret', { value: { hash: 'h' }, sent: undefined }];
  return {
    source: `{ ${members.join('; ')} }`,
    kind: 'object',
    samples: (noise) =>
      fc
        .tuple(...fields.map((field) => entry(field, noise)))
        .map((entries) => (noise === 'none' ? entries : [...entries, secret]))
        .chain((entries) => fc.shuffledSubarray(entries, { minLength: entries.length }))
        .map(objectOf),
  };
}

function union(members: RandomType[]): RandomType {
  const source = members.map((member) => `(${member.source})`).join(' | ');
  // A record declares every key, and which member a stray value is meant to be is a matter of judgement.
  const allowed = (noise: Noise) => (noise === 'none' || source.includes('Record') ? 'none' : 'keys');
  return {
    source,
    kind: 'union',
    samples: (noise) => fc.oneof(...members.map((member) => member.samples(allowed(noise)))),
  };
}

function tagged(members: Field[][]): RandomType {
  const tag = (index: number): Field => ['tag', false, scalar(`'t${index}'`, fc.constant(same(`t${index}`)))];
  return union(members.map((fields, index) => object([tag(index), ...fields])));
}

function typesUpTo(depth: number): fc.Arbitrary<RandomType> {
  if (depth === 0) return scalars;
  const inner = typesUpTo(depth - 1);
  const fields = fc.uniqueArray(fc.tuple(key, fc.boolean(), inner), {
    minLength: 1,
    maxLength: 3,
    selector: ([name]) => name,
  });
  const some = <T>(of: fc.Arbitrary<T>) => fc.array(of, { minLength: 2, maxLength: 3 });
  return fc.oneof(
    scalars,
    inner.map(array),
    some(inner).map(tuple),
    inner.map(record),
    { arbitrary: fields.map(object), weight: 3 },
    inner.map((type) => union([type, scalar('null', fc.constant(same(null)))])),
    some(inner).map(union),
    some(fields.map(object)).map(union),
    some(fields).map(tagged),
  );
}

/** Object types with the one field `value`. */
export const randomTypes = typesUpTo(3).map((type) => object([['value', false, type]]));
