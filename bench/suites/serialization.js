import { join } from 'node:path';
import { timeCalls } from '../harness/calls.js';
import { printTable, ratio } from '../harness/table.js';
import { bench, buildApp, run, tools } from '../harness/tools.js';
import { contestants, types } from '../workloads/serialization.js';
import { buildTypia } from '../workloads/typia.js';

export default async function serialization(settings) {
  buildApp('tsgonest', tools.tsgonest, 'build');
  buildTypia({ stringify: 'json.createStringify' }, types);

  const module = join(bench, 'workloads/serialization.js');
  for (const node of [process.execPath, tools.node24].filter(Boolean)) {
    const results = await timeCalls({ module, contestants: Object.keys(contestants), seconds: 15, node }, settings);
    const rows = Object.entries(results).map(([Value, times]) => ({
      Value,
      ...times,
      'Against JSON.stringify': ratio(times['JSON.stringify'], times.tsgonest),
    }));
    printTable(`Serialization to bytes on Node ${run(bench, node, '--version').trim()}, nanoseconds per call`, rows);
  }
}
