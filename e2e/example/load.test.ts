import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Server } from '../support/server';
import { buildExample, entry } from './example';

/** CI runs for a minute. Memory is judged only then, since a short run ends while code is still being compiled. */
const SECONDS = Number(process.env.LOAD_SECONDS ?? 3);
const CLIENTS = 8;
const MAX_ROUNDS = 50_000;

const bodyKeys = fc.constantFrom('name', 'email', 'age', 'role', 'title', 'year', 'slug', 'id', '__proto__');
const queryKeys = fc.constantFrom('limit', 'page', 'role', 'orderBy', 'year[operator]', 'year[value]', 'title[]', '[');
const texts = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('eq', 'in', '1e99', '-1', '\0', 'id'));
const oddInputs = fc.sample(
  fc.record({
    body: fc.oneof(fc.jsonValue(), fc.dictionary(bodyKeys, fc.jsonValue())),
    query: fc.array(fc.tuple(queryKeys, texts)).map((pairs) => new URLSearchParams(pairs).toString()),
    id: texts.map((text) => `x${encodeURIComponent(text)}`),
  }),
  { seed: 1, numRuns: 1000 },
);

/** One valid life of a row, mixed with odd requests. It leaves nothing stored. */
async function round(server: Server, number: number, statuses: Set<number>): Promise<void> {
  const call: Server['call'] = async (...request) => {
    const answer = await server.call(...request);
    statuses.add(answer.status);
    return answer;
  };
  const odd = oddInputs[number % oddInputs.length] as (typeof oddInputs)[number];
  const [path, valid] =
    number % 2
      ? ['/books', { title: `Book ${number}` }]
      : ['/users', { name: 'Reader', email: `${number}@example.com` }];
  const created = await call('POST', path, valid);
  expect(created.status).toBe(201);
  await call('PATCH', `${path}/${created.body.id}`, odd.body);
  await call('GET', `${path}?${odd.query}`);
  await call('GET', `${path}/${odd.id}`);
  for (const { status, body } of [created, await call('POST', path, odd.body)]) {
    if (status === 201) await call('DELETE', `${path}/${body.id}`);
  }
}

async function retainedBytes(server: Server): Promise<number> {
  const start = server.log().length;
  const reading = () => /retained (\d+)\n/.exec(server.log().slice(start))?.[1];
  process.kill(server.pid, 'SIGUSR2');
  await expect.poll(reading, { timeout: 30_000 }).toBeDefined();
  return Number(reading());
}

test('mixed valid and invalid load gets no 500, and memory stays flat', {
  timeout: (SECONDS + 120) * 1000,
}, async () => {
  const probe = pathToFileURL(join(import.meta.dirname, 'memory-probe.mjs'));
  const server = await (await buildExample()).start('express', { NODE_OPTIONS: `--import ${probe}` }, entry);
  const statuses = new Set<number>();
  let rounds = 0;
  const load = async (seconds: number) => {
    const end = Date.now() + seconds * 1000;
    const client = async () => {
      do await round(server, rounds++, statuses);
      while (Date.now() < end && rounds < MAX_ROUNDS);
    };
    await Promise.all(Array.from({ length: CLIENTS }, client));
    return retainedBytes(server);
  };
  const [warm, last] = [await load(SECONDS / 3), await load((SECONDS * 2) / 3)];

  const highest = Math.max(...statuses);
  expect(highest, server.log()).toBeLessThan(500);
  expect([...statuses]).toEqual(expect.arrayContaining([200, 201, 204, 400]));
  if (SECONDS < 60) return;
  console.log(`${rounds} rounds; retained ${(warm / 1e6).toFixed(1)} MB, then ${(last / 1e6).toFixed(1)} MB`);
  expect(last - warm).toBeLessThan(3e6);
});
