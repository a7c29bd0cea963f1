import { printTable, ratio } from '../harness/table.js';
import { takeTurns } from '../harness/turns.js';
import { Build, builderNames } from '../workloads/builders.js';

export default async function coldBuild({ quick }) {
  for (const modules of quick ? [2] : [20, 200]) {
    const builds = builderNames.map((name) => [name, new Build(name, modules)]);
    const inTurns = (measure, rounds) =>
      takeTurns(Object.fromEntries(builds.map(([name, build]) => [name, () => measure(build.clean())])), { rounds });

    // This round also brings each tool's files into the system's cache.
    const memory = await inTurns((build) => build.peakMemory(), 1);
    for (const [, build] of builds) await build.check();
    const times = await inTurns((build) => build.time(), quick ? 1 : 5);

    const rows = builderNames.map((name) => ({
      Tool: name,
      Milliseconds: times[name],
      'Time, to ours': ratio(times[name], times.tsgonest),
      ...(memory[name] && { 'Peak MB': memory[name], 'Memory, to ours': ratio(memory[name], memory.tsgonest) }),
    }));
    const peer = times['tsgonest 0.18, binary'];
    const notes = peer ? [`Our binary takes ${ratio(times['tsgonest, binary'], peer)} the time of 0.18's.`] : [];
    printTable(`Cold build, ${modules} modules`, rows, notes);
  }
  console.log('\nnest build runs the Swagger plugin. With SWC it checks no types and runs no plugin.');
}
