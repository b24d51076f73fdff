import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import type { ObjectLiteral, Repository } from 'typeorm';
import { chunks } from '../concurrency/chunks.js';
import type { Conversion } from './columns.js';
import { blanksWith, Rows } from './rows.js';
import type { Transaction } from './transaction.js';

/** Keeps a statement, with its last row, under MySQL's packet size, and an update under SQLite's 32,766 values. */
const STATEMENT_WEIGHT = 500_000;
const VALUE_WEIGHT = 50;
/** A CASE is searched from its start for each row. */
const MAX_CASES = 500;

/** How many values one `IN (…)` is given. */
export const IN_LIST_SIZE = 1000;

/** An entity's stored properties. Its relations are optional, and so are left out. */
export type Row<Entity> = {
  [Name in keyof Entity as undefined extends Entity[Name] ? never : Name]: Entity[Name];
};

/** Reads and writes an entity's table in bulk, with the columns and conversions of its TypeORM metadata. */
export class Table<Entity extends ObjectLiteral> {
  readonly name: string;
  private readonly columns: string[];
  private readonly places: number[];
  private readonly key: string[];
  /** A row to fill in. */
  readonly blank: () => Row<Entity>;
  private readonly selected: { name: string; binary: boolean }[];
  private readonly transformers: Map<string, Conversion>;

  constructor({ metadata }: Repository<Entity>) {
    this.name = metadata.tableName;
    this.columns = metadata.columns.map((column) => column.databaseName);
    this.places = [...this.columns.keys()];
    this.blank = blanksWith(this.columns) as () => Row<Entity>;
    this.key = metadata.primaryColumns.map((column) => column.databaseName);
    this.selected = metadata.columns
      .filter((column) => column.isSelect && column.databaseName !== 'libraryId')
      .map((column) => ({ name: column.databaseName, binary: column.type === 'varbinary' }));
    this.transformers = new Map(
      metadata.columns.flatMap(({ databaseName, transformer }) =>
        transformer ? [[databaseName, transformer as Conversion] as const] : [],
      ),
    );
  }

  /** The list for a SELECT. `instead` may give a column another expression. */
  select(
    alias: string,
    without: string[] = [],
    instead: (column: string) => string | undefined = () => undefined,
  ): Sql {
    const expressions = this.selected
      .filter(({ name }) => !without.includes(name))
      .map(({ name, binary }) => {
        const expression = instead(name) ?? (binary ? `CAST(${alias}.${name} AS CHAR)` : undefined);
        return expression ? `${expression} AS ${name}` : `${alias}.${name}`;
      });
    return raw(expressions.join());
  }

  /** Converts the values of selected rows, in place. */
  read<Found extends object>(rows: Found[]): Found[] {
    for (const [name, transformer] of this.transformers) {
      for (const row of rows as Record<string, unknown>[])
        if (row[name] !== undefined) row[name] = transformer.from(row[name]);
    }
    return rows;
  }

  /** Gives the function that writes a column's stored value as JSON. */
  jsonWriterOf(column: string): (stored: never) => string {
    const conversion = this.transformers.get(column);
    if (!conversion) return plainJson;
    return conversion.toJson ?? ((stored) => JSON.stringify(conversion.from(stored)));
  }

  insert(transaction: Transaction, rows: Iterable<Row<Entity>>): Promise<void> {
    return this.write(transaction, rows, empty);
  }

  /** A row that exists takes the new values, but for the `kept` columns. */
  upsert(transaction: Transaction, rows: Iterable<Row<Entity>>, kept: string[] = []): Promise<void> {
    const others = this.columns.filter((column) => !this.key.includes(column) && !kept.includes(column));
    return this.write(transaction, rows, transaction.dialect.orUpdate(this.key, others));
  }

  /** Sets these columns of a library's rows, each found by its `id`. The other columns' indexes are left alone. */
  async update(
    transaction: Transaction,
    libraryId: number,
    rows: ({ id: string } & Partial<Row<Entity>>)[],
    columns: string[],
  ): Promise<void> {
    const all = this.valuesOf(rows, ['id', ...columns]);
    for (const chunk of chunks(all, STATEMENT_WEIGHT, (values) =>
      Math.max(weigh(values), STATEMENT_WEIGHT / MAX_CASES),
    )) {
      const assignments = columns.map((name, index) => sql`${raw(name)} = ${valueById(chunk, index + 1)}`);
      await transaction.execute(
        sql`UPDATE ${raw(this.name)} ${transaction.dialect.useKey(this.name)} SET ${join(assignments)}
            WHERE libraryId = ${libraryId} AND id IN (${join(chunk.map(([id]) => id))})`,
      );
    }
  }

  /** A row that exists has the new value added to the end of its own. */
  append(transaction: Transaction, rows: Iterable<Row<Entity>>, column: string): Promise<void> {
    return this.write(transaction, rows, transaction.dialect.orAppend(this.key, column));
  }

  /** Deletes a library's rows in which the column has one of these values. */
  async delete(
    transaction: Transaction,
    libraryId: number,
    column: keyof Row<Entity> & string,
    values: Iterable<string>,
  ): Promise<void> {
    const deleting = this.key.includes(column)
      ? transaction.dialect.deleteByKey(this.name)
      : raw(`DELETE FROM ${this.name}`);
    for (const chunk of chunks(values, IN_LIST_SIZE)) {
      await transaction.execute(
        sql`${deleting} WHERE libraryId = ${libraryId} AND ${raw(column)} IN (${join(chunk)})`,
      );
    }
  }

  private async write(transaction: Transaction, rows: Iterable<Row<Entity>>, ending: Sql): Promise<void> {
    for (const chunk of chunks(this.valuesOf(rows), STATEMENT_WEIGHT, weigh)) {
      // A column that is null throughout is left out, since each value has to be sent and parsed.
      const places = this.places.filter((place) => chunk.some((row) => row[place] !== null));
      const names = places.map((place) => this.columns[place]).join();
      await transaction.execute(
        sql`INSERT INTO ${raw(this.name)} (${raw(names)}) VALUES ${new Rows(chunk, places)} ${ending}`,
      );
    }
  }

  private *valuesOf(rows: Iterable<Record<string, unknown>>, names = this.columns): Generator<unknown[]> {
    const columns = names.map((name) => ({ name, transformer: this.transformers.get(name) }));
    for (const row of rows)
      yield columns.map(({ name, transformer }): unknown =>
        transformer ? transformer.to(row[name]) : row[name],
      );
  }
}

function plainJson(value: string | number | null): string {
  if (typeof value !== 'string') return String(value);
  return /["\\\p{Cc}]/u.test(value) ? JSON.stringify(value) : `"${value}"`;
}

/** For an UPDATE, the value that each row has at this index. Each has its id first. */
export function valueById(rows: unknown[][], index: number): Sql {
  const first = rows[0]?.[index];
  const others = rows
    .filter((row) => row[index] !== first)
    .map((row) => sql`WHEN ${row[0]} THEN ${row[index]}`);
  return others.length === 0 ? sql`${first}` : sql`CASE id ${join(others, ' ')} ELSE ${first} END`;
}

function weigh(values: unknown[]): number {
  return values.reduce<number>(
    (sum, value) => sum + VALUE_WEIGHT + (typeof value === 'string' ? value.length : 0),
    0,
  );
}

/** Runs a query for each run of values that fits an `IN (…)`, all in one round trip. */
export async function queryIn<Found>(
  transaction: Transaction,
  values: Iterable<string>,
  statement: (list: Sql) => Sql,
): Promise<Found[]> {
  const queries = Array.from(chunks(new Set(values), IN_LIST_SIZE), (chunk) =>
    transaction.query<Found>(statement(join(chunk))),
  );
  return ([] as Found[]).concat(...(await Promise.all(queries)));
}

/** Deletes up to `limit` of the rows that `FROM … WHERE …` names, and tells whether there were any. */
export async function deleteSome(transaction: Transaction, rows: Sql, limit: number): Promise<boolean> {
  if ((await transaction.query(sql`SELECT 1 ${rows} LIMIT 1`)).length === 0) return false;
  await transaction.execute(sql`DELETE ${rows} LIMIT ${raw(String(limit))}`);
  return true;
}

/** Counts the rows that `FROM … WHERE …` names. */
export async function countOf(transaction: Transaction, rows: Sql): Promise<number> {
  return (await transaction.query<{ total: number }>(sql`SELECT COUNT(*) AS total ${rows}`))[0]?.total ?? 0;
}
