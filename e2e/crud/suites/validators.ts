import { describe, expect, test } from 'vitest';
import type { Api } from '../support';

const email = { email: 'bo@example.com' };
const phone = { phone: '123' };
const both = { ...email, ...phone };

export function describeValidators(api: Api): void {
  describe('validators', () => {
    test.each([
      ['all or none of email, phone', 'PUT', '/contacts/:id', [{}, both], [email, { phone: null }]],
      ['exactly one of email, phone', 'PATCH', '/contacts/:id', [email, { phone: null }], [{}, both]],
      ['at least one of email, phone', 'POST', '/leads', [phone, both], [{}]],
      ['exactly one of email, phone', 'PUT', '/leads/:id', [email, phone], [{}, both]],
      [
        'all or none of homeCity, homeStreet',
        'PATCH',
        '/leads/:id',
        [{}, { homeCity: 'a', homeStreet: 'b' }],
        [{ homeCity: 'a' }],
      ],
      ['one of ByEmail, ByPhone', 'PUT', '/callers/:id', [email, phone], [{}, { email: 'x', phone: 'x' }]],
    ])('%s (%s %s)', async (message, method, route, accepted, refused) => {
      const path = route.replace(':id', (await api.create('/contacts', {})).id);
      for (const body of accepted) expect(await api.ok(method, path, body)).toMatchObject(body);
      for (const body of refused) {
        const { status, text } = await api.call(method, path, body);
        expect([status, text]).toEqual([400, expect.stringContaining(message)]);
      }
    });

    test('on a query', async () => {
      await api.refused('GET', '/contacts');
      expect(await api.status('GET', '/contacts?phone[operator]=notnull')).toBe(200);
    });

    test('an async, injected constraint class, under autoDto', async () => {
      await api.create('/callers', { email: 'once@example.com' });
      expect(await api.refused('POST', '/callers', { email: 'once@example.com' })).toEqual(['input']);
    });

    test('an async, injected constraint class, on a property', async () => {
      await api.create('/contacts', { nickname: 'Ace' });
      expect((await api.call('POST', '/contacts', { nickname: 'Ace' })).text).toContain('That nickname is taken');
    });
  });
}
