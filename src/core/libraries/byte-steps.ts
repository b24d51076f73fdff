// A row may hold a hundred bytes or half a megabyte, so a number of rows is no bound on memory.
import { chunks } from '../../common/collections/chunks.js';
import { byId } from '../../common/collections/lists.js';

/** A step ends with the row that takes it to either limit. */
export const STEP = { rows: 500, bytes: 2_000_000 };

/** The most that a row's long columns may hold to be loaded by a query that is limited only by rows. */
const SHORT_BYTES = 2000;

/** For items whose sizes are known. */
export const stepsOf = <Item>(
  items: Iterable<Item>,
  bytesOf: (item: Item) => number,
  rows = STEP.rows,
): Generator<Item[]> => chunks(items, STEP.bytes, (item) => Math.max(bytesOf(item), STEP.bytes / rows));

/** Gives the bytes that would be loaded for each of these ids. */
export type Measure = (ids: string[]) => Promise<Map<string, number>>;

/** For work on known resources. Splits each run where the rows that it would load are too large together. */
export async function* splitByBytes<Item extends string | { id: string }>(
  runs: Iterable<Item[]> | AsyncIterable<Item[]>,
  ...measures: Measure[]
): AsyncGenerator<Item[]> {
  const idOf = (item: Item): string => (typeof item === 'string' ? item : item.id);
  for await (const run of runs) {
    const sizes = await Promise.all(measures.map((measure) => measure(run.map(idOf))));
    yield* chunks(run, STEP.bytes, (item) =>
      sizes.reduce((sum, size) => sum + (size.get(idOf(item)) ?? 0), 0),
    );
  }
}

/** A row that was selected with `ifShort`, and with how much its long columns hold. */
export interface Measured {
  id: string;
  bytes: number;
}

/** SQL for the bytes in these columns. */
export const bytesIn = (alias: string, columns: string[]): string =>
  columns.map((column) => `COALESCE(OCTET_LENGTH(${alias}.${column}), 0)`).join(' + ');

/** SQL for a column that is left out of a long row. Most rows are short, and so take a single query. */
export const ifShort = (bytes: string, column: string): string =>
  `CASE WHEN ${bytes} <= ${SHORT_BYTES} THEN ${column} END`;

/** The rows with what `ifShort` has left out. The long ones are copies, so the given rows stay small. */
export async function withLongValues<Row extends Measured>(
  rows: Row[],
  load: (ids: string[]) => Promise<{ id: string }[]>,
): Promise<Row[]> {
  const long = rows.filter(({ bytes }) => bytes > SHORT_BYTES).map(({ id }) => id);
  if (long.length === 0) return rows;
  const loaded = byId(await load(long));
  return rows.map((row) => (loaded.has(row.id) ? { ...row, ...loaded.get(row.id) } : row));
}

/** For a scan. Goes through rows that were selected with `ifShort`, with their long values. */
export async function* inByteSteps<Row extends Measured>(
  rows: Row[],
  load: (ids: string[]) => Promise<{ id: string }[]>,
): AsyncGenerator<Row[]> {
  for (const step of chunks(rows, STEP.bytes, ({ bytes }) => bytes)) yield await withLongValues(step, load);
}
