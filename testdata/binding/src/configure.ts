import type { INestApplication } from '@nestjs/common';
import type { Request, Response } from 'express';
import { Envelope } from './enhancers.js';

type Hook = (request: unknown, reply: unknown, payload: unknown) => Promise<unknown>;

export function configure(app: INestApplication): void {
  const addHook = (name: string, hook: Hook) => app.getHttpAdapter().getInstance().addHook(name, hook);
  const { OBSERVER } = process.env;
  if (OBSERVER === 'interceptor') app.useGlobalInterceptors(new Envelope());
  if (OBSERVER === 'preSerialization') addHook(OBSERVER, async (_request, _reply, result) => ({ result }));
  if (OBSERVER === 'onSend')
    addHook(OBSERVER, async (_request, _reply, text) => `{"result":${(text as string).trim()}}`);
  const server = app.getHttpAdapter().getInstance();
  if (OBSERVER === 'json replacer')
    server.set(OBSERVER, (key: string, result: unknown) => (key === '' ? { result } : result));
  if (OBSERVER === 'json of an app') wrapJson(server.response);
  if (OBSERVER === 'json of Express') wrapJson(Object.getPrototypeOf(server.response));
  if (OBSERVER === 'json of a response') {
    app.use((_request: Request, response: Response, next: () => void) => {
      wrapJson(response);
      next();
    });
  }
}

function wrapJson(response: Response): void {
  const original = response.json;
  response.json = function json(result) {
    return original.call(this, { result });
  };
}
