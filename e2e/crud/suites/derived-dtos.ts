import { describe, expect, test } from 'vitest';
import { type Api, newAuthor } from '../support';

const card = { via: 'card', number: '4111111111111111' };

export function describeDerivedDtos(api: Api): void {
  describe('derived DTOs', () => {
    test("follow the property's type, its brands and its column", async () => {
      const author = (await newAuthor(api)).id;
      const post = await api.create('/posts', { title: '  Trimmed ', author, unknown: 1 });
      expect(post).toMatchObject({ title: 'Trimmed', status: 'draft', views: 0, summary: null });
      const faults = { title: 'x'.repeat(21), status: 'lost', views: 1.5, summary: 3 };
      for (const [name, value] of [...Object.entries(faults), ['title', 'ab'], ['title', null], ['views', '1']]) {
        expect(await api.refused('POST', '/posts', { title: 'Fine', author, [name as string]: value })).toEqual([
          `input.${name}`,
        ]);
        expect(await api.refused('PATCH', `/posts/${post.id}`, { [name as string]: value })).toEqual([`input.${name}`]);
      }
      expect(await api.refused('POST', '/posts', { author })).toEqual(['input.title']);
      for (const body of [undefined, []]) await api.refused('POST', '/posts', body);
    });

    test.each([
      ['input.handle', { handle: 'UPPER' }],
      ['input.staff', { staff: 0 }],
      ['input.staff', { staff: 51 }],
      ['input.staff', { staff: 1.5 }],
      ['input.place.city', { place: { city: 5 } }],
      ['input.look.motto', { look: { motto: 'x'.repeat(11) } }],
      ['input.look.links.home', { look: { links: { home: 'nowhere' } } }],
      ['input.landlord.name', { landlord: { name: '' } }],
      ['input.labels[0]', { labels: ['too long'] }],
      ['input.labels', { labels: ['a', 'b', 'c'] }],
      ['input.payment.via', { payment: { via: 'cash' } }],
      ['input.payment.iban', { payment: { via: 'transfer' } }],
      ['input.payment.number', { payment: { via: 'card', number: '1234' } }],
      ['input.phones[0].digits', { phones: [{ digits: 'abc' }] }],
    ])('refuse %s in %j', async (path, values) => {
      expect(await api.refused('POST', '/shops', { handle: 'corner', ...values })).toEqual([path]);
    });

    test('store nested values, cut to their declared fields', async () => {
      const values = { handle: 'corner', rent: 12.5, labels: ['a'], landlord: { name: 'Bo' }, payment: card };
      const look = { motto: 'Hi', links: { home: 'https://example.com' } };
      const shop = await api.create('/shops', { ...values, look: { ...look, stray: 1 }, phones: [{ digits: '12' }] });
      expect(shop).toMatchObject({ ...values, phones: [{ id: expect.any(Number), digits: '12' }] });
      expect(shop.look).toEqual(look);
      const payment = { via: 'transfer', iban: 'NO1', note: 'rent' };
      expect(await api.ok('PATCH', `/shops/${shop.id}`, { payment, look: null })).toEqual({
        ...shop,
        payment,
        look: null,
      });
    });

    test('apply defaults on create, and reset nothing on update', async () => {
      const defaults = { open: true, currency: 'EUR', verdict: 'unchecked', place: { city: 'Oslo', street: null } };
      expect(await api.create('/shops', { handle: 'plain', verdict: 'fine' })).toMatchObject(defaults);
      const shop = await api.create('/shops', {
        handle: 'own',
        open: false,
        currency: 'NOK',
        place: { city: 'Bergen' },
      });
      for (const method of ['PUT', 'PATCH']) {
        const changed = await api.ok(method, `/shops/${shop.id}`, { verdict: 'fine', place: { street: method } });
        expect(changed).toEqual({ ...shop, place: { city: 'Bergen', street: method } });
      }
      expect(
        await api.pluck('id', '/shops?place.city[operator]=eq&place.city[value]=Bergen&orderBy=place.street'),
      ).toEqual([shop.id]);
    });

    test('isRequired refuses a missing, null or empty value', async () => {
      for (const clerk of [undefined, null, '']) {
        expect(await api.refused('POST', '/receipts', { serial: '1', clerk })).toEqual(['input.clerk']);
        expect(await api.refused('PATCH', '/receipts/1', { clerk })).toEqual(['input.clerk']);
      }
    });

    test("run the entity's @Transform before the check, and give class-validator's message", async () => {
      expect((await api.create('/authors', { email: 'LOUD@Example.com' })).email).toBe('loud@example.com');
      for (const email of ['nope', 5, null, undefined])
        expect(await api.refused('POST', '/authors', { email })).toEqual(['input.email']);
      expect((await api.call('POST', '/shops', { handle: 'ab' })).text).toContain('Too short a handle');
    });

    test('are documented', () => {
      const { CreateShopDto, UpdateShopDto, CreatePostDto, AuthorResponseDto } = api.document.components.schemas;
      expect(CreateShopDto.required).toEqual(['handle']);
      expect(UpdateShopDto.required).toBeUndefined();
      expect(CreateShopDto.properties.handle).toMatchObject({
        description: 'Its handle',
        minLength: 3,
        examples: ['corner'],
      });
      expect(CreatePostDto.properties.title).toMatchObject({ description: 'Shown in lists.', maxLength: 20 });
      expect(CreatePostDto.properties.views.default).toBe(0);
      expect(Object.keys(AuthorResponseDto.properties)).toEqual(['id', 'email', 'name', 'salary']);
      expect(AuthorResponseDto.required).toEqual(['id', 'email', 'name']);
    });
  });
}
