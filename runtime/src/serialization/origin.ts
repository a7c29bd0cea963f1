import type { Fields } from './fit';

/** What a copy was made from. */
export interface Origin {
  source: Fields;
  declares(key: string): boolean;
  /** Cuts a value to the declared type of a field. */
  cut(key: string, value: unknown): unknown;
  /** Where the copy holds what toJSON() gave: copies the instance itself. */
  withoutToJSON: (() => Fields) | undefined;
}

class Adopter {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: a subclass then puts its private fields on the target.
    return target;
  }
}

/** Keeps a copy's origin in a private field, which is as hidden as a WeakMap's entry and far cheaper to collect. */
export class Origins extends Adopter {
  readonly #origin: Origin;

  private constructor(copy: object, origin: Origin) {
    super(copy);
    this.#origin = origin;
  }

  /** Once for each copy. */
  static set(copy: object, origin: Origin): void {
    new Origins(copy, origin);
  }

  static get(value: unknown): Origin | undefined {
    return typeof value === 'object' && value !== null && #origin in value ? value.#origin : undefined;
  }
}
