import BetterSqlite3 from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { type Access, type Result, Rows, type Statement } from '../transaction.js';

/** A statement in a form that can be sent to a thread. It runs once for each list of values. */
export type BoundStatement = [text: string, runs?: unknown[][]];

/** Rows are inserted one by one. For a statement with many, SQLite would keep a copy of each page that it changes. */
export function bind({ sql, values }: Statement): Required<BoundStatement> {
  const [rows] = values;
  if (!(rows instanceof Rows)) return [sql, [values.map(bindable)]];
  return [sql.replace('?', `(${rows.cells[0]?.map(() => '?').join() ?? ''})`), rows.cells];
}

/** SQLite has no booleans, and TypeORM passes them on as they are. */
const bindable = (value: unknown): unknown => (typeof value === 'boolean' ? Number(value) : value);

/** SQLite would wait for another process's lock by blocking its thread; a retry waits without that. */
export const beginning = (access: Access): BoundStatement[] =>
  access === 'write' ? [['PRAGMA busy_timeout = 0'], ['BEGIN IMMEDIATE']] : [['BEGIN']];

export function configure(native: BetterSqlite3.Database): void {
  // The default under WAL acknowledges a commit before it is on disk.
  native.pragma('synchronous = FULL');
  native.pragma('journal_size_limit = 67108864');
}

/** A connection with its prepared statements. */
export class SqliteConnection {
  private readonly native: BetterSqlite3.Database;
  private readonly statements = new LRUCache<string, BetterSqlite3.Statement>({
    max: 500,
    maxSize: 500_000,
    sizeCalculation: (_statement, text) => text.length,
    memoMethod: (text) => this.native.prepare(text),
  });

  constructor(file: string) {
    this.native = new BetterSqlite3(file, { fileMustExist: true });
    configure(this.native);
    // Otherwise each statement that changes many rows writes a journal of its own to a file.
    this.native.pragma('temp_store = MEMORY');
  }

  run(text: string, runs: unknown[][] = [[]]): Result {
    const statement = this.statements.memo(text);
    if (statement.reader) return statement.all(runs[0]);
    const result = { affectedRows: 0, insertId: 0 };
    for (const values of runs) {
      const { changes, lastInsertRowid } = statement.run(values);
      result.affectedRows += changes;
      result.insertId = Number(lastInsertRowid);
    }
    return result;
  }

  /** After some failures SQLite has already rolled back. */
  rollback(): void {
    if (this.native.inTransaction) this.run('ROLLBACK');
  }

  close(): void {
    this.native.close();
  }
}
