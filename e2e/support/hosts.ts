import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { type Project, repository } from './project';
import type { Server } from './server';

/** The current Nest on both platforms, and the older ones on Express. */
export const hosts = ['express', 'fastify', 'nest10', 'nest11'] as const;
export type Host = (typeof hosts)[number];

/** Starts a built app. For an older Nest, it runs a copy that sees the packages of that version's starter. */
export function startOn(project: Project, host: Host, env: Record<string, string> = {}): Promise<Server> {
  if (host === 'express' || host === 'fastify') return project.start(host, env);
  const copy = (from: string, to: string) => cpSync(from, project.path(join(host, to)), { recursive: true });
  copy(project.path('dist'), 'app/dist');
  for (const part of ['package.json', 'dist']) {
    copy(join(repository, 'runtime', part), join('app/node_modules/@tsgonest/runtime', part));
  }
  symlinkSync(join(repository, 'e2e/starters', host, 'node_modules'), project.path(join(host, 'node_modules')));
  return project.start('express', env, join(host, 'app/dist/main.js'));
}
