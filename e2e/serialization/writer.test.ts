import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { type Built, buildSerializers, expectRefused, expectSent } from './support';

const source = `export interface Note { text: string; n?: number; at?: Date; more?: Note[] }
export interface Shelf { notes: Record<string, Note>; latest: [string, boolean] | null; paid: Card | Cash }
interface Card { via: 'card'; 'last 4': string }
interface Cash { via: 'cash'; größe: bigint }
`;

let built: Built;
beforeAll(async () => {
  built = await buildSerializers(source, 'lenient');
});

const roundTrips = (value: unknown) => expectSent(built.of('Note'), value, value);
const check = <T>(values: fc.Arbitrary<T>, toNote: (value: T) => unknown, numRuns: number) =>
  fc.assert(
    fc.property(values, (value) => roundTrips(toNote(value))),
    { seed: 3, numRuns },
  );

test('the generated code is the golden file, and runs', async () => {
  await expect(serializerCode()).toMatchFileSnapshot(join(import.meta.dirname, 'golden/types.tsgonest.js'));
  const shelf = { notes: { a: { text: 'a' } }, latest: ['a', true], paid: { via: 'card', 'last 4': '1234' } };
  expectSent(built.of('Shelf'), { ...shelf, hash: 'h' }, shelf);
});

test('a controller loads only the code that its routes need', () => {
  const { project } = built;
  expect(project.read('dist/types.controller.js').match(/"\.\/types\.tsgonest.*?"/g)).toEqual([
    '"./types.tsgonest.routes.js"',
  ]);
  expect(project.read('dist/types.tsgonest.routes.js')).not.toMatch(/function (assert|serialize)|tsgonest\.js/);
});

function serializerCode(): string {
  const functions = ['js', 'routes.js'].flatMap((end) =>
    built.project.read(`dist/types.tsgonest.${end}`).split('\n\n'),
  );
  return `${functions.filter((code) => /^function (serialize|write|cut|encode|shape)/.test(code)).join('\n\n')}\n`;
}

const units = [
  'a',
  'plain text ',
  '"',
  '\\',
  '\n',
  '\0',
  '\x1f',
  '\x7f',
  'é',
  'ÿ',
  'ж',
  '語',
  '\u2028',
  '😀',
  '\ud83d',
  '\ude00',
];
const texts = fc
  .array(fc.tuple(fc.constantFrom(...units), fc.constantFrom(1, 1, 1, 2, 3, 5, 47, 130)), { maxLength: 6 })
  .map((runs) => runs.map(([unit, count]) => unit.repeat(count)).join(''));

test('text is written as JSON.stringify writes it', () => check(texts, (text) => ({ text }), 3000));

test.for(units)('long text of %j crosses the end of the buffer', (unit) => {
  for (const lead of ['', 'a']) roundTrips({ text: lead + unit.repeat(70_000 / unit.length), n: 1 });
});

test('many short values cross the end of the buffer', () => {
  roundTrips({ text: '', more: fc.sample(texts, { seed: 3, numRuns: 4000 }).map((text, n) => ({ text, n })) });
  roundTrips({ text: '', more: Array.from({ length: 9000 }, (_, n) => ({ text: '\0ж😀'.repeat(n % 31) })) });
});

test('numbers are written as JSON.stringify writes them', () => {
  const decimals = fc.tuple(fc.integer(), fc.constantFrom(1, 10, 100, 1000, 10_000)).map(([a, b]) => a / b);
  check(fc.oneof(fc.double(), fc.maxSafeInteger(), decimals, decimals), (n) => ({ text: '', n }), 4000);
});

test('dates are written as JSON.stringify writes them', () => {
  const common = fc.date({ min: new Date(0), max: new Date('9999-12-31T23:59:59.999Z') });
  check(fc.oneof(fc.date(), common, common), (at) => ({ text: '', at }), 3000);
  for (const day of ['2000-02-29', '2100-02-28', '2100-03-01', '2024-12-31'])
    roundTrips({ text: '', at: new Date(day) });
});

test('a getter or a toJSON() may serialize another value meanwhile', () => {
  const { text, bytes } = built.of('Note');
  const inner = { text: 'ж inner', n: 2 };
  const getter = {
    n: 1,
    get text() {
      return text(inner) + bytes(inner);
    },
  };
  roundTrips({ text: 'ж outer', more: [getter, { toJSON: () => ({ text: text(getter) }) }, inner] });
});

test('nothing of a failed response is in the next one', () => {
  const note = built.of('Note');
  const text = 'ж secret'.repeat(30_000);
  const failing = Object.defineProperty({ text }, 'n', { enumerable: true, get: () => JSON.parse('{') });
  for (const send of [note.text, note.bytes]) {
    expect(() => send(failing)).toThrow(SyntaxError);
    roundTrips({ text: 'next' });
  }
  expectRefused(note, { text, n: {} });
  roundTrips({ text: 'next' });
});

test('a result is not overwritten by the next one', () => {
  const { body } = built.of('Note');
  const earlier = [body({ text: 'first' }), body({ text: 'fïrst' })];
  body({ text: 'öther' });
  expect(earlier).toEqual(['{"text":"first"}', Buffer.from('{"text":"fïrst"}')]);
});

test('the memory of a huge response is released', async () => {
  built.project.write({
    'measure.js': `
      import { setTimeout as sleep } from 'node:timers/promises';
      import { internal } from '@tsgonest/runtime';
      import { serializeNote } from './dist/types.tsgonest.js';
      import { writeNote } from './dist/types.tsgonest.routes.js';
      async function used() {
        for (let round = 0; round < 2; round++) await sleep(20, gc());
        const { heapUsed, external } = process.memoryUsage();
        return heapUsed + external;
      }
      function send(unit) {
        const note = { text: unit.repeat(12e6) };
        serializeNote(note);
        internal.toBody(writeNote, note);
      }
      const before = await used();
      send('a');
      send('ж');
      console.log((await used()) - before);`,
  });
  const { stdout, stderr } = await built.project.exec(process.execPath, ['--expose-gc', 'measure.js']);
  expect(stderr).toBe('');
  expect(Number(stdout)).toBeLessThan(4e6);
});
