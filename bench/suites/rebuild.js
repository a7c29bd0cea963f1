import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { memoryOf } from '../harness/memory.js';
import { own } from '../harness/processes.js';
import { printTable, ratio } from '../harness/table.js';
import { median, takeTurns } from '../harness/turns.js';
import { Build, builderNames } from '../workloads/builders.js';

const peerName = 'tsgonest 0.18, binary';

/** Each edit puts a new number into one source. It must then be found in `output`. */
const edits = {
  'Edit a service': { kind: 'service', place: /(?<=limit = )\d+/, output: (stem) => `${stem}.js` },
  'Edit a constraint': { kind: 'dto', place: /(?<=@maxLength )\d+/, output: () => 'openapi.json' },
  'Edit a route': { kind: 'controller', place: /(?<=@Controller\('m)\d+/, output: () => 'openapi.json' },
};

export default async function rebuild({ quick }) {
  const modules = quick ? 2 : 200;
  const counts = { rounds: quick ? 1 : 9 };
  const ours = new Build('tsgonest, binary', modules);
  // Without this flag 0.18 keeps no cache.
  const peer = builderNames.includes(peerName) && new Build(peerName, modules, ['--incremental']);
  for (const build of peer ? [ours, peer] : [ours]) {
    build.time();
    await build.check();
  }

  const compare = async (Change, tsgonest, measurePeer) => {
    const times = await takeTurns({ tsgonest, ...(peer && { [peerName]: measurePeer }) }, counts);
    return { Change, ...times, ...(peer && { Ratio: ratio(times[peerName], times.tsgonest) }) };
  };
  const rows = [await compare('None', ours.time.bind(ours), () => peer.time())];
  const watcher = await watch(ours);
  for (const [name, edit] of Object.entries(edits)) {
    const rebuildPeer = () => timeEdit(peer, edit, () => peer.time());
    rows.push(await compare(name, () => timeEdit(ours, edit, watcher.built), rebuildPeer));
  }
  printTable(`Rebuild of ${modules} modules, in milliseconds`, rows, [
    'Both are run as binaries, without a Node launcher.',
    'After an edit, tsgonest is `build --watch`, from the save until it reports that all is written.',
    'tsgonest 0.18 is `build --incremental`, started at the save.',
  ]);
  await followMemory(ours, watcher, quick ? 4 : 200);
}

async function watch({ folder, command: [binary, ...args] }) {
  const child = own(spawn(binary, [...args, '--watch'], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] }));
  const lines = on(createInterface({ input: child.stdout }), 'line', { close: ['close'] });
  let errors = '';
  child.stderr.on('data', (text) => {
    errors += text;
    child.kill();
  });
  const built = async () => {
    for (let next = await lines.next(); !next.done; next = await lines.next()) if (/Built/.test(next.value)) return;
    throw new Error(`The watch stopped in ${folder}:\n${errors}`);
  };
  await built();
  return { pid: child.pid, built };
}

let editCount = 0;

/** Edits another module each time. */
async function timeEdit(build, { kind, place, output }, rebuilt) {
  const number = 7_000_000 + editCount++;
  const id = number % build.modules;
  const stem = `m${id}/m${id}.${kind}`;
  const text = build.read(`src/${stem}.ts`).replace(place, number);
  // The work that follows a build must not run into the next one's time, as it would not between two real saves.
  await setTimeout(100);
  const started = performance.now();
  writeFileSync(join(build.folder, `src/${stem}.ts`), text);
  await rebuilt();
  const elapsed = performance.now() - started;
  assert.ok(build.read(`dist/${output(stem)}`).includes(number), `The edit is not in the output of ${build.folder}.`);
  return elapsed;
}

/** Single readings swing with the garbage collectors, so each quarter of the edits gives its median. */
async function followMemory(build, watcher, count) {
  if (memoryOf(watcher.pid) === undefined) return;
  const kinds = Object.values(edits);
  const rows = [];
  for (let done = 0; done < count; ) {
    const readings = [];
    const first = done + 1;
    while (readings.length < count / 4) {
      await timeEdit(build, kinds[done++ % kinds.length], watcher.built);
      readings.push(memoryOf(watcher.pid));
    }
    const megabytes = median(readings);
    rows.push({
      Edits: `${first} to ${done}`,
      MB: megabytes,
      'To the first': ratio(megabytes, rows[0]?.MB ?? megabytes),
    });
  }
  printTable('Memory of all processes in watch mode', rows);
}
