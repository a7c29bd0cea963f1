import { describe, expect, test } from 'vitest';
import { type Api, admin, newAuthor } from '../support';

export function describeTransactions(api: Api): void {
  const named = (item: string) => `item[operator]=eq&item[value]=${item}`;
  const times = <T>(count: number, make: (index: number) => Promise<T>) =>
    Promise.all(Array.from({ length: count }, (_, index) => make(index)));

  describe('transactions', () => {
    test('a hook that throws undoes its own write and no other, with more writers than connections', async () => {
      const itemOf = (index: number) => `${index % 2 ? 'bad' : 'good'}${index}`;
      const [statuses, seen] = await Promise.all([
        times(12, (index) => api.status('POST', '/orders', { item: itemOf(index) }, admin)),
        times(12, () => api.pluck('item', '/orders?item[operator]=starts&item[value]=bad')),
        times(12, () => api.create('/audits/plain', {})),
      ]);
      expect(seen.flat()).toEqual([]);
      expect((await api.get(`/audits?${named('plain')}`)).totalCount).toBe(12);
      for (const [index, status] of statuses.entries()) {
        const filter = named(itemOf(index));
        const outcome = [
          status,
          (await api.get(`/orders?${filter}`)).count,
          await api.pluck('via', `/audits?${filter}`),
        ];
        expect(outcome).toEqual(index % 2 ? [422, 0, ['failure']] : [201, 1, ['manager', 'repository', 'service']]);
      }
    });

    test("a write joins the caller's transaction", async () => {
      expect(await api.status('POST', '/orders/undone', {})).toBe(422);
      for (const route of ['/orders', '/audits'])
        expect(await api.pluck('id', `${route}?${named('undone')}`)).toEqual([]);
    });

    test('concurrent PATCHes of different fields all stay', async () => {
      const author = (await newAuthor(api)).id;
      const changes = [
        { title: 'Changed' },
        { views: 7 },
        { summary: 'Short' },
        { status: 'live' },
        { editor: author },
      ];
      await times(4, async () => {
        const path = `/posts/${(await api.create('/posts', { title: 'Raced', author })).id}`;
        await Promise.all(changes.map((change) => api.ok('PATCH', path, change)));
        expect(await api.get(path)).toMatchObject(
          Object.assign({ version: 6 }, ...changes, { editor: { id: author } }),
        );
      });
    });

    test('an update hook sees the row as the previous update left it', async () => {
      const path = `/orders/${(await api.create('/orders', { item: 'counted' }, admin)).id}`;
      await times(10, () => api.ok('PATCH', path, {}));
      expect((await api.get(path)).edits).toBe(10);
    });

    test('of concurrent creates with one key, and of concurrent deletes, one succeeds', async () => {
      const creates = await times(5, () => api.status('POST', '/tag', { name: 'raced' }));
      expect(creates.sort()).toEqual([201, 409, 409, 409, 409]);
      const deletes = await times(5, () => api.status('DELETE', '/tag/raced'));
      expect(deletes.sort()).toEqual([204, 404, 404, 404, 404]);
    });
  });
}
