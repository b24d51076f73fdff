import sql, { join, raw, Sql } from 'sql-template-tag';
import type { Dialect } from './dialect.js';
import type { Transaction } from './transaction.js';

type Placed<Row> = Row & { place: number };

/** In a `Lookup`'s SQL, stands for a property of the key. */
export const keyPart = (name: string): Sql => sql`${name}`;

/**
 * Finds one row by a key. The keys that are asked of one transaction together take a single statement, which
 * costs little more for sixteen of them than for one.
 */
export class Lookup<Key extends Record<string, string | null>, Row> {
  private readonly unsent = new WeakMap<Transaction, { keys: Key[]; rows: Promise<Placed<Row>[]> }>();
  private readonly forOne: Sql;
  /** Follows a table `k`, which has a row for each key. */
  private readonly forMany: Sql;

  /** `source` is what follows FROM. It has no values but those of `keyPart`. */
  constructor(
    { joinInOrder }: Dialect,
    private readonly columns: Sql,
    source: Sql,
  ) {
    this.forOne = sql`SELECT 0 AS place, ${columns} FROM ${source}`;
    this.forMany = sql`${joinInOrder} ${filled(source, (name) => raw(`k.${name}`))}`;
  }

  async find(transaction: Transaction, key: Key): Promise<Row | undefined> {
    const { keys, rows } = this.unsent.get(transaction) ?? this.gather(transaction);
    const place = keys.push(key) - 1;
    return (await rows).find((row) => row.place === place);
  }

  private gather(transaction: Transaction): { keys: Key[]; rows: Promise<Placed<Row>[]> } {
    const keys: Key[] = [];
    const rows = Promise.resolve().then(() => {
      this.unsent.delete(transaction);
      return transaction.query<Placed<Row>>(this.statementFor(keys));
    });
    this.unsent.set(transaction, { keys, rows });
    return { keys, rows };
  }

  /** For one key, MySQL would take longer to make the table `k` than to find the row. */
  private statementFor(keys: Key[]): Sql {
    if (keys.length === 1) return filled(this.forOne, (name) => keys[0]?.[name]);
    return sql`SELECT k.place, ${this.columns} FROM (${join(rowsOf(keys), ' UNION ALL ')}) k ${this.forMany}`;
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
  return keys.map((key, place) => {
    const cells = names.map((name) => (place === 0 ? sql`${key[name]} AS ${raw(name)}` : key[name]));
    return sql`SELECT ${place} AS place, ${join(cells)}`;
  });
}
