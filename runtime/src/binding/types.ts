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
  params: Record<string, unknown>;
  body?: unknown;
}

/** What Express's and Fastify's responses have in common. */
export interface PlatformResponse {
  hasHeader(name: string): boolean;
  header(name: string, value: string): unknown;
}
