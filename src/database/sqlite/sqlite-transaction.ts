import type { Sql } from 'sql-template-tag';
import { Pacer } from '../../concurrency/pacer.js';
import { SQLITE } from '../dialect.js';
import type { Access, OpenTransaction } from '../transaction.js';
import {
  beginning,
  objectsIn,
  type SqliteConnection,
  type Statement,
  statementOf,
} from './sqlite-connection.js';
import { translateSqliteError } from './sqlite-errors.js';

/** Short work, on the main thread. */
export class SqliteTransaction implements OpenTransaction {
  readonly dialect = SQLITE;
  private readonly pacer = new Pacer();
  private ended = false;
  /** SQLite may have rolled back, so nothing may run or commit after it. */
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly connection: SqliteConnection,
    private readonly access: Access,
    private readonly countStatement: () => void,
  ) {
    for (const [text] of beginning(access)) this.run(text);
  }

  async query<Row>(statement: Sql): Promise<Row[]> {
    // The connection may by now be in someone else's transaction.
    if (this.ended) throw new Error('The transaction has ended.');
    this.countStatement();
    const rows = this.run(...statementOf(statement)) as Row[];
    // Writes that share a commit must not shut out the readers.
    if (this.access === 'write') await this.pacer.pace();
    return rows;
  }

  async execute(statement: Sql): Promise<void> {
    await this.query(statement);
  }

  async commit(): Promise<void> {
    try {
      this.run('COMMIT');
    } finally {
      await this.abandon();
    }
  }

  abandon(): Promise<void> {
    this.ended = true;
    this.connection.rollBack();
    return Promise.resolve();
  }

  private run(...statement: Statement): unknown[] {
    if (this.failure) throw this.failure.error;
    try {
      return objectsIn(this.connection.run(...statement));
    } catch (error) {
      this.failure = { error: translateSqliteError(error) };
      throw this.failure.error;
    }
  }
}
