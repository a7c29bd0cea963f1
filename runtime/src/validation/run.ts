import { MAX_DEPTH } from './limits';
import type { Node } from './node';

/** Where input comes from. All but `json` carry every scalar as text. */
export type Source = 'json' | 'query' | 'path' | 'header' | 'form';

export type Path = (string | number)[];

export interface Fault {
  path: Path;
  expected: string;
  received: string;
  message: string | undefined;
}

/** The state of one check of one input. */
export class Run {
  readonly faults: Fault[] = [];
  readonly path: Path = [];
  /** True once nothing more can be learned: the list is full, or a trial has failed. */
  stopped = false;
  /** True while a union tries a member, whose faults are not the input's. */
  isTrial = false;
  isTooDeep = false;
  /** The depth of a lone value that is being read as a list of one. */
  wrappedAt = -1;
  /** The message of the nearest enclosing type that has one. */
  message: string | undefined;
  /** What trials found, so that overlapping recursive unions read each value once. */
  verdicts: Map<Node, Map<object, unknown>> | undefined;
  merges: Map<object, Map<object, unknown>> | undefined;

  constructor(
    readonly source: Source,
    private readonly limit: number,
  ) {}

  /** Records a fault at the current path, and returns the value so that the rules of its holder can still be tried. */
  fail(expected: string, value: unknown, message?: string, received = kindOf(value)): unknown {
    if (this.stopped) return value;
    if (!this.isTrial) {
      this.faults.push({ path: this.path.slice(), expected, received, message: message ?? this.message });
    }
    this.stopped = this.isTrial || this.faults.length >= this.limit;
    return value;
  }

  failAt(key: string, expected: string, value: unknown, message?: string): void {
    this.path.push(key);
    this.fail(expected, value, message);
    this.path.pop();
  }

  /** Ends the whole run, even from within a trial. */
  failTooDeep(value: unknown): unknown {
    const expected = `at most ${MAX_DEPTH} levels of nesting`;
    this.faults.push({ path: this.path.slice(), expected, received: 'more', message: undefined });
    this.isTooDeep = this.stopped = true;
    return value;
  }
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** The inner map of a two-level cache. */
export function entriesFor<Key, Value>(cache: Map<Key, Map<object, Value>>, key: Key): Map<object, Value> {
  let entries = cache.get(key);
  if (!entries) {
    entries = new Map();
    cache.set(key, entries);
  }
  return entries;
}
