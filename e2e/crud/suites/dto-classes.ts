import { describe, expect, test } from 'vitest';
import type { Api } from '../support';

/** `isStrict` says that the app has a global ValidationPipe with `forbidNonWhitelisted`. */
export function describeDtoClasses(api: Api, isStrict = false): void {
  const booking = { code: 'ABC', delivery: 'door' };

  describe("class-validator's and Nest's own tools", () => {
    test("an entity's array rules and registered decorators run", async () => {
      expect(await api.create('/parcels', { code: 'A', labels: ['a'], locker: '' })).toMatchObject({ labels: ['a'] });
      expect(await api.refused('POST', '/parcels', { code: 'a' })).toEqual(['input.code']);
      expect(await api.refused('POST', '/parcels', { code: 'A', labels: [] })).toEqual(['input.labels']);
      expect(await api.pluck('code', '/parcels?limit=1&code[operator]=eq&code[value]=A')).toEqual(['A']);
    });

    test('conditions, mapped types and classes without rules work as DTOs', async () => {
      expect(await api.status('POST', '/bookings', { ...booking, delivery: 'locker' })).toBe(400);
      const stub = await api.create('/bookings', booking);
      expect(stub).toEqual({ id: expect.any(Number), code: 'ABC' });
      const path = `/bookings/${stub.id}`;
      expect(await api.status('PATCH', path, { code: 'A' })).toBe(400);
      expect(await api.ok('PATCH', path, { code: 'XYZ' })).toMatchObject({ code: 'XYZ', delivery: 'door' });
      expect((await api.ok('PUT', path, { labels: 'a+b' })).labels).toEqual(['a', 'b']);
    });

    test(`an unknown key is ${isStrict ? 'refused' : 'stripped'}`, async () => {
      for (const path of ['/parcels', '/bookings']) {
        expect(await api.status('POST', path, { ...booking, weight: 1 })).toBe(isStrict ? 400 : 201);
      }
    });
  });
}
