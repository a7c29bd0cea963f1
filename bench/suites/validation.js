import { join } from 'node:path';
import { timeCalls } from '../harness/calls.js';
import { printTable, ratio } from '../harness/table.js';
import { bench, buildApp, tools } from '../harness/tools.js';
import { buildTypia } from '../workloads/typia.js';
import { contestants, types } from '../workloads/validation.js';

const compiledPeers = ['tsgonest 0.18', 'typia prune', 'typia clone', 'ajv'];

export default async function validation(settings) {
  buildApp('tsgonest', tools.tsgonest, 'build');
  buildTypia({ prune: 'misc.createAssertPrune', clone: 'misc.createAssertClone' }, types);
  if (tools.tsgonest018) buildApp('tsgonest-0.18', tools.tsgonest018, 'build');

  const names = Object.keys(contestants).filter((name) => tools.tsgonest018 || name !== 'tsgonest 0.18');
  const module = join(bench, 'workloads/validation.js');
  const results = await timeCalls({ module, contestants: names, seconds: 25 }, settings);
  const rows = Object.entries(results).map(([Input, times]) => ({
    Input,
    ...times,
    'Against the fastest compiled peer': ratio(
      Math.min(...compiledPeers.map((peer) => times[peer] ?? Infinity)),
      times.tsgonest,
    ),
    'Against class-validator': ratio(times['class-validator'], times.tsgonest),
  }));
  printTable('Validation, nanoseconds per call', rows, [
    'tsgonest 0.18 keeps unknown keys and some peers strip them in place, so the timed values have none.',
    'tsgonest 0.18 sits out the union rows: its assertX accepts invalid members.',
    'Invalid input ends in a thrown error.',
  ]);
}
