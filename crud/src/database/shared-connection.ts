import { setTimeout as sleep } from 'node:timers/promises';
import type { DataSource, Driver, QueryRunner } from 'typeorm';

const BUSY_TIMEOUT_MS = 10_000;

/**
 * SQLite has one connection, so any statement that is sent while a transaction is open becomes part of it.
 * This gives our transactions the connection to themselves: all other statements wait until they end.
 */
export class SharedConnection {
  /** Keeps our transaction state apart from that of the runner that the rest of the app shares. */
  private readonly own: QueryRunner;
  /** Pending while one of our transactions is open. */
  private held?: Promise<void>;
  private readonly running = new Set<Promise<unknown>>();

  constructor(
    dataSource: DataSource,
    private readonly shared: QueryRunner,
    private readonly isInOwnTransaction: () => boolean,
  ) {
    this.own = new (shared.constructor as new (driver: Driver) => QueryRunner)(dataSource.driver);
    Object.assign(this.own, { manager: dataSource.createEntityManager(this.own) });
    // With sql.js, release() may save the database, which reopens it and so ends any transaction.
    Object.assign(shared, { query: this.gate(shared.query), release: this.gate(shared.release) });
  }

  async use<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    const deadline = Date.now() + BUSY_TIMEOUT_MS;
    while (this.held || this.shared.isTransactionActive) {
      if (!this.held && Date.now() > deadline) {
        throw busy('To write inside a transaction of your own, pass its manager: service.create(values, { manager }).');
      }
      await (this.held ?? sleep(1));
    }
    const release = this.hold();
    try {
      await Promise.allSettled(this.running);
      return await work(this.own);
    } finally {
      release();
    }
  }

  private hold(): () => void {
    let release = () => {};
    this.held = new Promise((resolve, reject) => {
      const hint = 'A function hook must not wait for another request, which is waiting for it.';
      const timer = setTimeout(() => reject(busy(hint)), BUSY_TIMEOUT_MS);
      release = () => {
        clearTimeout(timer);
        this.held = undefined;
        resolve();
      };
    });
    // The timeout is for those who wait, and there may be none.
    this.held.catch(() => {});
    return release;
  }

  private gate<Args extends unknown[], T>(method: (...args: Args) => Promise<T>) {
    return async (...args: Args): Promise<T> => {
      while (this.held && !this.isInOwnTransaction()) await this.held;
      const result = method.apply(this.shared, args);
      this.running.add(result);
      try {
        return await result;
      } finally {
        this.running.delete(result);
      }
    };
  }
}

function busy(hint: string): Error {
  return new Error(`A transaction has held SQLite's only connection for ${BUSY_TIMEOUT_MS / 1000} s. ${hint}`);
}
