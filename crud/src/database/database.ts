import { AsyncLocalStorage } from 'node:async_hooks';
import type { DataSource, EntityManager, QueryRunner } from 'typeorm';
import { memoize } from '../objects';
import { SharedConnection } from './shared-connection';
import { Transaction } from './transaction';

/**
 * Runs writes in transactions that everything they call joins, injected repositories too. On a connection of
 * its own, a hook would wait for the rows that its own write has locked, or for a pool that such writes fill.
 */
export class Database {
  static readonly of = memoize((dataSource: DataSource) => new Database(dataSource));

  readonly isSqlite: boolean;
  private readonly storage = new AsyncLocalStorage<Transaction>();
  private openCount = 0;
  private readonly createRunner: DataSource['createQueryRunner'];
  private readonly connection?: SharedConnection;

  private constructor(readonly dataSource: DataSource) {
    this.createRunner = dataSource.createQueryRunner.bind(dataSource);
    dataSource.createQueryRunner = (mode) => this.current()?.lend() ?? this.createRunner(mode);
    // Only the SQLite drivers hand out one runner to all. A runner takes no connection until it is used.
    const runner = dataSource.driver.createQueryRunner('master');
    this.isSqlite = runner === dataSource.driver.createQueryRunner('master');
    if (this.isSqlite) this.connection = new SharedConnection(dataSource, runner, () => this.current() !== undefined);
  }

  /** The manager of the transaction that the caller runs in, or else the ordinary one. */
  get manager(): EntityManager {
    return this.current()?.manager ?? this.dataSource.manager;
  }

  /** Inside another transaction, ours or that of `within`, this makes a savepoint. */
  transact<T>(work: (manager: EntityManager) => Promise<T>, within?: EntityManager): Promise<T> {
    const parent = this.current();
    const given = within?.queryRunner;
    if (parent) return parent.nest(() => this.run(new Transaction(parent.runner, parent), work));
    if (given?.isTransactionActive) return this.run(new Transaction(given), work);
    const begin = (runner: QueryRunner) => this.run(new Transaction(runner), work);
    return this.connection ? this.connection.use(begin) : this.usePool(begin);
  }

  private current(): Transaction | undefined {
    return this.storage.getStore()?.innermostOpen();
  }

  private async usePool<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    const runner = this.createRunner('master');
    try {
      return await work(runner);
    } finally {
      await runner.release();
    }
  }

  private async run<T>(transaction: Transaction, work: (manager: EntityManager) => Promise<T>): Promise<T> {
    this.openCount++;
    try {
      return await transaction.manager.transaction(async (manager) => {
        const result = await this.storage.run(transaction, work, manager).finally(() => transaction.close());
        // After a failed statement that a hook caught, PostgreSQL answers COMMIT by rolling back in silence.
        if (this.dataSource.options.type === 'postgres') await manager.query('SELECT 1');
        return result;
      });
    } finally {
      // Before Node 24, an enabled storage slows every promise in the process, and so every read.
      if (--this.openCount === 0) this.storage.disable();
    }
  }
}
