import { once } from 'node:events';
import { get as httpGet, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { hosts, startOn } from '../support/hosts';
import { Project } from '../support/project';
import type { Server } from '../support/server';

const patience = { timeout: 60_000 };
const order = '{"id":"o1","total":"5"}';

let project: Project;
beforeAll(async () => {
  project = Project.from('events');
  await project.build();
});

/** Reads a stream as an EventSource does, but keeps each event's own fields. */
function parseEvents(text: string): Record<string, string>[] {
  const blocks = text.split('\n\n').filter((block) => block.trim());
  return blocks.map((block) => {
    const event: Record<string, string> = {};
    for (const [, name = '', value = ''] of block.matchAll(/^(\w+): ?(.*)$/gm)) {
      event[name] = name === 'data' && name in event ? `${event.data}\n${value}` : value;
    }
    return event;
  });
}

describe.for(hosts)('on %s', (host) => {
  let server: Server;
  beforeAll(async () => {
    server = await startOn(project, host);
  });

  async function events(path: string, headers?: Record<string, string>) {
    const answer = await server.call('GET', path, undefined, headers);
    expect([answer.status, answer.headers.get('content-type')]).toEqual([200, 'text/event-stream']);
    return parseEvents(answer.text);
  }

  /** Opens a stream and reads nothing of it. */
  async function open(path: string): Promise<IncomingMessage> {
    const [response] = await once(httpGet(server.url + path), 'response');
    onTestFinished(() => void response.destroy());
    return response.on('error', () => {});
  }

  const progress = (name: string) => async () => (await server.call('GET', '/streams/progress')).body[name];

  test('each event is cut to its own type, and its text cannot start another', async () => {
    expect(await events('/streams/orders')).toMatchObject([
      { event: 'created', data: order, id: 'a', retry: '500' },
      { event: 'cancelled', data: '{"id":"o1","reason":"late"}' },
      { event: 'note', data: 'one\n\nevent: forged', id: 'bevent: forged' },
    ]);
  });

  test('an Observable may stand in for a generator', async () => {
    expect(await events('/streams/observed')).toMatchObject([{ event: 'created', data: order }]);
  });

  test("the app's interceptors see events", async () => {
    expect(await events('/streams/intercepted')).toEqual([{ event: 'created', data: order, id: 'n0' }]);
  });

  test.for([
    ['early', 0, 'Internal server error', 'early failure at db.internal'],
    ['late', 1, 'Internal server error', 'late failure at db.internal'],
    ['mismatch', 1, 'Internal Server Error', 'response.data: expected string, received object'],
    ['http', 1, 'No such order', ''],
  ] as const)('a failure (%s) is a last event that hides internals', async ([how, before, data, logged]) => {
    expect((await events(`/streams/failing/${how}`)).slice(before)).toMatchObject([{ event: 'error', data }]);
    await expect.poll(server.log, patience).toContain(logged);
    await expect.poll(progress(`closed ${how}`), patience).toBe(1);
  });

  test('a client may ask for text as JSON', async () => {
    const sent = await events('/streams/failing/http', { accept: 'text/event-stream;strings=json' });
    expect(sent.map(({ data }) => data)).toEqual(['"first"', '"No such order"']);
  });

  test.for(['/streams/checked', '/legacy/typed'])('bad input to %s is a 400 before the stream opens', async (path) => {
    const { status, body } = await server.call('GET', `${path}?n=ten`);
    expect([status, body.message]).toEqual([400, 'Validation failed']);
  });

  test('input is coerced, and a guard comes first', async () => {
    expect(await events('/streams/checked?n=0')).toMatchObject([{ event: 'n', data: '0' }]);
    expect((await server.call('GET', '/streams/guarded')).status).toBe(403);
  });

  test('an idle stream opens at once, and has a heartbeat', async () => {
    let text = '';
    (await open('/streams/idle')).on('data', (chunk) => (text += chunk));
    await expect.poll(() => text, patience).toMatch(/^\n?(: heartbeat\n\n){2,}$/);
  });

  test("a disconnect runs the generator's finally", async () => {
    const response = await open('/streams/endless/left');
    await once(response, 'data');
    response.destroy();
    await expect.poll(progress('closed left'), patience).toBe(1);
  });

  test('a generator waits for a slow client', async () => {
    const response = await open('/streams/endless/slow');
    const made = progress('slow');
    await expect.poll(async () => (await made()) === (await sleep(200).then(made)), patience).toBe(true);
    const stalledAt = await made();
    // The socket's buffers hold some megabytes.
    expect(stalledAt).toBeLessThan(300);
    response.resume();
    await expect.poll(made, patience).toBeGreaterThan(stalledAt + 10);
  });

  describe('with @Sse()', () => {
    test('a MessageEvent is sent whole', async () => {
      expect(await events('/legacy/messages')).toMatchObject([
        { event: 'open', data: '{"any":["thing"]}' },
        { id: '7', data: 'text' },
      ]);
    });

    test('typed data is cut', async () => {
      expect(await events('/legacy/typed?n=2')).toMatchObject([{ data: '{"id":"o1","total":"5","n":2}' }]);
    });

    test.for(['cast', 'made'])("the data of the browser's MessageEvent<T> is cut (%s)", async (how) => {
      expect(await events(`/browser/${how}`)).toMatchObject([{ event: 'created', data: order }]);
    });

    test('an object without data is the data', async () => {
      expect(await events('/legacy/bare')).toMatchObject([{ data: order }]);
    });

    test('a failure hides internals', async () => {
      expect((await events('/legacy/failing')).at(-1)).toMatchObject({ event: 'error', data: 'Internal server error' });
    });

    test('a client that does not read is dropped', async () => {
      await open('/legacy/flood');
      await expect.poll(progress('closed flood'), patience).toBe(1);
    });
  });
});
