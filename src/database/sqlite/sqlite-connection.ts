import BetterSqlite3 from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import type { Sql } from 'sql-template-tag';
import { objectsWith, Rows } from '../rows.js';
import type { Access } from '../transaction.js';

/** With `times`, it is run that often, each time with the next share of the values. */
export type Statement = [text: string, values?: unknown[], times?: number];

/** Rows are inserted one by one. For a statement with many, SQLite would keep a copy of each page that it changes. */
export function statementOf({ strings, values }: Sql): Required<Statement> {
  const [rows] = values;
  if (!(rows instanceof Rows)) return [strings.join('?'), values, 1];
  const bound: unknown[] = [];
  for (const row of rows.cells) for (const place of rows.places) bound.push(row[place]);
  return [strings.join(`(${rows.places.map(() => '?').join()})`), bound, rows.cells.length];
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

  run(text: string, values: unknown[] = [], times = 1): Result {
    const { statement, columns } = this.statements.memo(text);
    if (statement.reader) return { columns, rows: statement.all(values) };
    const share = values.length / times;
    for (let time = 0; time < times; time++) statement.run(values.slice(time * share, (time + 1) * share));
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
