import { InternalServerErrorException, Logger, StreamableFile } from '@nestjs/common';
import { isObservable, map } from 'rxjs';
import { isBytes, ResponseMismatch, toBody, toText } from '../serialization/internal';
import { withContentType } from './content-type';
import type { Exchange } from './exchange';
import { deliveryChooser } from './observers';
import type { Handler } from './types';

export interface ReplyBinding {
  /** Copies the declared fields. */
  cut(value: unknown): unknown;
  /** Writes them as JSON. An event stream has none. */
  write?: Parameters<typeof toBody>[0];
}

export interface RepliedRoute {
  label: string;
  key: string;
  handler: Handler;
  /** From `@Returns()`. */
  contentType?: string;
}

export type Replier = (result: unknown, instance: object, exchange: Exchange) => unknown;

const logger = new Logger('tsgonest');

/** Returns the function that turns a handler's result into what Nest is given to send. */
export function createReplier(binding: ReplyBinding | undefined, route: RepliedRoute): Replier | undefined {
  const { contentType } = route;
  let deliver = binding && serializing(binding, route);
  if (contentType) {
    const serialize = deliver;
    deliver = (value, instance, exchange) => {
      const result = withContentType(value, contentType, exchange.response);
      return serialize ? serialize(result, instance, exchange) : result;
    };
  }
  return deliver && settling(deliver);
}

function settling(deliver: Replier): Replier {
  return (result, instance, exchange) =>
    isThenable(result)
      ? Promise.resolve(result).then((value) => deliver(value, instance, exchange))
      : deliver(result, instance, exchange);
}

function serializing({ cut, write }: ReplyBinding, { label, key, handler }: RepliedRoute): Replier {
  const chooseDelivery = deliveryChooser(key, handler);

  function cutValue(value: unknown): unknown {
    if (value instanceof StreamableFile) return value;
    try {
      return cut(value);
    } catch (error) {
      throw refusal(error, label);
    }
  }

  /** Nest waits for an item that is a promise, as when `map` is given an async function. */
  function cutItem(item: unknown): unknown {
    // The browser's event keeps its fields behind getters, which a copy would lose.
    if (item instanceof MessageEvent) return cutValue({ type: item.type, data: item.data });
    return isThenable(item) ? Promise.resolve(item).then(cutValue) : cutValue(item);
  }

  return (value, instance, { response }) => {
    if (typeof value !== 'object' || value === null || value instanceof StreamableFile) return cutValue(value);
    if (isObservable(value)) return value.pipe(map(cutItem));
    if (!write) return isAsyncIterable(value) ? mapAsync(value, cutValue) : cutValue(value);
    if (isBytes(value)) return cutValue(value);
    const delivery = chooseDelivery(instance, response);
    if (delivery === 'object') return cutValue(value);
    try {
      const json = delivery === 'bytes' ? toBody(write, value) : toText(write, value);
      response?.header('content-type', 'application/json; charset=utf-8');
      return json;
    } catch (error) {
      throw refusal(error, label);
    }
  };
}

/** The log names the place of a mismatch; the client learns nothing of it. */
function refusal(error: unknown, label: string): unknown {
  if (!(error instanceof ResponseMismatch)) return error;
  logger.error(`${label}: ${error.message}`);
  return new InternalServerErrorException();
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

function isAsyncIterable(value: object): value is AsyncIterable<unknown> {
  return Symbol.asyncIterator in value;
}

/** Not a generator, which would hold back `return()` until the source's next item. */
function mapAsync(source: AsyncIterable<unknown>, change: (item: unknown) => unknown): AsyncIterableIterator<unknown> {
  const iterator = source[Symbol.asyncIterator]();
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      const step = await iterator.next();
      if (step.done) return step;
      try {
        return { done: false, value: change(step.value) };
      } catch (error) {
        await iterator.return?.();
        throw error;
      }
    },
    return: async (value) => (await iterator.return?.(value)) ?? { done: true, value },
  };
}
