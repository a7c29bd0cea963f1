// Memory is read from /proc, so these give undefined outside Linux.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';

/** The resident megabytes of a process and all below it. Pages that they share count once for each. */
export function memoryOf(pid) {
  if (process.platform !== 'linux') return undefined;
  try {
    const kilobytes = Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    return childrenOf(pid).reduce((sum, child) => sum + memoryOf(child), kilobytes / 1024);
  } catch {
    // It has just ended.
    return 0;
  }
}

function childrenOf(pid) {
  const threads = readdirSync(`/proc/${pid}/task`);
  return threads.flatMap((thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? []);
}

/** The most that `memoryOf` sees until the child exits. Looking takes time, so this run must not be timed. */
export async function peakMemoryOf(child) {
  if (process.platform !== 'linux') return undefined;
  let peak = 0;
  while (child.exitCode === null && child.signalCode === null) {
    peak = Math.max(peak, memoryOf(child.pid));
    await setTimeout(5);
  }
  return peak;
}
