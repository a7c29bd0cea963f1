import type { AxiosError, AxiosResponse } from 'axios';

export interface StreamEvent {
  event: string;
  data: unknown;
  id?: string;
}

/** Node's adapter gives an async iterable. A browser's stream may not be one. */
type ByteStream = AsyncIterable<Uint8Array> & Partial<Pick<ReadableStream<Uint8Array>, 'getReader'>>;

/** Parses server-sent events as the HTML standard says. An event that is cut off is dropped. */
export async function* readEvents(send: () => Promise<AxiosResponse>): AsyncGenerator<StreamEvent, void, undefined> {
  const response = await send().catch(withBody);
  let [event, data, id]: [string, string[], string] = ['', [], ''];
  for await (const line of linesOf(response.data)) {
    const [, field, value = ''] = /^([^:]*):? ?(.*)/s.exec(line) as string[];
    if (field === 'event') event = value;
    else if (field === 'data') data.push(value);
    else if (field === 'id') id = value;
    else if (line === '') {
      if (event || data.length > 0) {
        yield {
          event: event || 'message',
          data: data.length > 0 ? parse(data.join('\n')) : undefined,
          ...(id && { id }),
        };
      }
      [event, data] = ['', []];
    }
  }
}

/** The body of a refusal arrives as a stream too. */
async function withBody(error: AxiosError): Promise<never> {
  const { response } = error;
  const stream = response?.data as ByteStream | undefined;
  if (response && (stream?.getReader ?? stream?.[Symbol.asyncIterator])) {
    let text = '';
    for await (const chunk of textOf(stream as ByteStream)) text += chunk;
    response.data = parse(text);
  }
  throw error;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

async function* linesOf(stream: ByteStream | null): AsyncGenerator<string> {
  let rest = '';
  let endedInReturn = false;
  for await (const chunk of stream ? textOf(stream) : []) {
    const lines = (endedInReturn ? chunk.replace(/^\n/, '') : chunk).split(/\r\n?|\n/);
    endedInReturn = chunk.endsWith('\r');
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    yield* lines;
  }
}

async function* textOf(stream: ByteStream): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  const reader = stream.getReader?.();
  const chunks = reader && {
    [Symbol.asyncIterator]: () => ({
      next: () => reader.read(),
      return: () => reader.cancel().then(() => reader.read()),
    }),
  };
  for await (const chunk of chunks ?? stream) yield decoder.decode(chunk, { stream: true });
}
