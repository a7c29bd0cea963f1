import { beforeAll, describe, expect, test } from 'vitest';
import type { Api } from '../support';

const ours = { 'x-tenant': 'ours' };
const theirs = { 'x-tenant': 'theirs' };

export function describeScope(api: Api): void {
  describe('scope', () => {
    let own: { id: number };
    let foreign: { id: number };

    beforeAll(async () => {
      own = await api.create('/tasks', { title: 'own', tenant: 'theirs' }, ours);
      foreign = await api.create('/tasks', { title: 'foreign' }, theirs);
      await api.create('/tasks', { title: 'shared', shared: true }, theirs);
    });

    test('is stamped on new rows, whatever the body says', () => {
      expect([own, foreign]).toMatchObject([{ tenant: 'ours' }, { tenant: 'theirs' }]);
    });

    test.each(['/tasks', '/visible-tasks'])('hides other rows from every route of %s', async (route) => {
      for (const method of ['GET', 'PUT', 'PATCH', 'DELETE']) {
        const body = method.startsWith('P') ? { title: 'taken' } : undefined;
        expect(await api.status(method, `${route}/${foreign.id}`, body, ours)).toBe(404);
      }
      expect(await api.get(`${route}/${foreign.id}`, theirs)).toEqual(foreign);
    });

    test('outlasts filters and hooks', async () => {
      expect(await api.get('/tasks', ours)).toMatchObject({ items: [own], totalCount: 1 });
      expect(await api.pluck('id', '/tasks?tenant[operator]=eq&tenant[value]=theirs', ours)).toEqual([]);
      expect(await api.pluck('id', '/tasks?tenant[operator]=notnull', ours)).toEqual([own.id]);
      expect(await api.pluck('id', '/tasks?limit=99', ours)).toEqual([own.id]);
    });

    test('may be any of several conditions', async () => {
      expect(await api.pluck('title', '/visible-tasks', ours)).toEqual(['own', 'shared']);
      expect(await api.pluck('title', '/visible-tasks?title[operator]=ne&title[value]=own', ours)).toEqual(['shared']);
    });

    test('undoes a write that would leave it', async () => {
      expect(await api.status('PATCH', `/tasks/${own.id}`, { tenant: 'theirs' }, ours)).toBe(403);
      expect(await api.status('POST', '/visible-tasks', { title: 'planted', tenant: 'theirs' }, ours)).toBe(403);
      expect(await api.pluck('title', '/tasks', theirs)).toEqual(['foreign', 'shared']);
    });

    test('refuses a request that it has no value for', async () => {
      for (const path of ['/tasks', `/tasks/${own.id}`, '/visible-tasks'])
        expect(await api.status('GET', path)).toBe(403);
      expect(await api.status('POST', '/tasks', { title: 'nobody' })).toBe(403);
    });
  });
}
