import { Sse } from '@nestjs/common';
import { interceptEvents } from './interceptor';
import { EVENT_STREAM } from './wire';

/** One server-sent event, named `Name`. */
export interface SseEvent<Name extends string = string, Data = unknown> {
  event: Name;
  data: Data;
  /** What a client that reconnects sends back as `Last-Event-ID`. */
  id?: string;
  /** Milliseconds that a client waits before it reconnects. */
  retry?: number;
}

/** The union of events for a map from name to data. */
export type SseEvents<Events> = {
  [Name in keyof Events & string]: SseEvent<Name, Events[Name]>;
}[keyof Events & string];

export interface EventStreamOptions {
  /** Milliseconds between the comments that keep an idle connection open. There are none by default. */
  heartbeat?: number;
}

/** A GET route whose handler returns an async iterable or an Observable of events. */
export function EventStream(path?: string, options: EventStreamOptions = {}): MethodDecorator {
  const { heartbeat = 0 } = options;
  if (!(heartbeat >= 0 && heartbeat < 2 ** 31)) {
    throw new RangeError(`@EventStream: heartbeat is a number of milliseconds, such as 15000, not ${heartbeat}`);
  }
  return (target, key, descriptor) => {
    const handler = descriptor.value as object;
    Sse(path)(target, key, descriptor);
    Reflect.defineMetadata(EVENT_STREAM, { heartbeat }, handler);
    interceptEvents(handler);
  };
}
