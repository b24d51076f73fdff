import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { MigrationInterface, QueryRunner } from 'typeorm';
import { chunks } from '../../../common/collections/chunks.js';
import { type Dialect, MYSQL, SQLITE } from '../dialect.js';
import { addIndex, asciiType, createTable, irreversible, isSqlite } from './steps.js';

const STEP = { rows: 1000, bytes: 2_000_000 };
const KEY = ['libraryId', 'readingId', 'matchKey'];

/** The part of an import record that its keys are made of. */
interface ImportRecord {
  identity: string;
  reader?: number;
  upgraded?: true;
  rowId?: string;
  highlight?: { book: string };
  baseline: { attributes?: { citationKey?: string } };
}

/** A reading's columns, or those of them that a row of the history holds. */
interface Values {
  imported?: Record<string, ImportRecord>;
}

interface Change {
  action: string;
  oldValues: string;
  newValues: string | null;
}

/** A table's key after `libraryId`, with values that come before every row. */
type Start = Record<string, string | number>;

/** Storage format 8: an import finds the readings of earlier imports through an index. */
export class MatchKeys1798260000000 implements MigrationInterface {
  readonly name = 'MatchKeys1798260000000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    const id = `${asciiType(128)} NOT NULL`;
    await createTable(runner, 'match_keys', {
      columns: { libraryId: 'int NOT NULL', readingId: id, matchKey: id },
      key: KEY,
      withoutRowid: true,
    });
    // After a kill, this resumes at the last library that has keys.
    for (let from = '(SELECT COALESCE(MAX(libraryId), 0) FROM match_keys)'; ;) {
      const libraries = (await runner.query(
        `SELECT id FROM libraries WHERE id >= ${from} ORDER BY id LIMIT ${STEP.rows}`,
      )) as { id: number }[];
      if (libraries.length === 0) break;
      for (const library of libraries) {
        await new LibraryKeys(runner, library.id).add();
        from = String(library.id + 1);
      }
    }
    await addIndex(runner, 'match_keys', 'match_keys_by_key', ['libraryId', 'matchKey']);
  }
}

class LibraryKeys {
  private readonly dialect: Dialect;

  constructor(
    private readonly runner: QueryRunner,
    private readonly libraryId: number,
  ) {
    this.dialect = isSqlite(runner) ? SQLITE : MYSQL;
  }

  /** The history counts too, since a restore or an undo brings its records back. */
  async add(): Promise<void> {
    const readings = this.scan<{ imported: string }>(
      'readings',
      { id: '' },
      ['imported'],
      'imported IS NOT NULL',
    );
    for await (const rows of readings)
      await this.insert(rows.flatMap(({ id, imported }) => keysOf(id, parsed(`{"imported":${imported}}`))));

    const changes = this.scan<Change>(
      'history_changes',
      { revision: 0, type: '', id: '' },
      ['action', 'oldValues', 'newValues'],
      "type = 'reading' AND INSTR(oldValues, 'imported') > 0",
    );
    for await (const rows of changes)
      await this.insert(rows.flatMap((row) => valuesIn(row).flatMap((values) => keysOf(row.id, values))));
  }

  /** Measures the rows first, since a few of them can be large. */
  private async *scan<Row>(
    table: string,
    start: Start,
    columns: string[],
    condition: string,
  ): AsyncGenerator<(Row & { id: string })[]> {
    const key = Object.keys(start);
    const bytes = columns.map((column) => `COALESCE(OCTET_LENGTH(${column}), 0)`).join(' + ');
    let last = start;
    const next = <Found>(selected: string[], limit: number): Promise<Found[]> => {
      const past = this.dialect.past(
        key.map((column) => raw(column)),
        key.map((column) => last[column] ?? ''),
        'ASC',
      );
      return this.query(
        sql`SELECT ${raw(selected.join())} FROM ${raw(table)} ${this.dialect.useKey(table)}
            WHERE libraryId = ${this.libraryId} AND ${past} AND ${raw(condition)}
            ORDER BY ${raw(key.join())} LIMIT ${limit}`,
      );
    };
    for (let isFull = true; isFull;) {
      const sizes = await next<Start>([...key, `${bytes} AS bytes`], STEP.rows);
      for (const step of chunks(sizes, STEP.bytes, (row) => Number(row.bytes))) {
        yield await next(['id', ...columns], step.length);
        last = step.at(-1) ?? last;
      }
      isFull = sizes.length === STEP.rows;
    }
  }

  private async insert(keys: [readingId: string, matchKey: string][]): Promise<void> {
    for (const part of chunks(keys, STEP.rows)) {
      const rows = part.map((row) => sql`(${this.libraryId}, ${join(row)})`);
      await this.query(
        sql`INSERT INTO match_keys (${raw(KEY.join())}) VALUES ${join(rows)} ${this.dialect.orUpdate(KEY, ['matchKey'])}`,
      );
    }
  }

  private query<Row>(statement: Sql): Promise<Row[]> {
    return this.runner.query(statement.sql, statement.values) as Promise<Row[]>;
  }
}

const parsed = (json: string | null): Values => JSON.parse(json ?? '{}') as Values;

/** A restore that also edited the reading is a creation, with both states in its `oldValues`. */
const valuesIn = ({ action, oldValues, newValues }: Change): Values[] =>
  (action === 'created' ? (JSON.parse(oldValues) as string[]) : [oldValues, newValues]).map(parsed);

/** The keys as this format has them. They are not made by the import's code, which a later format may change. */
function keysOf(id: string, { imported }: Values): [readingId: string, matchKey: string][] {
  return Object.entries(imported ?? {}).flatMap(([format, record]) => {
    const [title, authors = '', isbn, url, otherId] = record.identity.split(',');
    const keys = [title, isbn, url, otherId].filter(Boolean);
    if (keys.length === 0) keys.push(authors || 'nameless');
    if (record.upgraded || !record.reader) keys.push(`legacy:${format}`);
    keys.push(/^(.+)\.\d+$/.exec(id)?.[1], record.rowId, record.highlight?.book);
    keys.push(record.baseline.attributes?.citationKey);
    return keys.flatMap((key): [string, string][] => (key === undefined ? [] : [[id, key]]));
  });
}
