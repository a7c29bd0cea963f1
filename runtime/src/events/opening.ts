/**
 * With any interceptor, Nest 10 sends an event stream's 200 before pipes and checks have run, and later
 * versions wait for them only one turn of the event loop. All of them do wait for InterceptorsConsumer,
 * so its one method is wrapped to resolve when the handler has accepted the request. Other routes pass through.
 */
import type { ServerResponse } from 'node:http';
import type { NestInterceptor, Type } from '@nestjs/common';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import {
  dematerialize,
  materialize,
  Observable,
  type ObservableNotification,
  type Subscriber,
  Subscription,
} from 'rxjs';
import { isClosed, rawResponse } from './connection';
import { logger, toWire } from './wire';

let isInstalled = false;

export function openStreamsLate(bridge: Type<NestInterceptor>): void {
  if (isInstalled) return;
  isInstalled = true;
  const { intercept } = InterceptorsConsumer.prototype;
  const isBridge = (interceptor: NestInterceptor) => interceptor instanceof bridge;

  InterceptorsConsumer.prototype.intercept = function (interceptors, args, instance, handler, next, type) {
    const ours = interceptors?.find(isBridge);
    if (!ours || type !== 'http') return intercept.call(this, interceptors, args, instance, handler, next, type);
    // The bridge goes innermost, so that the app's interceptors see events rather than an iterator.
    const ordered = [...interceptors.filter((interceptor) => !isBridge(interceptor)), ours];
    const response = rawResponse(args[1] as ServerResponse);
    const run = (accept: () => void) =>
      intercept.call(this, ordered, args, instance, handler, () => next().then(passing(accept)), type);
    return onceAccepted(run, response).then((events) => toWire(events, response, handler));
  };
}

function passing(action: () => void) {
  return <Result>(result: Result) => {
    action();
    return result;
  };
}

/** Starts the chain now. Rejects with an error that comes before acceptance; else resolves with the chain's events. */
function onceAccepted(
  run: (accept: () => void) => Promise<unknown>,
  response: ServerResponse,
): Promise<Observable<unknown>> {
  const chain = new Subscription();
  const early: ObservableNotification<unknown>[] = [];
  let listener: Subscriber<ObservableNotification<unknown>> | undefined;
  const events = new Observable<ObservableNotification<unknown>>((subscriber) => {
    listener = subscriber;
    for (const notification of early.splice(0)) subscriber.next(notification);
    return chain;
  }).pipe(dematerialize());

  return new Promise((resolve, reject) => {
    const accept = () => resolve(events);
    const relay = (notification: ObservableNotification<unknown>) => {
      if (notification.kind === 'E') reject(notification.error);
      else accept();
      if (listener) listener.next(notification);
      else early.push(notification);
    };
    const leave = () => {
      relay({ kind: 'C' });
      try {
        chain.unsubscribe();
      } catch (error) {
        logger.error(error);
      }
    };
    if (isClosed(response)) return leave();
    response.once('close', leave);
    const follow = (source: unknown) => chain.add((source as Observable<unknown>).pipe(materialize()).subscribe(relay));
    run(accept).then(follow, reject);
  });
}
