import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import type { Driver, EntityMetadata, ObjectLiteral, Repository } from 'typeorm';
import { chunks } from '../../common/collections/chunks.js';
import type { Conversion } from './columns.js';
import { Rows, type Transaction } from './transaction.js';

/** Keeps a statement, with its last row, under MySQL's packet size, and an update under SQLite's 32,766 values. */
const STATEMENT_WEIGHT = 500_000;
const VALUE_WEIGHT = 50;
/** The database searches a CASE from its start for each row. */
const MAX_CASES = 500;

/** How many values one `IN (…)` is given. */
export const IN_LIST_SIZE = 1000;

/** The drivers return values of these types as the entities hold them. */
const PLAIN_TYPES: unknown[] = [
  'text',
  'mediumtext',
  'varchar',
  'integer',
  'int',
  'bigint',
  'real',
  'double',
];

type Column = EntityMetadata['columns'][number];

/** An entity's stored properties. Its relations are optional, and so are left out. */
export type Row<Entity> = {
  [Name in keyof Entity as undefined extends Entity[Name] ? never : Name]: Entity[Name];
};

/**
 * Bulk reads and writes for hand-written SQL, with the columns and conversions of an entity's metadata. TypeORM's
 * builders take longer for each row than the database does. Callers name properties, not columns.
 */
export class Table<Entity extends ObjectLiteral> {
  readonly name: string;
  private readonly driver: Driver;
  private readonly columns: Map<string, Column>;
  private readonly properties: string[];
  private readonly key: string[];
  private readonly converted: Column[];

  constructor({ metadata, manager }: Repository<Entity>) {
    const columns = metadata.columns.filter((column) => !column.isVirtual);
    this.name = metadata.tableName;
    this.driver = manager.dataSource.driver;
    this.columns = new Map(columns.map((column) => [column.propertyName, column]));
    this.properties = [...this.columns.keys()];
    this.key = metadata.primaryColumns.map((column) => column.propertyName);
    this.converted = columns.filter((column) => column.transformer ?? !PLAIN_TYPES.includes(column.type));
  }

  /** The list for a SELECT. `wrap` may put a property's column into an expression. */
  select(
    alias: string,
    without: string[] = [],
    wrap: (property: string, column: string) => string | undefined = () => undefined,
  ): Sql {
    const expressions = [...this.columns]
      .filter(
        ([property, { isSelect }]) => isSelect && property !== 'libraryId' && !without.includes(property),
      )
      .map(([property, { type }]) => {
        const column = `${alias}.${this.nameOf(property)}`;
        const expression =
          wrap(property, column) ?? (type === 'varbinary' ? `CAST(${column} AS CHAR)` : column);
        return `${expression} AS ${this.driver.escape(property)}`;
      });
    return raw(expressions.join());
  }

  /** Converts the values of selected rows, in place. */
  read<Found extends object>(rows: Found[]): Found[] {
    for (const column of this.converted) {
      const { propertyName } = column;
      for (const row of rows as Record<string, unknown>[])
        if (row[propertyName] !== undefined)
          row[propertyName] = this.driver.prepareHydratedValue(row[propertyName], column);
    }
    return rows;
  }

  /** Gives the function that writes a property's stored value as JSON. */
  jsonWriterOf(property: string): (stored: never) => string {
    const column = this.columnOf(property);
    if (!this.converted.includes(column)) return JSON.stringify;
    return (
      (column.transformer as Conversion | undefined)?.toJson ??
      ((stored) => JSON.stringify(this.driver.prepareHydratedValue(stored, column)))
    );
  }

  insert(transaction: Transaction, rows: Iterable<Row<Entity>>): Promise<void> {
    return this.write(transaction, rows, empty);
  }

  /** A row that exists takes the new values, except for the `unchanged` properties. */
  upsert(transaction: Transaction, rows: Iterable<Row<Entity>>, unchanged: string[] = []): Promise<void> {
    const others = this.properties.filter((name) => !this.key.includes(name) && !unchanged.includes(name));
    // The statement needs an assignment, even for a table that has only its key.
    const assigned = others.length > 0 ? others : this.key.slice(-1);
    return this.write(
      transaction,
      rows,
      transaction.dialect.orUpdate(this.namesOf(this.key), this.namesOf(assigned)),
    );
  }

  /** A row that exists has the new value added to the end of its own. */
  append(transaction: Transaction, rows: Iterable<Row<Entity>>, property: string): Promise<void> {
    return this.write(
      transaction,
      rows,
      transaction.dialect.orAppend(this.namesOf(this.key), this.nameOf(property)),
    );
  }

  /** Sets these properties of a library's rows, each found by its `id`. Other columns' indexes are left alone. */
  async update(
    transaction: Transaction,
    libraryId: number,
    rows: ({ id: string } & Partial<Row<Entity>>)[],
    properties: string[],
  ): Promise<void> {
    const all = this.valuesOf(rows, ['id', ...properties]);
    for (const chunk of chunks(all, STATEMENT_WEIGHT, (values) =>
      Math.max(weigh(values), STATEMENT_WEIGHT / MAX_CASES),
    )) {
      const assignments = this.namesOf(properties).map(
        (name, index) => sql`${raw(name)} = ${valueById(chunk, index + 1)}`,
      );
      await transaction.execute(
        sql`UPDATE ${raw(this.name)} ${transaction.dialect.useKey(this.name)} SET ${join(assignments)}
            WHERE libraryId = ${libraryId} AND id IN (${join(chunk.map(([id]) => id))})`,
      );
    }
  }

  /** Deletes a library's rows in which the property has one of these values. */
  async delete(
    transaction: Transaction,
    libraryId: number,
    property: keyof Row<Entity> & string,
    values: Iterable<string>,
  ): Promise<void> {
    for (const chunk of chunks(values, IN_LIST_SIZE)) {
      await transaction.execute(
        sql`${transaction.dialect.deleteByKey(this.name)}
            WHERE libraryId = ${libraryId} AND ${raw(this.nameOf(property))} IN (${join(chunk)})`,
      );
    }
  }

  private async write(transaction: Transaction, rows: Iterable<Row<Entity>>, ending: Sql): Promise<void> {
    const into = raw(`${this.name} (${this.namesOf(this.properties).join()})`);
    for (const chunk of chunks(this.valuesOf(rows, this.properties), STATEMENT_WEIGHT, weigh))
      await transaction.execute(sql`INSERT INTO ${into} VALUES ${new Rows(chunk)} ${ending}`);
  }

  /** A property that a row lacks takes its column's default. */
  private *valuesOf(rows: Iterable<Record<string, unknown>>, properties: string[]): Generator<unknown[]> {
    const writers = properties.map((property) => {
      const column = this.columnOf(property);
      const isConverted = this.converted.includes(column);
      return ({ [property]: value }: Record<string, unknown>): unknown => {
        if (value === undefined)
          return typeof column.default === 'boolean' ? Number(column.default) : (column.default ?? null);
        return isConverted ? this.driver.preparePersistentValue(value, column) : value;
      };
    });
    for (const row of rows) yield writers.map((write) => write(row));
  }

  private columnOf(property: string): Column {
    const column = this.columns.get(property);
    if (!column) throw new Error(`The entity of the table ${this.name} has no column for "${property}".`);
    return column;
  }

  private nameOf(property: string): string {
    return this.driver.escape(this.columnOf(property).databaseName);
  }

  private namesOf(properties: string[]): string[] {
    return properties.map((property) => this.nameOf(property));
  }
}

/** For an UPDATE, the value that each row has at this index. Each row has its id first. */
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
  return (await Promise.all(queries)).flat();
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
