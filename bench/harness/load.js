import assert from 'node:assert/strict';
import autocannon from 'autocannon';

const CONNECTIONS = 16;

/**
 * Sends the requests round and round to a server on this machine, and returns the answers per second.
 *
 * @param {string} url
 * @param {{ method: string, path: string, headers?: object, body?: string }[]} requests
 * @param {number} seconds
 */
export async function requestsPerSecond(url, requests, seconds) {
  assert.equal(new URL(url).hostname, '127.0.0.1');
  const run = autocannon({ url, requests, connections: CONNECTIONS, duration: seconds, sampleInt: 50 });
  // Counting from the first answer to the last leaves out connecting and stopping.
  const times = [];
  run.on('response', () => times.push(performance.now()));
  const { errors, non2xx } = await run;
  assert.deepEqual({ errors, non2xx }, { errors: 0, non2xx: 0 });
  return ((times.length - 1) * 1000) / (times.at(-1) - times[0]);
}
