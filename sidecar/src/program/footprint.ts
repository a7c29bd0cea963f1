// Both processes favour throughput by default, and take about twice the memory that a build needs.
import { setFlagsFromString } from 'node:v8';

/** To be called before the compiler starts, which inherits the environment. */
export function limitFootprint(): void {
  process.env.GOGC ??= '50';
  setFlagsFromString('--heap-growing-percent=20');
}

/** One build is over before V8's optimizer has earned its memory, and the core that it takes from the compiler. */
export function optimizeHotCode(wanted: boolean): void {
  setFlagsFromString(wanted ? '--turbofan' : '--no-turbofan');
}
