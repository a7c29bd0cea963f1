import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { printTable, ratio } from '../harness/table.js';
import { bench, freshWorkspace, run, tools } from '../harness/tools.js';
import { takeTurns } from '../harness/turns.js';
import { validBody, writeApp } from '../workloads/modules.js';

/** Six routes each. */
const MODULES = 200;

const compilers = { 'TypeScript 7': tools.tsc, 'TypeScript 5.9': join(bench, 'node_modules/typescript/bin/tsc') };

const clients = {
  Typed: `import { createClient } from '@tsgonest/client';
import type { ApiRoutes } from './api/index.js';
const client = createClient<ApiRoutes>();`,
  Untyped: `import type { AxiosResponse } from 'axios';
declare const client: Record<'get' | 'post' | 'put' | 'patch' | 'del', (path: string, request?: object) => Promise<AxiosResponse>>;`,
};

const calls = [
  (id) => `(await client.get('/m${id}/:id', { params: { id: 1 } })).data.name`,
  (id) => `(await client.get('/m${id}', { query: { page: 2 } })).data.total`,
  (id) => `(await client.post('/m${id}', { body: ${JSON.stringify(validBody(id))} })).data.id`,
  (id) => `(await client.put('/m${id}/:id', { params: { id: 1 }, body: ${JSON.stringify(validBody(id))} })).data.id`,
  (id) => `(await client.patch('/m${id}/:id', { params: { id: 1 }, body: { status: 'closed' } })).data.status`,
  (id) => `(await client.del('/m${id}/:id', { params: { id: 1 } })).status`,
];

export default async function client({ quick }) {
  const folder = writeApp(freshWorkspace('client'), MODULES);
  writeFileSync(join(folder, 'tsgonest.config.json'), JSON.stringify({ contract: { output: 'api' } }));
  run(folder, tools.tsgonest, 'build');
  const lines = Array.from({ length: MODULES }, (_, id) => `export const r${id} = ${calls[id % calls.length](id)};`);
  for (const [name, head] of Object.entries(clients)) writeProgram(folder, name, [head, ...lines]);
  writeProgram(folder, 'Wrong', [
    clients.Typed,
    `client.patch('/m7/:id', { params: { id: 1 }, body: { status: 1 } });`,
  ]);

  const rows = [];
  for (const [Compiler, tsc] of Object.entries(compilers)) {
    assert.throws(() => timeCheck(folder, tsc, 'Wrong'), /Wrong\.ts\(4,.*TS2322/);
    const measures = Object.keys(clients).map((name) => [name, () => timeCheck(folder, tsc, name)]);
    const times = await takeTurns(Object.fromEntries(measures), { rounds: quick ? 1 : 15 });
    rows.push({ Compiler, ...times, Ratio: ratio(times.Typed, times.Untyped) });
  }
  printTable('Type-checking 200 calls on a map of 1,200 routes, milliseconds', rows, [
    "The time is the compiler's own total, without its launch. The untyped file does not load the map.",
  ]);
}

function writeProgram(folder, name, lines) {
  const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, skipLibCheck: true, types: [] };
  writeFileSync(join(folder, `${name}.ts`), lines.join('\n'));
  writeFileSync(join(folder, `${name}.json`), JSON.stringify({ compilerOptions, files: [`${name}.ts`] }));
}

function timeCheck(folder, tsc, name) {
  const report = run(folder, tsc, '--project', `${name}.json`, '--noEmit', '--diagnostics');
  return 1000 * Number(/^Total time: +([\d.]+)s/m.exec(report)[1]);
}
