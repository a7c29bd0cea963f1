import { beforeAll, describe, expect, test } from 'vitest';
import type { Api } from '../support';

const ref = '6f1e0c9a-3b1d-4c55-9a0e-2f6f3a1b7c11';

/** They get the ids 1 to 6. */
const rows = [
  {
    text: 'Apple',
    count: 1,
    ratio: 0.5,
    flag: true,
    at: '2031-01-01T00:00:00.000Z',
    day: '2031-01-01',
    size: 's',
    ref,
  },
  {
    text: 'apple pie',
    count: 2,
    ratio: 1.5,
    flag: false,
    at: '2031-01-02T10:00:00.250Z',
    day: '2031-01-02',
    size: 'm',
  },
  { text: 'PINEAPPLE', count: 10, at: '2031-01-03T00:00:00.000Z', day: '2031-01-03', size: 'l' },
  { text: '100%_sure', count: -4 },
  { text: "it's [a*]? \\ !" },
  {},
];

type Case = [field: string, operator: string, operand: string | string[] | undefined, ids: number[]];

const cases: Case[] = [
  ['count', 'eq', '2', [2]],
  ['count', 'ne', '2', [1, 3, 4]],
  ['count', 'gt', '2', [3]],
  ['count', 'gte', '2', [2, 3]],
  ['count', 'lt', '1', [4]],
  ['count', 'lte', '1', [1, 4]],
  ['count', 'between', ['1', '2'], [1, 2]],
  ['count', 'in', ['1', '10'], [1, 3]],
  ['count', 'in', ['10'], [3]],
  ['count', 'notin', ['1', '10'], [2, 4]],
  ['count', 'isnull', undefined, [5, 6]],
  ['count', 'notnull', undefined, [1, 2, 3, 4]],
  ['text', 'eq', 'apple', []],
  ['text', 'cont', 'pple', [1, 2]],
  ['text', 'excl', 'pple', [3, 4, 5]],
  ['text', 'starts', 'A', [1]],
  ['text', 'ends', 'ple', [1]],
  ['text', 'eql', 'APPLE', [1]],
  ['text', 'nel', 'APPLE', [2, 3, 4, 5]],
  ['text', 'inl', ['APPLE', 'pineapple'], [1, 3]],
  ['text', 'notinl', ['APPLE', 'pineapple'], [2, 4, 5]],
  ['text', 'contl', 'aPPle', [1, 2, 3]],
  ['text', 'excll', 'aPPle', [4, 5]],
  ['text', 'startsl', 'aP', [1, 2]],
  ['text', 'endsl', 'pLe', [1, 3]],
  ...['cont', 'contl'].flatMap((operator): Case[] => [
    ...['%', '_', '%_s'].map((text): Case => ['text', operator, text, [4]]),
    ...["'", '[', '*', '?', '\\', '!', '[a*]'].map((text): Case => ['text', operator, text, [5]]),
    ['text', operator, ":text' OR 1=1 --", []],
  ]),
  ['text', 'eql', 'a%', []],
  ['ratio', 'gt', '0.75', [2]],
  ['flag', 'eq', 'false', [2]],
  ['flag', 'ne', 'false', [1]],
  ['at', 'eq', '2031-01-01T00:00:00Z', [1]],
  ['at', 'eq', '2031-01-02T12:00:00.250+02:00', [2]],
  ['at', 'ne', '2031-01-01T00:00:00Z', [2, 3]],
  ['at', 'gt', '2031-01-01T00:00:00Z', [2, 3]],
  ['at', 'lte', '2031-01-02T10:00:00.250Z', [1, 2]],
  ['at', 'between', ['2031-01-02T00:00:00Z', '2031-01-03T00:00:00Z'], [2, 3]],
  ['at', 'notin', ['2031-01-01T00:00:00Z', '2031-01-03T00:00:00Z'], [2]],
  ['at', 'isnull', undefined, [4, 5, 6]],
  ['day', 'gte', '2031-01-02', [2, 3]],
  ['size', 'in', ['s', 'l'], [1, 3]],
  ['ref', 'eq', ref, [1]],
];

function queryOf(field: string, operator: string, operand?: string | string[]): string {
  const key = `${field}[${Array.isArray(operand) ? 'values' : 'value'}]`;
  const operands = [operand ?? []].flat().map((value): [string, string] => [key, value]);
  return new URLSearchParams([[`${field}[operator]`, operator], ...operands]).toString();
}

export function describeFilters(api: Api): void {
  describe('lists', () => {
    beforeAll(async () => {
      for (const row of rows) await api.create('/samples', row);
    });

    test('the cases cover all 23 operators', () =>
      expect(new Set(cases.map(([, operator]) => operator)).size).toBe(23));

    test.each(cases)('%s %s %j', async (field, operator, operand, ids) => {
      expect(await api.pluck('id', `/samples?${queryOf(field, operator, operand)}`)).toEqual(ids);
    });

    test('filters are joined by AND', async () => {
      expect(
        await api.pluck('id', `/samples?${queryOf('text', 'contl', 'apple')}&${queryOf('count', 'gt', '1')}`),
      ).toEqual([2, 3]);
    });

    test('a timestamp from a response finds its row', async () => {
      const [{ id, createdAt }] = (await api.get('/posts')).items;
      expect(await api.pluck('id', `/posts?${queryOf('createdAt', 'eq', createdAt)}`)).toContain(id);
    });

    test('pages and order', async () => {
      expect(await api.get('/samples?limit=4&page=2')).toMatchObject({
        count: 2,
        currentPage: 2,
        totalCount: 6,
        totalPages: 2,
      });
      expect(await api.get('/samples?limit=4&page=2147483647')).toMatchObject({ items: [], count: 0, totalCount: 6 });
      const ordered = (direction: string) =>
        api.pluck('count', `/samples?${queryOf('count', 'notnull')}&orderBy=count&orderDirection=${direction}`);
      for (const direction of ['ASC', 'asc']) expect(await ordered(direction)).toEqual([-4, 1, 2, 10]);
      for (const direction of ['DESC', 'desc']) expect(await ordered(direction)).toEqual([10, 2, 1, -4]);
    });

    test('the limit is 20 and at most 100, unless the route sets others', async () => {
      expect((await api.get('/comments')).count).toBe(20);
      expect((await api.get('/comments?limit=100')).count).toBeGreaterThan(20);
      expect((await api.get('/tag')).count).toBe(2);
      expect(await api.refused('GET', '/tag?limit=4')).toEqual(['input.limit']);
    });

    test.each(
      [
        ...[
          'limit=101',
          'limit=0',
          'page=0',
          'page=1.5',
          'page=1e20',
          'orderBy=nothing',
          'orderBy=extra',
          'orderDirection=up',
        ],
        ...['nothing=1', 'text=Apple', 'text[value]=Apple', `${queryOf('text', 'eq', 'a')}&text[values]=b`],
        queryOf('nothing', 'eq', '1'),
        queryOf('text', 'like', 'a'),
        queryOf('text', 'eq'),
        queryOf('text', 'gt', 'a'),
        queryOf('text', 'in', 'a'),
        queryOf('count', 'cont', '1'),
        queryOf('count', 'eq', 'ten'),
        queryOf('count', 'between', ['1']),
        queryOf('flag', 'gt', 'true'),
        queryOf('at', 'eq', 'yesterday'),
        queryOf('day', 'eq', '2031-02-30'),
        queryOf('size', 'eq', 'xl'),
        queryOf('ref', 'cont', '6f'),
        queryOf('extra', 'eq', '{}'),
      ].map(decodeURIComponent),
    )('%s is a 400', async (query) => {
      await api.refused('GET', `/samples?${query}`);
    });

    test.each(['password', 'token', 'recovery', 'pin', 'salary'])(
      '%s can be neither filtered nor ordered by',
      async (field) => {
        await api.refused('GET', `/authors?${queryOf(field, 'notnull')}`);
        await api.refused('GET', `/authors?orderBy=${field}`);
        await api.refused('GET', `/posts?${queryOf(`author.${field}`, 'notnull')}`);
      },
    );

    test('a relation is followed one level only', () =>
      api.refused('GET', `/comments?${queryOf('post.author.name', 'notnull')}`));
  });
}
