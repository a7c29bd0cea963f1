import { printTable, ratio } from '../harness/table.js';
import { takeTurns } from '../harness/turns.js';
import { Build } from '../workloads/builders.js';

export default async function scale({ quick }) {
  const sizes = quick ? [2, 20] : [200, 2000];
  const builds = sizes.map((modules) => new Build('tsgonest', modules));
  const inTurns = (measure, rounds) =>
    takeTurns(Object.fromEntries(builds.map((build) => [build.modules, () => measure(build.clean())])), { rounds });

  const memory = await inTurns((build) => build.peakMemory(), 1);
  for (const build of builds) await build.check();
  const times = await inTurns((build) => build.time(), quick ? 1 : 3);

  const [small, large] = sizes;
  const row = (Measure, figures) => ({
    Measure,
    [`${small} modules`]: figures[small],
    [`${large} modules`]: figures[large],
    Ratio: ratio(figures[large], figures[small]),
  });
  printTable('Cold build of ten times the app', [
    row('Milliseconds', times),
    ...(memory[small] ? [row('Peak MB', memory)] : []),
  ]);
}
