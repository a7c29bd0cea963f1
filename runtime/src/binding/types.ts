import type { IncomingHttpHeaders } from 'node:http';

export type Handler = (this: object, ...args: unknown[]) => unknown;

export interface ControllerClass {
  name: string;
  prototype: Record<string, Handler | undefined>;
}

/** What Express's and Fastify's requests have in common. */
export interface PlatformRequest {
  url: string;
  headers: IncomingHttpHeaders;
  query: Record<string, unknown>;
  body?: unknown;
}
