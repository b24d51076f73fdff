import sql, { join, raw, Sql } from 'sql-template-tag';
import type { Dialect } from './dialect.js';
import type { Transaction } from './transaction.js';

/** `lookupIndex` tells which key a row was found for. */
type Indexed<Row> = Row & { lookupIndex: number };

/** In a `Lookup`'s SQL, stands for a property of the key. */
export const keyPart = (name: string): Sql => sql`${name}`;

/**
 * Finds one row by a key, as a DataLoader does: the keys that one transaction is asked for at the same time are
 * read by a single statement, which costs little more for sixteen of them than for one.
 */
export class Lookup<Key extends Record<string, string | null>, Row> {
  private readonly unsent = new WeakMap<Transaction, { keys: Key[]; rows: Promise<Indexed<Row>[]> }>();
  private readonly forOne: Sql;
  /** Follows a table `k`, which has a row for each key. */
  private readonly forMany: Sql;

  /** `source` is what follows FROM. It has no values but those of `keyPart`. */
  constructor(
    { joinInOrder }: Dialect,
    private readonly columns: Sql,
    source: Sql,
  ) {
    this.forOne = sql`SELECT 0 AS lookupIndex, ${columns} FROM ${source}`;
    this.forMany = sql`${joinInOrder} ${filled(source, (name) => raw(`k.${name}`))}`;
  }

  async find(transaction: Transaction, key: Key): Promise<Row | undefined> {
    const { keys, rows } = this.unsent.get(transaction) ?? this.gather(transaction);
    const index = keys.push(key) - 1;
    return (await rows).find((row) => row.lookupIndex === index);
  }

  private gather(transaction: Transaction): { keys: Key[]; rows: Promise<Indexed<Row>[]> } {
    const keys: Key[] = [];
    const rows = Promise.resolve().then(() => {
      this.unsent.delete(transaction);
      return transaction.query<Indexed<Row>>(this.statementFor(keys));
    });
    this.unsent.set(transaction, { keys, rows });
    return { keys, rows };
  }

  /** For one key, MySQL would take longer to make the table `k` than to find the row. */
  private statementFor(keys: Key[]): Sql {
    if (keys.length === 1) return filled(this.forOne, (name) => keys[0]?.[name]);
    return sql`SELECT k.lookupIndex, ${this.columns} FROM (${join(rowsOf(keys), ' UNION ALL ')}) k ${this.forMany}`;
  }
}

function filled({ strings, values }: Sql, valueOf: (name: string) => unknown): Sql {
  return new Sql(
    strings,
    values.map((name) => valueOf(name as string)),
  );
}

/** The first row of a union names its columns. */
function rowsOf(keys: Record<string, string | null>[]): Sql[] {
  const names = Object.keys(keys[0] ?? {});
  return keys.map((key, index) => {
    const cells = names.map((name) => (index === 0 ? sql`${key[name]} AS ${raw(name)}` : key[name]));
    return sql`SELECT ${index} AS lookupIndex, ${join(cells)}`;
  });
}
