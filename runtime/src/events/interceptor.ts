import type { ServerResponse } from 'node:http';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { concatMap, map, Observable, of } from 'rxjs';
import { addInterceptor, interceptorsOf } from '../interceptors';
import { caughtUp, rawResponse } from './connection';
import { withType } from './message';
import { openStreamsLate } from './opening';
import { EVENT_STREAM, logger } from './wire';

/** Turns a handler's async iterable into the Observable that Nest streams. `@EventStream` adds it. */
export class TsgonestSseInterceptor implements NestInterceptor {
  constructor() {
    openStreamsLate(TsgonestSseInterceptor);
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const response = rawResponse(context.switchToHttp().getResponse());
    const hasNamedEvents = Reflect.hasMetadata(EVENT_STREAM, context.getHandler());
    return next.handle().pipe(
      concatMap((result) => {
        if (isAsyncIterable(result)) return paced(result, response).pipe(map(withType));
        return of(hasNamedEvents ? withType(result) : result);
      }),
    );
  }
}

/** Adds the interceptor to the handler of an event stream, once. */
export function interceptEvents(handler: object): void {
  const isOurs = (other: unknown) => other === TsgonestSseInterceptor || other instanceof TsgonestSseInterceptor;
  if (!interceptorsOf(handler).some(isOurs)) addInterceptor(handler, new TsgonestSseInterceptor());
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value;
}

/** Asks for the next item only when the client has taken the last, so nothing piles up. */
function paced(source: AsyncIterable<unknown>, response: ServerResponse): Observable<unknown> {
  return new Observable((subscriber) => {
    const iterator = source[Symbol.asyncIterator]();
    let isFinished = false;

    async function pump(): Promise<void> {
      while (!subscriber.closed) {
        const step = await iterator.next();
        if (step.done) return;
        subscriber.next(step.value);
        await caughtUp(response);
      }
    }

    async function release(): Promise<void> {
      if (!isFinished) await iterator.return?.();
    }

    pump()
      .finally(() => (isFinished = true))
      .then(
        () => subscriber.complete(),
        (error) => (subscriber.closed ? logger.error(error) : subscriber.error(error)),
      );
    return () => void release().catch((error) => logger.error(error));
  });
}
