import type { EntityManager, QueryRunner } from 'typeorm';

/** How long a commit waits for work that a hook started and did not await. */
const STRAGGLER_TIMEOUT_MS = 5000;

/** One open transaction or savepoint, and the work that has joined it. */
export class Transaction {
  private open = true;
  private readonly guests = new Set<Promise<unknown>>();
  private lastNested: Promise<unknown> = Promise.resolve();

  constructor(
    readonly runner: QueryRunner,
    private readonly parent?: Transaction,
  ) {}

  get manager(): EntityManager {
    return this.runner.manager;
  }

  /** The transaction that work begun in this one belongs to by now, if any. */
  innermostOpen(): Transaction | undefined {
    return this.open ? this : this.parent?.innermostOpen();
  }

  /** The runner, for code that will release it as if it were its own. */
  lend(): QueryRunner {
    let giveBack = () => {};
    this.admit(new Promise<void>((resolve) => (giveBack = resolve)));
    const release = async () => giveBack();
    return new Proxy(this.runner, { get: (runner, key) => (key === 'release' ? release : Reflect.get(runner, key)) });
  }

  /** Runs nested writes one after another, since savepoints on one connection cannot overlap. */
  nest<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastNested.then(work);
    this.lastNested = result.catch(() => {});
    this.admit(this.lastNested);
    return result;
  }

  /** Lets the work that has joined finish. Later work gets a connection of its own. */
  async close(): Promise<void> {
    if (this.guests.size > 0) {
      let timer: NodeJS.Timeout | undefined;
      const timeout = new Promise((resolve) => (timer = setTimeout(resolve, STRAGGLER_TIMEOUT_MS, true)));
      let timedOut: unknown = false;
      while (this.guests.size > 0 && timedOut !== true) timedOut = await Promise.race([timeout, ...this.guests]);
      clearTimeout(timer);
    }
    this.open = false;
  }

  private admit(guest: Promise<unknown>): void {
    const admitted: Promise<void> = guest.then(() => void this.guests.delete(admitted));
    this.guests.add(admitted);
  }
}
