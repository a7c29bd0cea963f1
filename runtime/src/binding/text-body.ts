import { Readable } from 'node:stream';
import { PayloadTooLargeException, UnsupportedMediaTypeException } from '@nestjs/common';
import { isEmptyObject } from './normalize';
import type { PlatformRequest } from './types';

/** The default limit of Express's own parsers. `app.useBodyParser('text', { limit })` sets another. */
const MAX_BYTES = 100 * 1024;

/**
 * Fills the argument of a text body that no parser has read: Nest sets none up on Express.
 * It returns nothing when there is nothing to wait for.
 */
export function readTextBody(request: PlatformRequest, args: unknown[], index: number): Promise<void> | undefined {
  const contentType = request.headers['content-type'];
  const unparsed = args[index] === undefined || isEmptyObject(args[index]);
  if (!unparsed || !contentType?.startsWith('text/') || !(request instanceof Readable) || request.readableDidRead) {
    return undefined;
  }
  const decoder = decoderFor(contentType, request.headers['content-encoding']);
  return readAll(request).then((bytes) => {
    args[index] = decoder.decode(bytes);
  });
}

function decoderFor(contentType: string, encoding = 'identity'): { decode(bytes: Buffer): string } {
  if (encoding !== 'identity') throw new UnsupportedMediaTypeException('A text body must not be compressed');
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]);
  } catch {
    throw new UnsupportedMediaTypeException('The charset is not supported; send UTF-8');
  }
}

async function readAll(stream: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  // The socket must outlive a refusal, to carry the answer.
  for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_BYTES) break;
    chunks.push(chunk);
  }
  if (size <= MAX_BYTES) return Buffer.concat(chunks);
  stream.resume();
  throw new PayloadTooLargeException(`A text body may have at most ${MAX_BYTES} bytes`);
}
