import type BetterSqlite3 from 'better-sqlite3';
import type { DataSource } from 'typeorm';
import { Gate } from '../../concurrency/gate.js';
import type { SqliteSettings } from '../../config/database-url.js';
import { SQLITE } from '../dialect.js';
import { DATABASE_BUSY, type Driver } from '../driver.js';
import type { Access, Effort, OpenTransaction } from '../transaction.js';
import { SqliteConnection } from './sqlite-connection.js';
import { SqliteThreads } from './sqlite-threads.js';
import { SqliteTransaction } from './sqlite-transaction.js';

/**
 * TypeORM gives every caller the same SQLite connection, where overlapping transactions would silently
 * merge. So transactions take turns, and readers have a second connection that never sees an open write.
 */
export class SqliteDriver implements Driver {
  readonly dialect = SQLITE;
  readonly joinsSubjects = true;
  readonly readers = new Gate({ width: 1, maxWaiting: 2000, maxWaitMs: 5000, refusal: DATABASE_BUSY });
  // The wait outlasts the largest import, which holds the file's only write lock.
  readonly writers = new Gate({ width: 1, maxWaiting: 2000, maxWaitMs: 60_000, refusal: DATABASE_BUSY });
  readonly longReaders = new Gate({ width: 3, maxWaiting: 2000, maxWaitMs: 10_000, refusal: DATABASE_BUSY });
  private readonly threads: SqliteThreads;
  private readonly reading: SqliteConnection;
  private readonly writing: SqliteConnection;

  /** Leaves everything in the file itself, even if another program has it open. */
  private readonly checkpoint = (): void => {
    try {
      this.reading.rollBack();
      this.reading.run('PRAGMA busy_timeout = 1000');
      this.reading.run('PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // On a full disk the WAL stays, and nothing is lost.
    }
  };

  constructor(
    readonly dataSource: DataSource,
    { file }: SqliteSettings,
  ) {
    const { databaseConnection } = dataSource.driver as unknown as {
      databaseConnection: BetterSqlite3.Database;
    };
    this.writing = new SqliteConnection(databaseConnection);
    // Not read-only: it is the last to close, and must then fold the WAL back into the file.
    this.reading = SqliteConnection.open(file);
    this.threads = new SqliteThreads(file);
    // For a stop that has given up waiting for its requests.
    process.once('exit', this.checkpoint);
  }

  begin(access: Access, countStatement: () => void, effort: Effort): Promise<OpenTransaction> {
    if (effort === 'long') return Promise.resolve(this.threads.begin(access, countStatement));
    const connection = access === 'write' ? this.writing : this.reading;
    return Promise.resolve(new SqliteTransaction(connection, access, countStatement));
  }

  async migrateAlone(migrate: () => Promise<void>): Promise<void> {
    await this.dataSource.query('PRAGMA busy_timeout = 600000');
    await this.dataSource.query('BEGIN IMMEDIATE');
    // On failure the connection is closed, which rolls back.
    await migrate();
    await this.dataSource.query('COMMIT');
  }

  async close(): Promise<void> {
    process.off('exit', this.checkpoint);
    await this.threads.close();
    if (this.dataSource.isInitialized) await this.dataSource.destroy();
    this.checkpoint();
    this.reading.close();
  }
}
