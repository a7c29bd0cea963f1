import { setFlagsFromString } from 'node:v8';

/** Fits V8 to the work: one short build, or a long watch. */
export function tuneEngine(watching: boolean): void {
  // Left alone, the heap would keep the garbage of hundreds of edits.
  if (watching) setFlagsFromString('--heap-growing-percent=20');
  // Node 20 has only its slowest optimizer, which in one build repays its cost on just the hottest code.
  else if (process.version.startsWith('v20.')) setFlagsFromString('--interrupt-budget=1000000');
}
