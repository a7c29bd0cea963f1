import { beforeAll, describe, expect, test } from 'vitest';
import { type Api, newAuthor } from '../support';

const nobody = '00000000-0000-4000-8000-000000000000';

export function describeRelations(api: Api): void {
  describe('relations', () => {
    let author: { id: string; email: string };
    let byAuthor: string;
    const ids: number[] = [];

    beforeAll(async () => {
      author = await newAuthor(api, { name: 'Rae' });
      byAuthor = `author[operator]=eq&author[value]=${author.id}`;
      for (const name of ['r1', 'r2', 'r3']) await api.create('/tag', { name, colour: 'teal' });
      for (let index = 0; index < 12; index++) {
        const { id } = await api.create('/posts', { title: 'Same', authorId: author.id, tags: ['r1', 'r2', 'r3'] });
        for (const text of ['yes', 'yes', 'no']) await api.create('/comments', { text, post: id, writer: author.id });
        ids.push(id);
      }
    });

    test('go in as keys and come out as references', async () => {
      const [first, second] = [await newAuthor(api), await newAuthor(api)];
      const post = await api.create('/posts', { title: 'Linked', author: first.id, tags: ['r1'] });
      expect(post).toMatchObject({ authorId: first.id, editor: null, tags: [{ name: 'r1' }] });
      expect([post.author, post.comments]).toEqual([{ id: first.id }, undefined]);
      const patch = (body: object) => api.ok('PATCH', `/posts/${post.id}`, body);
      const moved = await patch({ authorId: second.id, editor: first.id });
      expect([moved.author, moved.editor, moved.tags]).toEqual([{ id: second.id }, { id: first.id }, [{ name: 'r1' }]]);
      expect(await patch({ tags: ['r2'] })).toMatchObject({ editor: { id: first.id }, tags: [{ name: 'r2' }] });
      expect(await patch({ editor: null, tags: [] })).toMatchObject({ editor: null, tags: [], authorId: second.id });
    });

    test('may be one-to-one by another column, lazy, or to the same entity', async () => {
      for (const code of ['b1', 'b2']) expect(await api.create('/badges', { code })).toMatchObject({ holder: null });
      const [first, second] = await api.pluck('id', '/badges');
      const al = await api.create('/people', { login: 'al', badge: 'b1', spare: second });
      expect(al).toEqual({
        login: 'al',
        badge: { code: 'b1' },
        spareId: second,
        boss: null,
        bossKey: null,
        reports: [],
      });
      expect((await api.get(`/badges/${first}`)).holder).toEqual({ login: 'al' });
      expect(await api.status('POST', '/people', { login: 'bo', badge: 'b1' })).toBe(409);
      expect((await api.ok('PATCH', '/people/al', { spare: first })).spareId).toBe(first);

      const bo = await api.create('/people', { login: 'bo', reports: ['al', { login: 'cy', badge: 'b2' }] });
      expect(bo.reports).toHaveLength(2);
      expect(await api.pluck('login', '/people?boss[operator]=eq&boss[value]=bo')).toEqual(['al', 'cy']);
      expect(await api.refused('PATCH', '/people/bo', { reports: ['nobody'] })).toEqual(['input.reports']);
    });

    test('must be given where required, exist, and agree with their column', async () => {
      for (const values of [
        {},
        { author: null },
        { author: { id: author.id } },
        { author: nobody },
        { authorId: nobody },
        { author: author.id, authorId: nobody },
        { author: author.id, tags: ['r1', 'missing'] },
      ]) {
        await api.refused('POST', '/posts', { title: 'Broken', ...values });
      }
      expect(await api.refused('PATCH', `/posts/${ids[0]}`, { editor: nobody })).toEqual(['input.editor']);
      expect(await api.pluck('id', '/posts?title[operator]=eq&title[value]=Broken')).toEqual([]);
    });

    test('keep a row that others refer to', async () => {
      const { status, body } = await api.call('DELETE', `/authors/${author.id}`);
      expect([status, body.message]).toEqual([409, 'Other records still refer to this Author']);
    });

    test('are loaded where the route or the entity lists them, without hidden fields', async () => {
      const post = await api.get(`/full-posts/${ids[0]}`);
      expect(post.author).toEqual(author);
      expect(post.tags).toContainEqual({ name: 'r2', colour: 'teal' });
      expect(post.comments[0]).toEqual({ id: expect.any(Number), text: expect.any(String), writer: author });
      expect(await api.get(`/comments/${post.comments[0].id}`)).toEqual({ ...post.comments[0], post: { id: ids[0] } });
      const other = await newAuthor(api);
      expect((await api.create('/full-posts', { title: 'Full', author: other.id })).author).toEqual(other);
    });

    test.each([
      'author.name[operator]=eq&author.name[value]=Rae',
      'tags.colour[operator]=eq&tags.colour[value]=teal',
      'tags[operator]=in&tags[values]=r1&tags[values]=r2',
      'comments.text[operator]=eq&comments.text[value]=yes&tags.name[operator]=starts&tags.name[value]=r',
    ])('a filter on %s leaves pages and loaded rows whole', async (filter) => {
      for (const route of ['/posts', '/full-posts']) {
        const page = await api.get(`${route}?${byAuthor}&${filter}&orderBy=title&limit=5&page=2`);
        expect(page).toMatchObject({ count: 5, currentPage: 2, totalCount: 12, totalPages: 3 });
        expect(page.items.map(({ id }: { id: number }) => id)).toEqual(ids.slice(5, 10));
        expect(page.items[0].tags).toHaveLength(3);
        expect(page.items[0].comments?.length).toBe(route === '/posts' ? undefined : 3);
      }
      expect(await api.pluck('id', `/posts?${byAuthor}&${filter.replace(/(values?\]=)\w+/g, '$1none')}`)).toEqual([]);
    });

    test('the order is stable across pages where values tie', async () => {
      await api.ok('PATCH', `/posts/${ids[0]}`, { views: 1 });
      const pages = [1, 2, 3, 4].map((page) =>
        api.pluck('id', `/posts?${byAuthor}&orderBy=title&orderDirection=desc&limit=5&page=${page}`),
      );
      expect((await Promise.all(pages)).flat()).toEqual(ids);
    });

    test.each([
      ['/comments', 3],
      ['/posts', 3],
      ['/full-posts', 3],
      ['/authors', 2],
    ])('a page of %s takes at most %i queries, whatever its size', async (route, most) => {
      const counts = [];
      for (const limit of [1, 4, 100])
        counts.push((await api.queriesOf(() => api.get(`${route}?limit=${limit}`))).length);
      expect(counts[0]).toBeLessThanOrEqual(most);
      expect(Math.max(...counts)).toBe(counts[0]);
    });

    test('one row takes one query, also with relations loaded', async () => {
      for (const path of [`/authors/${author.id}`, `/full-posts/${ids[0]}`]) {
        expect(await api.queriesOf(() => api.get(path))).toHaveLength(1);
      }
    });
  });
}
