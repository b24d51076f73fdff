import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Transaction } from './transaction.js';

type Placed<Row> = Row & { place: number };

/**
 * Finds one row by a key. The keys that are asked of one transaction together take a single statement, which
 * costs little more for sixteen of them than for one.
 */
export class Lookup<Key extends Record<string, string | null>, Row> {
  private readonly unsent = new WeakMap<Transaction, { keys: Key[]; rows: Promise<Placed<Row>[]> }>();

  /** `joins` follows a table `k`, which has a row for each key and a column for each of its properties. */
  constructor(
    private readonly columns: Sql,
    private readonly joins: Sql,
  ) {}

  async find(transaction: Transaction, key: Key): Promise<Row | undefined> {
    const { keys, rows } = this.unsent.get(transaction) ?? this.gather(transaction);
    const place = keys.push(key) - 1;
    return (await rows).find((row) => row.place === place);
  }

  private gather(transaction: Transaction): { keys: Key[]; rows: Promise<Placed<Row>[]> } {
    const keys: Key[] = [];
    const rows = Promise.resolve().then(() => {
      this.unsent.delete(transaction);
      return transaction.query<Placed<Row>>(
        sql`SELECT k.place, ${this.columns} FROM (${join(rowsOf(keys), ' UNION ALL ')}) k ${this.joins}`,
      );
    });
    this.unsent.set(transaction, { keys, rows });
    return { keys, rows };
  }
}

/** The first row of a union names its columns. */
function rowsOf(keys: Record<string, string | null>[]): Sql[] {
  const names = Object.keys(keys[0] ?? {});
  return keys.map((key, place) => {
    const cells = names.map((name) => (place === 0 ? sql`${key[name]} AS ${raw(name)}` : key[name]));
    return sql`SELECT ${place} AS place, ${join(cells)}`;
  });
}
