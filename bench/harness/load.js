import assert from 'node:assert/strict';
import autocannon from 'autocannon';
import { takeTurns } from './turns.js';

const CONNECTIONS = 16;

/**
 * Loads each server in turn, and returns the median answers per second by name.
 *
 * @param {Record<string, string>} urls
 * @param {number} seconds The time for all the measurements together.
 */
export function compareServers(urls, requests, seconds, { quick }) {
  const counts = quick ? { rounds: 1, warmUps: 0 } : { rounds: 31, warmUps: 14, paired: true };
  const each = quick ? 0.3 : seconds / Object.keys(urls).length / (counts.rounds + counts.warmUps);
  const measures = Object.entries(urls).map(([name, url]) => [name, () => requestsPerSecond(url, requests, each)]);
  return takeTurns(Object.fromEntries(measures), counts);
}

/**
 * Sends the requests round and round to a server on this machine, and returns the answers per second.
 *
 * @param {string} url
 * @param {{ method: string, path: string, headers?: object, body?: string }[]} requests
 * @param {number} seconds
 */
async function requestsPerSecond(url, requests, seconds) {
  assert.equal(new URL(url).hostname, '127.0.0.1');
  const run = autocannon({ url, requests, connections: CONNECTIONS, duration: seconds, sampleInt: 50 });
  // Counting from the first answer to the last leaves out connecting and stopping.
  const times = [];
  run.on('response', () => times.push(performance.now()));
  const { errors, non2xx } = await run;
  assert.deepEqual({ errors, non2xx }, { errors: 0, non2xx: 0 });
  return ((times.length - 1) * 1000) / (times.at(-1) - times[0]);
}
