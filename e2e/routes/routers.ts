import { parse, type Token } from 'path-to-regexp';
import { expect } from 'vitest';
import { type Document, operationsOf } from '../support/openapi';
import { type Platform, platforms, type Server } from '../support/server';

/** The operations of testdata/routes, less those of the controllers that it mounts only on the other platform. */
export function operationsOn(platform: Platform, document: Document) {
  const other = platforms.find((name) => name !== platform);
  return operationsOf(document).filter(({ path }) => !path.includes(`/${other}/`));
}

/** Compares the document with the routes that Nest gave the platform's router. */
export async function expectServedAsDocumented(server: Server, platform: Platform, document: Document) {
  const routes: { method: string; path: string }[] = (await server.call('GET', '/served')).body;
  const shapesOf = platform === 'fastify' ? fastifyShapes : expressShapes;
  const served = new Set(routes.flatMap(({ method, path }) => shapesOf(path).map((shape) => `${method} ${shape}`)));
  // Fastify adds a HEAD to every GET.
  const declared = [...served].filter((route) => !(route.startsWith('HEAD') && served.has(`GET${route.slice(4)}`)));
  const documented = operationsOn(platform, document).map(
    ({ method, path }) => `${path.endsWith('/verbs/any') ? 'ALL' : method} ${path.replace(/\{\w+\}/g, '{}')}`,
  );
  expect(declared.length).toBeGreaterThan(60);
  expect([...new Set(documented)].sort()).toEqual(declared.sort());
}

/** Spells a router's path as templates without names, by that router's own grammar. */
function fastifyShapes(path: string): string[] {
  const full = path.replace(/:\w+(\(.*\))?\??|\*/g, '{}');
  return path.endsWith('?') ? [full, full.slice(0, -'/{}'.length)] : [full];
}

function expressShapes(path: string): string[] {
  const choices = (token: Token): string[] => {
    if (token.type === 'group') return ['', ...spell(token.tokens)];
    return [token.type === 'text' ? token.value : '{}'];
  };
  const spell = (tokens: Token[]) =>
    tokens.reduce((heads, token) => heads.flatMap((head) => choices(token).map((tail) => head + tail)), ['']);
  return spell(parse(path).tokens);
}
