import BetterSqlite3 from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import type { Sql } from 'sql-template-tag';
import { objectsWith, Rows } from '../rows.js';
import type { Access } from '../transaction.js';

export type Statement = [text: string, values?: unknown[]];

export function statementOf({ strings, values }: Sql): Required<Statement> {
  let text = strings[0] ?? '';
  const bound: unknown[] = [];
  for (const [index, value] of values.entries()) {
    if (value instanceof Rows) {
      for (const row of value.cells) bound.push(...row);
      const marks = `(${value.cells[0]?.map(() => '?').join() ?? ''})`;
      text += `${marks},`.repeat(value.cells.length - 1) + marks;
    } else {
      bound.push(value);
      text += '?';
    }
    text += strings[index + 1] ?? '';
  }
  return [text, bound];
}

/** Rows as lists take the driver half the time that objects do, and a third to pass to another thread. */
export interface Result {
  /** Their names, as JSON. */
  columns: string;
  rows: unknown[][];
}

const makers = new LRUCache<string, (values: unknown[]) => object>({
  max: 500,
  memoMethod: (columns) => objectsWith(JSON.parse(columns) as string[]),
});

export const objectsIn = ({ columns, rows }: Result): object[] =>
  rows.length === 0 ? [] : rows.map(makers.memo(columns));

interface Prepared {
  statement: BetterSqlite3.Statement<unknown[], unknown[]>;
  columns: string;
}

/** SQLite would wait for another process's lock by blocking its thread; a retry waits without that. */
export const beginning = (access: Access): Statement[] =>
  access === 'write' ? [['PRAGMA busy_timeout = 0'], ['BEGIN IMMEDIATE']] : [['BEGIN']];

export function configure(native: BetterSqlite3.Database): void {
  // The default under WAL acknowledges a commit before it is on disk.
  native.pragma('synchronous = FULL');
  native.pragma('journal_size_limit = 67108864');
}

/** A connection with its prepared statements. */
export class SqliteConnection {
  private readonly statements = new LRUCache<string, Prepared>({
    max: 500,
    maxSize: 500_000,
    sizeCalculation: (_prepared, text) => text.length,
    memoMethod: (text) => this.prepare(text),
  });

  constructor(private readonly native: BetterSqlite3.Database) {}

  static open(file: string): SqliteConnection {
    const native = new BetterSqlite3(file, { fileMustExist: true });
    configure(native);
    // Or each statement of many rows writes its own journal to a file.
    native.pragma('temp_store = MEMORY');
    return new SqliteConnection(native);
  }

  run(text: string, values: unknown[] = []): Result {
    const { statement, columns } = this.statements.memo(text);
    if (statement.reader) return { columns, rows: statement.all(values) };
    statement.run(values);
    return { columns, rows: [] };
  }

  /** After some failures SQLite has already rolled back. */
  rollBack(): void {
    if (this.native.inTransaction) this.run('ROLLBACK');
  }

  close(): void {
    this.native.close();
  }

  private prepare(text: string): Prepared {
    const statement = this.native.prepare<unknown[], unknown[]>(text);
    const columns = statement.reader ? statement.raw().columns() : [];
    return { statement, columns: JSON.stringify(columns.map(({ name }) => name)) };
  }
}
