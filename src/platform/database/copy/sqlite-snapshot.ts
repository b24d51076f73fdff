import BetterSqlite3 from 'better-sqlite3';
import type { DataSource } from 'typeorm';
import { describeDatabase, type SqliteSettings } from '../../config/database-url.js';
import { StartupError } from '../../config/startup-error.js';
import { type MigrationRow, SchemaState } from '../schema-state.js';

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** One state of a SQLite file, which others may go on writing to. It changes nothing in the file. */
export class SqliteSnapshot {
  readonly tables: string[];
  private readonly native: BetterSqlite3.Database;
  private readonly version: unknown;

  constructor(private readonly settings: SqliteSettings) {
    this.native = this.explained(() => new BetterSqlite3(settings.file, { fileMustExist: true }));
    this.version = this.explained(() => {
      // A connection that is opened read-only would leave the WAL's files behind.
      this.native.exec('PRAGMA query_only = ON; BEGIN');
      return this.column('PRAGMA data_version')[0];
    });
    this.tables = this.column(
      "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'",
    ) as string[];
  }

  /** Throws unless the file has this program's schema, and every reference in it holds. */
  assertFits(dataSource: DataSource): void {
    this.explained(() => {
      if (!this.tables.includes('migrations')) throw new Error("it is not a database of Carrel's.");
      const rows = this.native.prepare<[], MigrationRow>('SELECT name FROM migrations').all();
      const state = new SchemaState(dataSource, rows);
      state.assertKnown();
      // Migrating it here would break an older version that is still serving it.
      if (!state.isCurrent)
        throw new Error('it has an older format. Stop the old version, and run "carrel migrate" first.');
      const broken = this.native
        .prepare<[], { table: string; parent: string }>('PRAGMA foreign_key_check')
        .get();
      if (broken) throw new Error(`a row of ${broken.table} refers to one that ${broken.parent} lacks.`);
    });
  }

  count(table: string): number {
    return this.explained(() => this.column(`SELECT COUNT(*) FROM ${quoted(table)}`)[0] as number);
  }

  /** Reads one row at a time. */
  *rows(table: string, columns: string[], order: string[]): Generator<unknown[]> {
    const select = `SELECT ${columns.map(quoted).join()} FROM ${quoted(table)} ORDER BY ${order.map(quoted).join()}`;
    try {
      yield* this.native.prepare<[], unknown[]>(select).raw().iterate();
    } catch (error) {
      throw this.failure(error);
    }
  }

  /** The highest id that the table has ever generated. Its row may be gone. */
  lastGeneratedId(table: string): number | undefined {
    return this.column('SELECT seq FROM sqlite_sequence WHERE name = ?', table)[0] as number | undefined;
  }

  /** Ends the snapshot, and tells whether anything has been written since it began. */
  end(): boolean {
    this.native.exec('COMMIT');
    return this.column('PRAGMA data_version')[0] !== this.version;
  }

  close(): void {
    this.native.close();
  }

  private column(statement: string, ...values: string[]): unknown[] {
    return this.native.prepare(statement).pluck().all(values);
  }

  private explained<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.failure(error);
    }
  }

  private failure(error: unknown): StartupError {
    return new StartupError(
      `Cannot copy the ${describeDatabase(this.settings)}: ${(error as Error).message}`,
    );
  }
}
