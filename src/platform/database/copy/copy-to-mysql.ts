import type { EntityMetadata, QueryRunner } from 'typeorm';
import { chunks } from '../../../common/collections/chunks.js';
import type { Driver } from '../driver.js';
import { addMark, removeMark, runPending } from '../migrate.js';
import { tablesOf } from '../mysql/open-writes.js';
import { UNFINISHED_COPY } from '../schema-state.js';
import type { SqliteSnapshot } from './sqlite-snapshot.js';

/** Each statement is a transaction. With its last row it stays under MySQL's packet size. */
const STATEMENT_BYTES = 500_000;
const BYTES_PER_VALUE = 20;

const TIME_TYPES: unknown[] = [Date, 'datetime', 'timestamp'];

export type Progress = (table: string, copied: number, total: number) => void;

/** Fills an empty database with the rows of every entity, and names the tables. Until then, no Carrel starts on it. */
export async function copyToMysql(source: SqliteSnapshot, target: Driver, show: Progress): Promise<string[]> {
  const { dataSource } = target;
  // Entities that inherit from one another share a table.
  const entities = dataSource.entityMetadatas.filter(({ tableType }) =>
    ['regular', 'junction', 'closure', 'closure-junction'].includes(tableType),
  );
  source.assertFits(dataSource);
  // The lock is a table too, which must not be left in somebody else's database.
  const first = dataSource.createQueryRunner();
  await assertEmpty(first).finally(() => first.release());

  await target.withMigrationLock(async (runner) => {
    await assertEmpty(runner);
    await addMark(runner, UNFINISHED_COPY);
    await runPending(runner);
    // The source's references hold. So the rows may come in any order, also where they refer to their own table.
    await runner.query('SET foreign_key_checks = 0');
    for (const entity of entities) await copyTable(source, runner, entity, show);
    for (const { tableName } of entities) await compareCounts(source, runner, tableName);
    await removeMark(runner, UNFINISHED_COPY);
  });
  return entities.map(({ tableName }) => tableName);
}

async function assertEmpty(runner: QueryRunner): Promise<void> {
  const [table] = await tablesOf(runner);
  if (!table) return;
  throw new Error(
    `it is not empty: it has the table ${table.name}. Name a new database, or if a copy into this one was cut off, drop it and create it again.`,
  );
}

async function copyTable(
  source: SqliteSnapshot,
  runner: QueryRunner,
  { tableName, columns, primaryColumns }: EntityMetadata,
  show: Progress,
): Promise<void> {
  const stored = columns.filter((column) => !column.isVirtualProperty && !column.asExpression);
  const names = stored.map(({ databaseName }) => databaseName);
  const key = primaryColumns.map(({ databaseName }) => databaseName);
  const isTime = stored.map(({ type }) => TIME_TYPES.includes(type));
  const total = source.count(tableName);
  let copied = 0;
  // Rows that a migration has put in are in the source too.
  await runner.query('DELETE FROM ??', [tableName]);
  for (const rows of chunks(source.rows(tableName, names, key), STATEMENT_BYTES, weigh)) {
    const values = rows.map((row) => row.map((value, index) => (isTime[index] ? toDate(value) : value)));
    await runner.query('INSERT INTO ?? (??) VALUES ?', [tableName, names, values]);
    show(tableName, (copied += rows.length), total);
  }
  // Other rows may still name an id whose row is gone, so it must not be given out again.
  const lastId = source.lastGeneratedId(tableName);
  if (lastId) await runner.query('ALTER TABLE ?? AUTO_INCREMENT = ?', [tableName, lastId + 1]);
}

async function compareCounts(source: SqliteSnapshot, runner: QueryRunner, table: string): Promise<void> {
  const [{ total }] = (await runner.query('SELECT COUNT(*) AS total FROM ??', [table])) as [
    { total: number },
  ];
  const expected = source.count(table);
  if (total !== expected)
    throw new Error(`its table ${table} has ${total} rows, and the source ${expected}.`);
}

/** TypeORM stores a time as UTC in SQLite, and in the connection's zone in MySQL. */
const toDate = (value: unknown): unknown =>
  typeof value === 'string' ? new Date(`${value.replace(' ', 'T')}Z`) : value;

function weigh(row: unknown[]): number {
  return row.reduce<number>(
    (sum, value) =>
      sum +
      BYTES_PER_VALUE +
      (typeof value === 'string' || Buffer.isBuffer(value) ? Buffer.byteLength(value) : 0),
    0,
  );
}
