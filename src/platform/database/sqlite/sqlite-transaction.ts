import { Pacer } from '../../../common/async/pacer.js';
import { SQLITE } from '../dialect.js';
import type { Access, OpenTransaction, Result, Statement, StatementObserver } from '../transaction.js';
import { beginning, bind, type BoundStatement, type SqliteConnection } from './sqlite-connection.js';
import { translateSqliteError } from './sqlite-errors.js';

/** Short work, on the main thread. */
export class SqliteTransaction implements OpenTransaction {
  readonly dialect = SQLITE;
  private readonly pacer = new Pacer();
  private ended = false;
  /** After a failure SQLite may have rolled back, so nothing more may run or commit. */
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly connection: SqliteConnection,
    readonly access: Access,
    private readonly observe: StatementObserver,
  ) {
    for (const statement of beginning(access)) this.runNow(statement);
  }

  async run(statement: Statement): Promise<Result> {
    // The connection may by now be in someone else's transaction.
    if (this.ended) throw new Error('The transaction has ended.');
    this.observe(statement);
    const result = this.runNow(bind(statement));
    // A group commit of many writes must not keep reads waiting.
    if (this.access === 'write') await this.pacer.pace();
    return result;
  }

  query<Row>(statement: Statement): Promise<Row[]> {
    return this.run(statement) as Promise<Row[]>;
  }

  async execute(statement: Statement): Promise<void> {
    await this.run(statement);
  }

  async commit(): Promise<void> {
    try {
      this.runNow(['COMMIT']);
    } finally {
      await this.rollback();
    }
  }

  rollback(): Promise<void> {
    this.ended = true;
    this.connection.rollback();
    return Promise.resolve();
  }

  private runNow(statement: BoundStatement): Result {
    if (this.failure) throw this.failure.error;
    try {
      return this.connection.run(...statement);
    } catch (error) {
      this.failure = { error: translateSqliteError(error) };
      throw this.failure.error;
    }
  }
}
