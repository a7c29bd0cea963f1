import type { INestApplication } from '@nestjs/common';
import { Envelope } from './enhancers.js';

type Hook = (request: unknown, reply: unknown, payload: unknown) => Promise<unknown>;

export function configure(app: INestApplication): void {
  const addHook = (name: string, hook: Hook) => app.getHttpAdapter().getInstance().addHook(name, hook);
  const { OBSERVER } = process.env;
  if (OBSERVER === 'interceptor') app.useGlobalInterceptors(new Envelope());
  if (OBSERVER === 'preSerialization') addHook(OBSERVER, async (_request, _reply, result) => ({ result }));
  if (OBSERVER === 'onSend')
    addHook(OBSERVER, async (_request, _reply, text) => `{"result":${(text as string).trim()}}`);
}
