import { expect } from 'vitest';
import { type Document, expectDocumented, operationsOf } from '../support/openapi';
import type { Answer, Server } from '../support/server';

/** A request, and the answer's body or the values that a 400 names. */
export type Case = [
  request: string,
  expected: object | `400 ${string}`,
  body?: unknown,
  headers?: Record<string, string>,
];

/** Sends a case's request, and checks the answer against the case and against the document. */
export async function expectCase(server: Server, document: Document, [request, expected, body, headers]: Case) {
  const [method = '', url = ''] = request.split(' ');
  const answer = await server.call(method, url, body, headers);
  expect(answer.status === 400 ? `400 ${faultsIn(answer.body)}` : answer.body).toEqual(expected);
  expectDocumentedAt(document, method, url, answer);
}

/** The paths that our 400 names, or the messages of a pipe's. */
export function faultsIn(body: Answer['body']): string {
  return String(body.errors?.map(({ property }: { property: string }) => property) ?? body.message);
}

export function expectDocumentedAt(document: Document, method: string, url: string, answer: Answer): void {
  const takes = (template: string) => new RegExp(`^${template.replace(/\{\w+\}/g, '.+')}(\\?|$)`).test(url);
  const found = operationsOf(document).find((entry) => entry.method === method && takes(entry.path));
  expectDocumented(document, method, found?.path ?? url, answer);
}

/** The codes of a build's warnings, each with the line of source that it points at. */
export function warningsIn(output: string, read: (file: string) => string): [string, string][] {
  return [...output.matchAll(/^(\S+):(\d+):\d+\W+warning\W+([\w-]+)/gm)].map(([, file = '', line, code = '']) => [
    code,
    read(file).split('\n')[Number(line) - 1]?.trim() ?? '',
  ]);
}
