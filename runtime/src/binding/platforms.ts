import type { PlatformResponse } from './types';

/** How a result may reach the platform without anything in the app seeing a difference. */
export type Delivery = 'object' | 'text' | 'bytes';

export function platformDelivery(response: PlatformResponse): Delivery {
  return 'json' in response ? expressDelivery(response as ExpressResponse) : fastifyDelivery(response);
}

interface ExpressResponse extends PlatformResponse {
  app?: { settings?: Record<string, unknown> };
  json: object;
  statusCode: number;
}

/** Left as it comes, `res.json` only hands the text of JSON.stringify to `res.send`. */
function expressDelivery({ app, json, statusCode }: ExpressResponse): Delivery {
  const settings = app?.settings;
  if (!settings || settings['json replacer'] || settings['json spaces'] || settings['json escape']) return 'object';
  // Nest treats the body of a failure apart.
  return statusCode < 400 && isExpressJson(json) ? 'text' : 'object';
}

let expressJson: object | undefined;

/** Middleware may replace `json` on a response, on an app or on Express itself, so only its source can tell. */
function isExpressJson(json: object): boolean {
  if (json !== expressJson && /^function json\(.*app\.get\('json replacer'\)/s.test(String(json))) expressJson = json;
  return json === expressJson;
}

/** Fastify's record of a route. A hook list is null when it is empty. */
interface RouteContext {
  schema?: { response?: unknown };
  preSerialization?: unknown;
  onSend?: unknown;
}

function fastifyDelivery(reply: PlatformResponse): Delivery {
  const context = fastifyInternal<RouteContext>(Reflect.get(reply, 'request'), 'fastify.context');
  if (!context || context.preSerialization !== null || context.schema?.response) return 'object';
  if (fastifyInternal(context, 'fastify.replySerializerDefault')) return 'object';
  if (fastifyInternal(reply, 'fastify.reply.serializer')) return 'object';
  return context.onSend === null ? 'bytes' : 'text';
}

const symbols = new Map<string, symbol>();

/** Fastify has no public way to ask for a route's hooks or serializer, so its symbols are found by description. */
function fastifyInternal<T>(owner: object | undefined, description: string): T | undefined {
  if (!owner) return undefined;
  let symbol = symbols.get(description);
  if (!symbol || !(symbol in owner)) {
    symbol = Object.getOwnPropertySymbols(owner).find((candidate) => candidate.description === description);
    if (!symbol) return undefined;
    symbols.set(description, symbol);
  }
  return Reflect.get(owner, symbol);
}
