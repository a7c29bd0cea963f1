import type { ServerResponse } from 'node:http';
import { HttpException, Logger } from '@nestjs/common';
import { catchError, defer, finalize, map, type Observable, of, tap, throwError } from 'rxjs';
import { isBackedUp, startHeartbeat } from './connection';
import { isMessage, type Message } from './message';

/** The metadata key of a handler's `@EventStream` options. */
export const EVENT_STREAM = 'tsgonest:eventStream';
/** The versions of Nest that set this have their own limit on waiting events. */
const NEST_SSE_OPTIONS = '__sseOptions__';

/** Characters that may wait for a client before it is dropped. It is the limit of later versions of Nest. */
const MAX_BACKLOG = 4 * 1024 * 1024;
const MIN_EVENT_LENGTH = 16;

/** The typed client asks for this, since it could not tell the text 42 from the number. */
const QUOTED_STRINGS = /;\s*strings=json\b/;

export const logger = new Logger('tsgonest');

/** The last step before Nest writes the events. It makes every version of Nest behave alike. */
export function toWire(events: Observable<unknown>, response: ServerResponse, handler: object): Observable<Message> {
  const options: { heartbeat: number } | undefined = Reflect.getMetadata(EVENT_STREAM, handler);
  const quotesStrings = QUOTED_STRINGS.test(response.req.headers.accept ?? '');
  const messages = events.pipe(
    map((event) => toText(event, quotesStrings)),
    // Until it has sent the headers, a plain @Sse() leaves an error to the exception filters.
    catchError((error) =>
      options || response.headersSent ? of(toText(errorEvent(error), quotesStrings)) : throwError(() => error),
    ),
    tap(Reflect.hasMetadata(NEST_SSE_OPTIONS, handler) ? {} : dropWhenFarBehind(response)),
  );
  if (!options?.heartbeat) return messages;
  return defer(() => messages.pipe(finalize(startHeartbeat(response, options.heartbeat))));
}

function toText(event: unknown, quotesStrings: boolean): Message {
  const { type, id, retry, comment, data }: Message = isMessage(event) ? event : { data: event };
  const text = typeof data === 'string' && !quotesStrings ? data : JSON.stringify(data);
  return { type: oneLine(type), id: oneLine(id), retry: oneLine(retry), comment, data: text };
}

/** A line break would let the value start a field, or an event, of its own. */
function oneLine(value: unknown): string | undefined {
  return value === undefined || value === null ? undefined : String(value).replace(/[\r\n]/g, '');
}

/** An HttpException's message is meant for the client. Any other is only logged. */
function errorEvent(error: unknown): Message {
  const isPublic = error instanceof HttpException && !(error.getResponse() instanceof Error);
  if (!isPublic) logger.error(error, error instanceof Error ? error.stack : undefined);
  return { type: 'error', data: isPublic ? error.message : 'Internal server error' };
}

/** An Observable cannot be paused, so what a client does not read would wait in memory without end. */
function dropWhenFarBehind(response: ServerResponse): (message: Message) => void {
  let backlog = 0;
  return ({ data }) => {
    backlog = isBackedUp(response) ? backlog + Math.max(MIN_EVENT_LENGTH, String(data).length) : 0;
    if (backlog <= MAX_BACKLOG) return;
    logger.warn('Dropped a client that is not reading its events');
    response.destroy();
  };
}
