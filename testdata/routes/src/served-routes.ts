import type { INestApplication } from '@nestjs/common';

/** Answers /served with every route that Nest gave the router, to compare the document with. */
export function listServedRoutes(app: INestApplication): void {
  const adapter = app.getHttpAdapter();
  const server = adapter.getInstance();
  const added: { method: string; path: string }[] = [];
  adapter.get('/served', (_request, response) => adapter.reply(response, added));
  if (adapter.getType() === 'fastify') {
    server.addHook('onRoute', (route: { method: string | string[]; url: string }) => {
      added.push({ method: Array.isArray(route.method) ? 'ALL' : route.method, path: route.url });
    });
    return;
  }
  // Nest's own 404 handlers come last, and are routes too.
  const setNotFoundHandler = adapter.setNotFoundHandler?.bind(adapter);
  adapter.setNotFoundHandler = (...args) => {
    const declared = added.length;
    setNotFoundHandler?.(...args);
    added.length = declared;
  };
  for (const verb of [
    'get',
    'post',
    'put',
    'patch',
    'delete',
    'head',
    'options',
    'search',
    'query',
    'propfind',
    'all',
  ]) {
    const register = server[verb].bind(server);
    server[verb] = (path: string, ...handlers: unknown[]) => {
      if (handlers.length > 0) added.push({ method: verb.toUpperCase(), path });
      return register(path, ...handlers);
    };
  }
}
