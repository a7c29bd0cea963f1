import type { ServerResponse } from 'node:http';
import type { Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';

/** Node's own response, from Express's or Fastify's. */
export function rawResponse(response: ServerResponse | { raw: ServerResponse }): ServerResponse {
  return 'raw' in response ? response.raw : response;
}

/** Under HTTP/2, the state is on the response's stream. */
function writableOf(response: ServerResponse): Writable {
  return (response as { stream?: Writable }).stream ?? response;
}

export function isClosed(response: ServerResponse): boolean {
  return response.writableEnded || writableOf(response).destroyed;
}

export function isBackedUp(response: ServerResponse): boolean {
  return writableOf(response).writableNeedDrain;
}

/** Resolves when the client has taken what was sent, or has left. */
export async function caughtUp(response: ServerResponse): Promise<void> {
  // Nest writes an event a few ticks after it is emitted. This also lets other requests run.
  await nextTurn();
  while (isBackedUp(response) && !isClosed(response)) {
    await new Promise<void>((resume) => {
      const stop = () => {
        response.off('drain', stop).off('close', stop);
        resume();
      };
      response.on('drain', stop).on('close', stop);
    });
  }
}

/** Sends a comment, which clients ignore, at each interval. Returns the function that stops it. */
export function startHeartbeat(response: ServerResponse, interval: number): () => void {
  const timer = setInterval(() => {
    if (response.headersSent && !isClosed(response) && !isBackedUp(response)) response.write(': heartbeat\n\n');
  }, interval);
  return () => clearInterval(timer);
}
