// Times function calls. Each contestant has a process of its own, so that none shapes how V8 compiles another.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { answerOf, start } from './processes.js';
import { takeTurns } from './turns.js';

/**
 * Returns nanoseconds per call, by workload and then by contestant. A wrong answer ends the run before any timing.
 *
 * @param {object} race
 * @param {string} race.module A file that exports `prepare(contestant)`. That checks the contestant's answers and
 *   returns `{ [workload]: { call, inputs } }`, without the workloads that it sits out.
 * @param {string[]} race.contestants
 * @param {number} race.seconds The time for all the measurements together.
 * @param {string} [race.node] The Node executable.
 */
export async function timeCalls({ module, contestants, seconds, node }, { quick }) {
  const worker = join(import.meta.dirname, 'calls-worker.js');
  const children = contestants.map((name) => start(worker, [module, name], { execPath: node }));
  const entered = await Promise.all(children.map(answerOf));
  children.forEach(keepOnFirstCore);
  const workloads = [...new Set(entered.flat())];
  // Turns of a few milliseconds give every contestant the same share of a shared machine's good and bad moments.
  const counts = quick ? { rounds: 1, warmUps: 0 } : { rounds: 75, warmUps: 25, paired: true };
  const turns = workloads.length * contestants.length * (counts.rounds + counts.warmUps);
  const milliseconds = quick ? 0 : (seconds * 1000) / turns;

  const results = {};
  for (const workload of workloads) {
    const measures = children.map((child, index) => [
      contestants[index],
      () => {
        child.send({ workload, milliseconds });
        return answerOf(child);
      },
    ]);
    const entrants = measures.filter((_, index) => entered[index].includes(workload));
    results[workload] = await takeTurns(Object.fromEntries(entrants), counts);
  }
  return results;
}

/** Virtual cores differ in speed, so contestants share one. Without Linux's taskset, this does nothing. */
function keepOnFirstCore({ pid }) {
  spawnSync('taskset', ['--pid', '--cpu-list', '0', String(pid)]);
}
