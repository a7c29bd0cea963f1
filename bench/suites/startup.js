import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { answerOf, start, stopAll } from '../harness/processes.js';
import { printTable, ratio } from '../harness/table.js';
import { freshWorkspace, run, tools } from '../harness/tools.js';
import { takeTurns } from '../harness/turns.js';
import { validBody, writeApp } from '../workloads/modules.js';

const MODULES = 200;

export default async function startup({ quick }) {
  const rows = [];
  for (const system of ['ESM', 'CommonJS']) {
    const ours = build(system, 'tsgonest', tools.tsgonest, 'build');
    const plain = build(system, 'tsc', tools.tsc);
    const times = await takeTurns(
      { tsgonest: () => timeStart(ours, 400), 'tsc alone': () => timeStart(plain, 201) },
      { rounds: quick ? 1 : 15, paired: true },
    );
    rows.push({ Modules: system, ...times, Ratio: ratio(times.tsgonest, times['tsc alone']) });
  }
  printTable(`Start-up of ${MODULES} modules, milliseconds from launch to the first answer`, rows);
}

function build(system, name, ...command) {
  const folder = writeApp(freshWorkspace(`startup-${name}`), MODULES);
  if (system === 'CommonJS') writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  run(folder, ...command);
  return join(folder, 'dist/main.js');
}

/** The first request counts, so that work which is only put off is still timed. */
async function timeStart(main, statusOfBadInput) {
  const started = performance.now();
  const url = await answerOf(start(main, [], { env: { ...process.env, PORT: '0' }, silent: true }));
  assert.equal(await post(url, validBody(0)), 201);
  const elapsed = performance.now() - started;
  assert.equal(await post(url, { ...validBody(0), email: 'nobody' }), statusOfBadInput);
  await stopAll();
  return elapsed;
}

async function post(url, body) {
  const headers = { 'content-type': 'application/json' };
  return (await fetch(`${url}/m0`, { method: 'POST', headers, body: JSON.stringify(body) })).status;
}
