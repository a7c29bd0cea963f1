import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { type FormatName, formats } from '../../src/formats/index.js';

const folder = join(import.meta.dirname, '../../../../shared/format-suite');

type Groups = { tests: { description: string; data: unknown; valid: boolean }[] }[];

test('every string case of the JSON Schema Test Suite passes', ({ skip }) => {
  skip(!existsSync(folder), 'the JSON Schema Test Suite is not in ../shared/format-suite');
  const cases = readdirSync(folder)
    .filter((file) => file.endsWith('.json'))
    .flatMap((file) => {
      const groups: Groups = JSON.parse(readFileSync(join(folder, file), 'utf8'));
      return groups
        .flatMap((group) => group.tests)
        .map((one) => ({ format: basename(file, '.json') as FormatName, ...one }));
    })
    .filter(({ data }) => typeof data === 'string');
  expect(cases).toHaveLength(631);
  expect(cases.filter(({ format, data, valid }) => formats[format](data as string) !== valid)).toEqual([]);
});
