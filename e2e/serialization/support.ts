import { expect } from 'vitest';
import { Project } from '../support/project';

export type Mode = 'lenient' | 'strict';

/** The three ways in which a value of one type can leave an app. */
export interface Serializers {
  text(value: unknown): string;
  /** What a route hands to the platform. `bytes` is the same, always as a Buffer. */
  body(value: unknown): Buffer | string;
  bytes(value: unknown): Buffer;
  cut(value: unknown): unknown;
}

export interface Built {
  project: Project;
  of(name: string): Serializers;
}

/** Builds an app with a route for each exported interface of the source, and loads the generated code. */
export async function buildSerializers(source: string, mode: Mode): Promise<Built> {
  const names = [...source.matchAll(/^export interface (\w+) /gm)].map(([, name]) => name);
  const routes = names.map((name) => `@Get('${name}') get${name}(): types.${name} { throw new Error(); }`);
  const controller = (name: string) => `
      import { Controller, Get } from '@nestjs/common';
      import type * as types from './types.js';
      @Controller('${name}') export class ${name}Controller { ${routes.join('\n')} }`;
  const project = new Project({
    'tsgonest.config.json': mode === 'strict' ? { transforms: { responses: 'strict' } } : {},
    'src/main.ts': '',
    'src/types.ts': source,
    // With two controllers, the code of their routes is in a module that a test can load.
    'src/types.controller.ts': controller('Types'),
    'src/twin.controller.ts': controller('Twin'),
    'src/runtime.ts': "export { internal } from '@tsgonest/runtime';",
  });
  await project.build();
  const generated = project.load('dist/types.tsgonest.js');
  const served = project.load('dist/types.tsgonest.routes.js');
  const { toBody } = project.load('dist/runtime.js').internal;
  return {
    project,
    of: (name) => ({
      text: generated[`serialize${name}`],
      body: (value) => toBody(served[`write${name}`], value),
      bytes: (value) => Buffer.from(toBody(served[`write${name}`], value)),
      cut: served[`cut${name}`],
    }),
  };
}

export function expectSent({ text, bytes, cut }: Serializers, value: unknown, sent: unknown): void {
  const json = JSON.stringify(sent);
  expect(JSON.stringify(cut(value)), 'the cut copy').toBe(json);
  expect(text(value), 'the text').toBe(json);
  expect(bytes(value).toString('latin1'), 'the bytes').toBe(Buffer.from(json).toString('latin1'));
}

export function expectRefused({ text, bytes, cut }: Serializers, value: unknown, message?: string): void {
  const refusal = expect.objectContaining({ name: 'ResponseMismatch', ...(message && { message }) });
  for (const send of [cut, text, bytes]) expect(() => send(value)).toThrow(refusal);
}
