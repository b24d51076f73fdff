import { Problem } from '../../common/problems/problem.js';
import type { Driver } from './driver.js';
import { type MigrationRow, SchemaState } from './schema-state.js';
import type { Statement, Transaction } from './transaction.js';

const READ_CHECK: Statement = { sql: 'SELECT name FROM migrations', values: [] };

const SCHEMA_CHANGED = 'The database is being upgraded, or is for another version. Send the request again.';

/** Keeps a running process off a schema that another version is migrating, or has migrated. */
export class SchemaGuard {
  /** What the latest check found. */
  private hasChanged = false;
  /**
   * A write keeps a shared lock on the rows until it ends, and a migration waits for those locks. A read that locks
   * also takes no snapshot, which must not be older than the library's lock.
   */
  readonly writeCheck: Statement;

  constructor(
    private readonly driver: Driver,
    private readonly read: (work: (transaction: Transaction) => Promise<void>) => Promise<void>,
  ) {
    this.writeCheck = { sql: `${READ_CHECK.sql} ${driver.dialect.forShare.sql}`, values: [] };
  }

  readonly checkIn = async (transaction: Transaction): Promise<void> => {
    const rows = await transaction.query<MigrationRow>(
      transaction.access === 'write' ? this.writeCheck : READ_CHECK,
    );
    this.hasChanged = !new SchemaState(this.driver.dataSource, rows).isCurrent;
    if (this.hasChanged) throw Problem.unavailable(SCHEMA_CHANGED);
  };

  check(): Promise<void> {
    return this.read(this.checkIn);
  }

  /** Refuses the work once a change has been noticed, for as long as it lasts. */
  async protect<T>(work: () => Promise<T>): Promise<T> {
    if (this.hasChanged) await this.check();
    try {
      return await work();
    } catch (error) {
      // A statement that no longer fits the schema can be the first sign.
      if (!(error instanceof Problem)) await this.check().catch(() => undefined);
      throw this.hasChanged && !isUnavailable(error) ? Problem.unavailable(SCHEMA_CHANGED, error) : error;
    }
  }
}

const isUnavailable = (error: unknown): boolean => error instanceof Problem && error.code === 'unavailable';
