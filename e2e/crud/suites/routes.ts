import { describe, expect, test } from 'vitest';
import { type Api, admin, newAuthor } from '../support';

export function describeRoutes(api: Api): void {
  describe('the six routes', () => {
    test('create, read, change and delete a row', async () => {
      const created = await api.call('POST', '/tag', { name: 'a b/c' });
      expect([created.status, created.body]).toEqual([201, { name: 'a b/c', colour: 'grey' }]);
      const path = '/tag/a%20b%2Fc';
      expect(await api.get(path)).toEqual(created.body);
      expect(await api.ok('PUT', path, { colour: 'red', name: 'other' })).toEqual({ name: 'a b/c', colour: 'red' });
      expect(await api.ok('PATCH', path, {})).toEqual({ name: 'a b/c', colour: 'red' });
      expect(await api.get('/tag?colour[operator]=eq&colour[value]=red')).toEqual({
        items: [{ name: 'a b/c', colour: 'red' }],
        count: 1,
        currentPage: 1,
        totalCount: 1,
        totalPages: 1,
      });
      expect(await api.call('DELETE', path)).toMatchObject({ status: 204, text: '' });
      expect(await api.status('GET', path)).toBe(404);
    });

    test.each(['GET', 'PUT', 'PATCH', 'DELETE'])(
      '%s: a missing row is a 404, and a malformed key a 400',
      async (method) => {
        const body = method.startsWith('P') ? {} : undefined;
        expect((await api.call(method, '/posts/999999', body)).body).toMatchObject({
          statusCode: 404,
          message: 'Post not found',
        });
        expect(await api.status(method, '/authors/00000000-0000-4000-8000-000000000000', body)).toBe(404);
        for (const path of ['/posts/abc', '/posts/1.5', '/authors/7', '/receipts/x'])
          await api.refused(method, path, body);
      },
    );

    test('a key may be a bigint', async () => {
      expect(await api.create('/receipts', { serial: '9007199254740', clerk: 'Bo' })).toEqual({
        serial: '9007199254740',
        clerk: 'Bo',
      });
      expect((await api.get('/receipts/9007199254740')).clerk).toBe('Bo');
    });

    test('a taken key or unique value is a 409 without SQL, and overwrites nothing', async () => {
      await api.create('/tag', { name: 'taken', colour: 'blue' });
      const [first, second] = [await newAuthor(api), await newAuthor(api)];
      const answers = [
        await api.call('POST', '/tag', { name: 'taken', colour: 'green' }),
        await api.call('POST', '/authors', { email: first.email }),
        await api.call('PATCH', `/authors/${second.id}`, { email: first.email }),
      ];
      for (const { status, text } of answers) {
        expect(status).toBe(409);
        expect(text).not.toMatch(/constraint|insert|update|UQ_/i);
      }
      expect((await api.get('/tag/taken')).colour).toBe('blue');
    });

    test('generated keys, timestamps and versions are never taken from a body', async () => {
      const forged = { id: 4242, createdAt: '2001-01-01T00:00:00Z', deletedAt: '2001-01-01T00:00:00Z', version: 9 };
      const post = await api.create('/posts', { title: 'Forged', author: (await newAuthor(api)).id, ...forged });
      expect(post).toMatchObject({ deletedAt: null, version: 1 });
      expect([post.id, post.createdAt.slice(0, 4)]).not.toContain(4242);
      expect(post.createdAt).not.toMatch(/^2001/);
      const changed = await api.ok('PATCH', `/posts/${post.id}`, { views: 1, origin: 'app', ...forged });
      expect(changed).toEqual({ ...post, views: 1, version: 2, updatedAt: expect.any(String) });
    });

    test('a delete is soft where the entity has a @DeleteDateColumn', async () => {
      const author = await newAuthor(api);
      const { id } = await api.create('/posts', { title: 'Gone', author: author.id });
      await api.ok('DELETE', `/posts/${id}`);
      expect(await api.status('GET', `/posts/${id}`)).toBe(404);
      expect(await api.status('PATCH', `/posts/${id}`, { views: 1 })).toBe(404);
      expect(await api.status('DELETE', `/posts/${id}`)).toBe(404);
      expect(await api.pluck('id', `/posts?id[operator]=eq&id[value]=${id}`)).toEqual([]);
      expect(await api.refused('POST', '/comments', { text: 'Late', post: id })).toEqual(['input.post']);
      // The row is still there, and still refers to its author.
      expect(await api.status('DELETE', `/authors/${author.id}`)).toBe(409);
    });

    test('hidden fields are stored but never sent', async () => {
      const author = await newAuthor(api, { password: 'p', token: 't', recovery: 'r', pin: '1' });
      const answers = [
        author,
        await api.get(`/authors/${author.id}`),
        await api.ok('PATCH', `/authors/${author.id}`, { token: 'u' }),
        (await api.get('/authors')).items[0],
      ];
      for (const answer of answers) expect(Object.keys(answer)).toEqual(['id', 'email', 'name']);
      const queries = await api.queriesOf(() => api.ok('PATCH', `/authors/${author.id}`, { token: 'v' }));
      expect(queries.find((query) => query.startsWith('UPDATE'))).toMatch(/SET "token" = \S+ WHERE/);
    });

    test('a guarded field is sent only to requests that pass its guards', async () => {
      const { id } = await newAuthor(api, { salary: 7 });
      const post = await api.create('/posts', { title: 'Paid', author: id });
      const salaries = async (headers: Record<string, string>) => [
        (await api.get(`/authors/${id}`, headers)).salary,
        (await api.ok('PATCH', `/authors/${id}`, {}, headers)).salary,
        ...(await api.pluck('salary', `/authors?id[operator]=eq&id[value]=${id}`, headers)),
        (await api.get(`/full-posts/${post.id}`, headers)).author.salary,
      ];
      const [allowed, ...refused] = await Promise.all([admin, { 'x-role': 'guest' }, {}].map(salaries));
      expect(allowed).toEqual([7, 7, 7, 7]);
      expect(refused.flat()).toEqual(Array(8).fill(undefined));
    });
  });
}
