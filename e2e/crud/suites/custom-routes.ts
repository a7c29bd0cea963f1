import { describe, expect, test } from 'vitest';
import { type Api, admin } from '../support';

export function describeCustomRoutes(api: Api): void {
  const signUp = (values = {}) => api.create('/accounts', { email: 'bo@example.com', first: 'Bo', ...values });

  describe("a route's own options", () => {
    test('a class-validator body is transformed, validated and cut', async () => {
      const account = await signUp({ email: ' bo@example.com ', role: 'admin', id: 4242 });
      expect(account).toMatchObject({ email: 'bo@example.com', role: 'user' });
      expect(account.id).not.toBe(4242);
      expect(await api.refused('POST', '/accounts', { email: 'nope' })).toEqual(['input.email']);
      for (const body of [{ email: 5 }, [], undefined]) await api.refused('POST', '/accounts', body);
    });

    test("a PATCH does not apply its class's initializers", async () => {
      const { id } = await signUp();
      const { status, body } = await api.call('PATCH', `/accounts/${id}`, { last: 'Ek' });
      expect([status, body.first, body.last]).toEqual([202, 'Bo', 'Ek']);
      expect((await api.ok('PATCH', `/accounts/${id}`, { first: 'Nobody' })).first).toBe('Nobody');
    });

    test('a plain type is checked, after the guards', async () => {
      const path = `/accounts/${(await signUp()).id}`;
      expect(await api.status('PUT', path, { role: 'x' })).toBe(401);
      expect(await api.status('PUT', path, { role: 'x' }, { 'x-role': 'guest' })).toBe(403);
      expect(await api.status('PUT', path, { role: 'x' }, admin)).toBe(400);
      expect(await api.ok('PUT', path, { role: 'owner', first: 'No' }, admin)).toMatchObject({
        role: 'owner',
        first: 'Bo',
      });
    });

    test('a response class is filled from the row, and decorators apply', async () => {
      const { id } = await signUp();
      const { body, headers } = await api.call('GET', `/accounts/${id}`);
      expect([body, headers.get('x-kind')]).toEqual([{ id, fullName: 'Bo Lee' }, 'card']);
    });

    test('a list can be asked only about what its response type sends', async () => {
      expect(Object.keys((await api.get('/accounts?orderBy=first')).items[0])).toEqual(['id', 'first']);
      await api.refused('GET', '/accounts?orderBy=email');
      await api.refused('GET', '/accounts?email[operator]=notnull');
    });

    test('a route can be turned off', async () => {
      expect((await api.call('DELETE', `/accounts/${(await signUp()).id}`)).body.message).toMatch(/^Cannot DELETE/);
      expect(api.document.paths['/accounts/{id}'].delete).toBeUndefined();
    });

    test('written routes come first, and replace those with their name or their address', async () => {
      const { id } = await signUp();
      expect((await api.get('/accounts/count')).count).toBeGreaterThan(0);
      expect(await api.get(`/members/${id}`, admin)).toEqual({ email: 'bo@example.com' });
      expect(await api.status('GET', `/members/${id}`)).toBe(401);
      expect((await api.server.call('PUT', '/members/any', {})).body).toEqual({ replaced: 'any' });
    });
  });
}
