import { DataSource, type QueryRunner } from 'typeorm';
import { Semaphore } from '../../../common/async/semaphore.js';
import type { MysqlSettings } from '../../config/database-url.js';
import { MYSQL } from '../dialect.js';
import { DATABASE_BUSY, type Driver } from '../driver.js';
import type { Access, OpenTransaction, StatementObserver } from '../transaction.js';
import { FailoverDetector } from './failover-detector.js';
import { withMigrationLease } from './migration-lease.js';
import { mysqlOptions, POOL_SIZE } from './mysql-options.js';
import { MysqlPool } from './mysql-pool.js';
import { setUpForReading, setUpForWriting, withSchemaSession } from './mysql-session.js';
import { MysqlTransaction } from './mysql-transaction.js';
import { createTurnsTable, WriteTurn } from './write-turns.js';

const POOL_LIMITS = { concurrency: POOL_SIZE, maxWaiting: 1000, maxWaitMs: 5000, refusal: DATABASE_BUSY };

export class MysqlDriver implements Driver {
  readonly dialect = MYSQL;
  readonly readSlots = new Semaphore(POOL_LIMITS);
  readonly writeSlots = new Semaphore(POOL_LIMITS);
  private readonly halfOfReadSlots = new Semaphore({ ...POOL_LIMITS, concurrency: POOL_SIZE / 2 });
  readonly longReadSlots = {
    run: <T>(work: () => Promise<T>) => this.halfOfReadSlots.run(() => this.readSlots.run(work)),
  };
  readonly turnFor: Driver['turnFor'];
  private readonly failover = new FailoverDetector();
  private readonly readingPool: MysqlPool;
  private readonly writingPool: MysqlPool;

  private constructor(
    readonly dataSource: DataSource,
    private readonly readingSource: DataSource,
    /** On Galera, locks are local to a node. */
    private readonly clustered: boolean,
  ) {
    this.turnFor = clustered ? (subject, query) => new WriteTurn(query, subject) : undefined;
    this.readingPool = new MysqlPool(readingSource, this.failover, (send) =>
      setUpForReading(send, clustered),
    );
    this.writingPool = new MysqlPool(dataSource, this.failover, (send) => setUpForWriting(send, clustered));
  }

  static async open(dataSource: DataSource, settings: MysqlSettings): Promise<MysqlDriver> {
    const ask = (statement: string): Promise<{ Value: string }[]> =>
      withSchemaSession(dataSource, false, (runner) => runner.query(statement));
    const [wsrep] = await ask("SHOW VARIABLES LIKE 'wsrep_on'");
    const clustered = wsrep?.Value === 'ON';
    if (clustered) await withSchemaSession(dataSource, clustered, createTurnsTable);
    const readingSource = await new DataSource(mysqlOptions(settings)).initialize();
    return new MysqlDriver(dataSource, readingSource, clustered);
  }

  get readOnly(): boolean {
    return this.failover.readOnly;
  }

  async begin(access: Access, observe: StatementObserver): Promise<OpenTransaction> {
    const connection = await (access === 'write' ? this.writingPool : this.readingPool).borrow(access);
    // Galera can roll a transaction back between two statements of one round trip, and run the next outside it.
    return new MysqlTransaction(connection, access, observe, this.clustered && access === 'write');
  }

  withMigrationLock(migrate: (runner: QueryRunner) => Promise<void>): Promise<void> {
    return withMigrationLease(
      (statement, values) =>
        withSchemaSession(this.readingSource, this.clustered, (runner) => runner.query(statement, values)),
      () => withSchemaSession(this.dataSource, this.clustered, migrate),
    );
  }

  async close(): Promise<void> {
    const open = [this.readingSource, this.dataSource].filter((source) => source.isInitialized);
    // A connection that is already dead fails to say goodbye, and is closed all the same.
    await Promise.allSettled(open.map((source) => source.destroy()));
  }
}
