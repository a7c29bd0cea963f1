import { Readable } from 'node:stream';
import type { AxiosResponse } from 'axios';
import { expect, test } from 'vitest';
import { readEvents } from '../src/events';

const stream = Buffer.from(
  '\uFEFF: comment\r\nevent: a\r\ndata: {"é":\r\ndata:1}\r\n\r\nid: 7\rdata:  two\r\rretry: 1\n\nevent: bare\n\ndata: cut off',
);

test('events are the same wherever the stream is cut into chunks', async () => {
  for (let size = 1; size <= stream.length; size++) {
    const chunks: Buffer[] = [];
    for (let at = 0; at < stream.length; at += size) chunks.push(stream.subarray(at, at + size));
    const events = [];
    for await (const event of readEvents(async () => ({ data: Readable.from(chunks) }) as AxiosResponse))
      events.push(event);
    expect(events).toEqual([
      { event: 'a', data: { é: 1 } },
      { event: 'message', data: ' two', id: '7' },
      { event: 'bare', id: '7' },
    ]);
  }
});
