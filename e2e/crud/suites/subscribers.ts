import { describe, expect, test } from 'vitest';
import { type Api, admin } from '../support';

const routeHooks = (hook: string) => ['routeHigh', 'routeLow'].map((name) => `${name}.${hook}`);
const functionHooks = (hook: string) => ['high', 'first', 'second'].map((name) => `${name}.${hook}`);

export function describeSubscribers(api: Api): void {
  /** Sends a request in which one hook may throw, and lists the hooks that ran. */
  async function trace(method: string, route: string, failing?: string) {
    const { id } = await api.create('/traces', {});
    if (failing) await api.create(`/failing/${failing}`, {});
    await api.get('/probe/events');
    const { status } = await api.call(
      method,
      route.replace(':id', id),
      method.startsWith('P') ? { note: 'new' } : undefined,
    );
    return { id, status, events: await api.get('/probe/events') };
  }

  describe.each([
    ['POST', '/traces', 'Create', 'Create'],
    ['GET', '/traces', 'GetList', 'GetList'],
    ['GET', '/traces/:id', 'Get', 'Get'],
    ['PUT', '/traces/:id', 'Update', 'Update'],
    ['PATCH', '/traces/:id', 'PartialUpdate', 'Update'],
    ['DELETE', '/traces/:id', 'Delete', 'Delete'],
  ])('the hooks of %s %s', (method, route, routeName, functionName) => {
    const outer = (phase: string) => routeHooks(phase + routeName);
    const inner = (phase: string) => functionHooks(phase + functionName);
    const all = [...outer('onBefore'), ...inner('onBefore'), ...inner('onAfter'), ...outer('onAfter')];

    test('run from high priority to low, and in order of registration', async () => {
      expect((await trace(method, route)).events).toEqual(all);
    });

    test.each([
      [`routeHigh.onBefore${routeName}`, outer('onBeforeError')],
      [`first.onBefore${functionName}`, [...inner('onBeforeError'), ...outer('onAfterError')]],
      [`first.onAfter${functionName}`, [...inner('onAfterError'), ...outer('onAfterError')]],
      [`routeHigh.onAfter${routeName}`, outer('onAfterError')],
    ])('stop at %s when it throws, and the error hooks follow', async (failing, errorHooks) => {
      const { status, events } = await trace(method, route, failing);
      expect([status, events]).toEqual([422, [...all.slice(0, all.indexOf(failing) + 1), ...errorHooks]]);
    });
  });

  describe('subscribers', () => {
    test('a written route fires only function hooks', async () => {
      const before = functionHooks('onBeforeGetMany');
      expect((await trace('GET', '/traces/all')).events).toEqual([...before, ...functionHooks('onAfterGetMany')]);
      const failed = await trace('GET', '/traces/all', 'second.onBeforeGetMany');
      expect(failed.events).toEqual([...before, ...functionHooks('onBeforeErrorGetMany')]);
    });

    test('a missing row reaches the error hooks', async () => {
      const { status, events } = await trace('GET', '/traces/999999');
      expect([status, events.slice(5)]).toEqual([
        404,
        [...functionHooks('onAfterErrorGet'), ...routeHooks('onAfterErrorGet')],
      ]);
    });

    test.each([
      ['PATCH', 'second.onAfterUpdate'],
      ['DELETE', 'second.onAfterDelete'],
    ])('%s is undone when %s throws', async (method, failing) => {
      const { id } = await trace(method, '/traces/:id', failing);
      expect(await api.get(`/traces/${id}`)).toEqual({ id, note: '' });
    });

    test('contexts hold the request and the row, and results replace them', async () => {
      const order = await api.create('/orders', { item: 'lamp' }, admin);
      const stored = { id: order.id, item: 'lamp', edits: 0, source: 'create Order by admin' };
      expect(order).toEqual({ ...stored, label: '127.0.0.1 admin lamp' });
      expect(await api.get(`/orders/${order.id}`)).toEqual({ ...stored, label: `#${order.id}` });
      await api.get('/probe/events');
      await api.ok('DELETE', `/orders/${order.id}`);
      expect(await api.get('/probe/events')).toEqual(['deleting lamp, one of 1']);
    });
  });
}
