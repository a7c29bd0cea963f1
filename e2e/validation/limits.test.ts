import { beforeAll, describe, expect, test } from 'vitest';
import { Types } from './support';

const source = `
export interface Tree { next?: Tree }
export interface Loose { data: unknown }
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type Twins = { next: Twins | null; a?: number } | { next: Twins | null; b?: number };
type Left = { kids: Left[]; a?: number } | { kids: Right[]; b?: number };
type Right = { kids: Right[]; c?: number } | { kids: Left[]; d?: number };
export interface Crossed { root: Left }
export interface Doubled { [key: string]: Doubled; [key: \`a\${string}\`]: Doubled }
export interface Sets { sets: Sets[] & UniqueItems; n?: number }
export type Distinct = unknown[] & UniqueItems;
export type Numbers = number[];
export interface Point { x: number }
export interface Size { w: number }
export interface Plot { points: Point[]; sizes?: Size[] }
export type Scores = Record<string, number>;
export interface Texts {
  length?: string & Between<{ min: 600000; max: 600001 }>;
  template?: \`\${string}-\${string}-\${string}-\${number}:\${number}!\`;
  upper?: string & Uppercase;
  tidy?: string & Trim & ToLowerCase & Email;
  guarded?: string & Pattern<'^(a+)+$'> & MaxLength<10>;
  number?: number & Coerce;
  big?: bigint;
  date?: Date;
}
`;

let types: Types;

beforeAll(async () => {
  types = await Types.build(source);
});

const MEGABYTE = 2 ** 20;
const TOO_DEEP = 'at most 256 levels of nesting';

function nest(levels: number, wrap: (inner: unknown) => unknown, core: unknown): unknown {
  let value = core;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

/** The bound only tells linear time from quadratic, which would take many minutes. */
function errorsOf(name: string, input: unknown) {
  const before = process.cpuUsage();
  const result = types.validator(name)(input);
  expect(process.cpuUsage(before).user).toBeLessThan(10e6);
  return result.success ? [] : result.errors;
}

describe('nesting', () => {
  test.each<[string, (levels: number) => unknown]>([
    ['Tree', (levels) => nest(levels - 1, (next) => ({ next }), {})],
    ['Loose', (levels) => ({ data: nest(levels - 1, (inner) => [inner], 1) })],
    ['Json', (levels) => nest(levels, (inner) => [inner], 1)],
    ['Twins', (levels) => nest(levels, (next) => ({ next, a: 1, b: 2 }), null)],
    ['Doubled', (levels) => nest(levels - 1, (a) => ({ a }), {})],
    ['Distinct', (levels) => [1, nest(levels - 1, (inner) => [inner], 1)]],
  ])('%s takes 256 levels and no more', (name, make) => {
    expect(types.accept(name, make(256))).toEqual(make(256));
    expect(types.faults(name, make(257))).toEqual([expect.stringContaining(TOO_DEEP)]);
    expect(errorsOf(name, make(200_000))).toMatchObject([{ expected: TOO_DEEP }]);
  });

  test('a value that holds itself is too deep', () => {
    const loop: Record<string, unknown> = {};
    Object.assign(loop, { next: loop, data: loop });
    for (const name of ['Tree', 'Loose', 'Json', 'Twins'])
      expect(errorsOf(name, loop)).toMatchObject([{ expected: TOO_DEEP }]);
  });
});

describe('errors', () => {
  test('at most 100 are listed', () => {
    const errors = errorsOf('Numbers', Array(MEGABYTE / 4).fill('x'));
    expect(errors.map(({ path }) => path)).toEqual([...Array(100).keys()].map((index) => `input[${index}]`));
  });

  test('no value is shown, and only the start of a key', () => {
    const errors = errorsOf('Scores', { ['k'.repeat(MEGABYTE)]: 'secret' });
    expect(errors).toEqual([{ path: `input["${'k'.repeat(64)}…"]`, expected: 'number', received: 'string' }]);
  });

  test('a long path loses its middle', () => {
    const [error] = errorsOf(
      'Doubled',
      nest(200, (inner) => ({ ['k'.repeat(60)]: inner }), 1),
    );
    expect(error?.path).toHaveLength(513);
  });
});

describe('hostile input takes linear time', () => {
  test.each([
    ['length', '😀'.repeat(MEGABYTE / 2)],
    ['template', `${'-1'.repeat(MEGABYTE / 2)}!`],
    ['template', `---${'1'.repeat(MEGABYTE)}!`],
    ['upper', `${'A'.repeat(MEGABYTE)}a`],
    ['tidy', `a${' '.repeat(MEGABYTE)}a`],
    ['guarded', `${'a'.repeat(MEGABYTE)}!`],
    ['number', `${'1'.repeat(MEGABYTE)}x`],
    ['big', '1'.repeat(MEGABYTE)],
    ['date', `2031-01-01T00:00:00.${'1'.repeat(MEGABYTE)}`],
  ])('a megabyte for %s', (field, text) => {
    expect(errorsOf('Texts', { [field]: text })).toMatchObject([{ path: `input.${field}` }]);
  });

  test('overlapping recursive unions', () => {
    expect(
      errorsOf(
        'Twins',
        nest(250, (next) => ({ next }), 1),
      ),
    ).toMatchObject([{ received: 'number' }]);
    const crossed = (last: unknown) => {
      const leaves = [...Array.from({ length: 20_000 }, () => ({ kids: [], a: 1, d: 1 })), last];
      return { root: nest(120, (kid) => ({ kids: [kid], a: 1, b: 1, c: 1, d: 1 }), { kids: leaves }) };
    };
    expect(errorsOf('Crossed', crossed({ kids: [] }))).toEqual([]);
    expect(errorsOf('Crossed', crossed(1))).toMatchObject([{ received: 'number' }]);
  });

  test('unique items, also inside each other', () => {
    const items = Array.from({ length: 60_000 }, (_, n) => ({ sets: [], n }));
    expect(errorsOf('Distinct', [...items, { n: 7, sets: [] }])).toMatchObject([{ expected: 'array (unique items)' }]);
    expect(
      errorsOf(
        'Sets',
        nest(120, (inner) => ({ sets: [inner, { sets: [] }] }), { sets: items }),
      ),
    ).toEqual([]);
  });
});

describe('the items that were copied before a fault', () => {
  const missing = (path: string) => `input.${path}: expected number, received undefined`;

  test('are read once, and the faults after them are still listed', () => {
    let reads = 0;
    const counted = Object.defineProperty({}, 'x', { get: () => ++reads });
    const plot = { points: [counted, {}, { x: 1 }, {}] };
    expect(types.validator('Plot')(plot).success).toBe(false);
    expect(reads).toBe(1);
    expect(types.faults('Plot', plot)).toEqual([missing('points[1].x'), missing('points[3].x')]);
  });

  test('are not trusted for another type, nor by the next check', () => {
    const points: object[] = [{ x: 1 }, {}];
    const faults = [missing('points[1].x'), missing('sizes[0].w'), missing('sizes[1].w')];
    expect(types.faults('Plot', { points, sizes: points })).toEqual(faults);
    points.reverse();
    expect(types.faults('Plot', { points })).toEqual([missing('points[0].x')]);
  });
});
