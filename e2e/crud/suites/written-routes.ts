import { beforeAll, describe, expect, test } from 'vitest';
import { type Api, admin } from '../support';

const ours = { 'x-tenant': 'ours' };
const theirs = { 'x-tenant': 'theirs' };

export function describeWrittenRoutes(api: Api): void {
  // These are documented by their declared type, in which a guarded field is required.
  const call: Api['call'] = (...args) => api.server.call(...args);
  let own: { id: number };
  let foreign: { id: number };

  describe('a scoped controller', () => {
    beforeAll(async () => {
      own = await api.create('/boards', { name: 'own' }, ours);
      foreign = await api.create('/boards', { name: 'foreign' }, theirs);
    });

    test('holds its written routes to the scope', async () => {
      expect((await call('GET', '/boards/all', undefined, ours)).body).toEqual([own]);
      expect((await call('GET', '/boards/later', undefined, ours)).body).toEqual({ data: [own] });
      expect((await call('GET', `/boards/${foreign.id}`, undefined, ours)).status).toBe(404);
      expect((await call('PATCH', `/boards/${foreign.id}`, { name: 'taken' }, ours)).status).toBe(404);
      expect((await call('POST', '/boards/blank', {}, theirs)).body.tenant).toBe('theirs');
      for (const path of ['/boards/all', `/boards/${own.id}`]) expect((await call('GET', path)).status).toBe(403);
    });

    test('holds inherited routes to its own scope', async () => {
      expect((await call('GET', `/named-boards/${own.id}`, undefined, ours)).status).toBe(404);
      const { id } = await api.create('/boards', { name: 'named' }, ours);
      expect((await call('GET', `/named-boards/${id}`, undefined, ours)).body.id).toBe(id);
      expect((await call('GET', '/named-boards/first', undefined, ours)).status).toBe(400);
    });

    test('keeps hidden and guarded fields out of what written routes return', async () => {
      const path = `/boards/${own.id}`;
      expect((await call('GET', path, undefined, ours)).body).toEqual({ id: own.id, tenant: 'ours', name: 'own' });
      expect((await call('GET', path, undefined, { ...ours, ...admin })).body).toEqual({ ...own, plan: 'free' });
    });

    test('runs route hooks around an override', async () => {
      await api.get('/probe/events');
      expect((await call('PATCH', `/boards/${own.id}`, { name: 'new' }, ours)).body.name).toBe('NEW');
      expect(await api.get('/probe/events')).toEqual([`rename {"id":${own.id}} NEW`]);
      expect((await call('PATCH', `/boards/${own.id}`, { name: 1 }, ours)).status).toBe(400);
    });

    test('refers only to related rows within their own scope, unless relationScopes widens that', async () => {
      expect(await api.status('POST', '/stickers', { text: 'a', board: foreign.id }, ours)).toBe(400);
      const mirrors = [foreign.id, foreign.id];
      const sticker = await api.create('/stickers', { text: 'a', board: own.id, mirrors }, ours);
      expect(sticker.mirrors).toEqual([{ id: foreign.id }]);
      expect(await api.status('PATCH', `/stickers/${sticker.id}`, { board: foreign.id }, ours)).toBe(400);
    });

    test('plants no nested row in another scope', async () => {
      const nested = (tenant: string) => ({ name: 'b', stickers: [{ text: 'nested', tenant }] });
      expect((await api.create('/boards', nested('theirs'), ours)).tenant).toBe('ours');
      expect(await api.pluck('text', '/stickers', theirs)).toEqual([]);
      expect(await api.pluck('text', '/stickers', ours)).toContain('nested');
    });

    test("cannot be got around by a filter on another entity's list", async () => {
      const path = '/public-boards?stickers.text[operator]=eq&stickers.text[value]=nested';
      expect(await api.pluck('name', path, { ...ours, 'x-board': '1' })).toEqual(['b']);
      expect(await api.pluck('name', path, theirs)).toEqual([]);
      expect(await api.status('GET', path)).toBe(403);
      expect(await api.status('GET', '/public-boards')).toBe(200);
    });

    test('takes an entity in its scope as that key', async () => {
      const headers = { ...theirs, 'x-board': String(foreign.id) };
      expect((await api.create('/board-stickers', { text: 'b' }, headers)).board).toEqual({ id: foreign.id });
      const filtered = '/board-stickers?board.name[operator]=eq&board.name[value]=foreign';
      expect(await api.pluck('text', filtered, headers)).toEqual(['b']);
      expect(await api.status('GET', '/board-stickers', undefined, theirs)).toBe(403);
    });

    test('takes a body that extends the derived one', async () => {
      const link = 'https://example.com/a';
      expect(await api.create('/stickers', { text: ' Mixed Case ', link }, ours)).toMatchObject({
        text: 'Mixed Case',
        link,
      });
      for (const body of [{ link }, { text: '1' }, { text: 'a', link: 'no link' }]) {
        expect(await api.status('POST', '/stickers', body, ours)).toBe(400);
      }
    });
  });
}
