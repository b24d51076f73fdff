import type { MigrationInterface, QueryRunner } from 'typeorm';
import { chunks } from '../../../common/collections/chunks.js';
import { Postings } from '../../../common/text/postings.js';
import { authorKeyOf, nameKeyOf, sortKey, titleKeyOf } from '../../../common/text/sort-key.js';
import { type Searchable, termsOfReading } from '../../../common/text/terms.js';
import { MYSQL, SQLITE } from '../dialect.js';
import { addColumn, addIndex, createTable, irreversible, isSqlite } from './steps.js';

const READINGS_PER_STEP = 200;
const MAX_PENDING = 400_000;
const ROWS_PER_STATEMENT = 500;

type StoredRow = Omit<Searchable, 'authors'> & { id: string; authors: string };

/** Storage format 3: the search index in blocks, sort keys in the collator's order, and detached libraries. */
export class Search1797811200000 implements MigrationInterface {
  readonly name = 'Search1797811200000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    await addColumn(runner, 'libraries', 'lastNumber', 'int NOT NULL DEFAULT 0');
    await addColumn(runner, 'libraries', 'detachedAt', 'bigint');
    await addIndex(runner, 'libraries', 'libraries_by_detachment', ['detachedAt']);
    await addColumn(runner, 'readings', 'number', 'int NOT NULL DEFAULT 0');
    await addColumn(runner, 'readings', 'authorKey', "varbinary(1000) NOT NULL DEFAULT ''");
    await createTable(runner, 'term_blocks', {
      columns: {
        libraryId: 'int NOT NULL',
        block: 'int NOT NULL',
        term: 'varbinary(255) NOT NULL',
        postings: 'mediumtext NOT NULL',
      },
      key: ['libraryId', 'block', 'term'],
      withoutRowid: true,
    });
    await runner.query('DROP TABLE IF EXISTS terms');

    // A library's number is set last, so a run that was killed goes on with the library that it was in.
    const libraries = (await runner.query('SELECT id FROM libraries WHERE lastNumber = 0')) as {
      id: number;
    }[];
    for (const { id } of libraries) {
      await rekeyNames(runner, id, 'folders', nameKeyOf);
      await rekeyNames(runner, id, 'study_groups', sortKey);
      await runner.query(`UPDATE libraries SET lastNumber = ${await reindex(runner, id)} WHERE id = ${id}`);
    }
    await addIndex(runner, 'readings', 'readings_by_number', ['libraryId', 'number']);
    await addIndex(runner, 'readings', 'readings_by_author', ['libraryId', 'authorKey', 'id']);
  }
}

async function rekeyNames(
  runner: QueryRunner,
  libraryId: number,
  table: string,
  keyOf: (name: string) => string,
): Promise<void> {
  const rows = (await runner.query(`SELECT id, name FROM ${table} WHERE libraryId = ${libraryId}`)) as {
    id: string;
    name: string;
  }[];
  for (const chunk of chunks(rows, READINGS_PER_STEP))
    await updateById(
      runner,
      table,
      libraryId,
      chunk.map(({ id, name }) => ({ id, nameKey: keyOf(name) })),
    );
}

/** Gives the last number. */
async function reindex(runner: QueryRunner, libraryId: number): Promise<number> {
  await runner.query(`DELETE FROM term_blocks WHERE libraryId = ${libraryId}`);
  let postings = new Postings();
  let number = 0;
  for (let after: string | undefined = ''; after !== undefined;) {
    const rows = (await runner.query(
      `SELECT id, title, authors, isbn, url, notes FROM readings WHERE libraryId = ${libraryId} AND id > ? ORDER BY id LIMIT ${READINGS_PER_STEP}`,
      [after],
    )) as StoredRow[];
    const keys = rows.map((row) => {
      const authors = JSON.parse(row.authors) as string[];
      const titleKey = titleKeyOf(row.title);
      postings.add(++number, termsOfReading({ ...row, authors }));
      return { id: row.id, number, titleKey, authorKey: authorKeyOf(authors[0], titleKey) };
    });
    await updateById(runner, 'readings', libraryId, keys);
    after = rows.at(-1)?.id;
    if (after !== undefined && postings.size < MAX_PENDING) continue;
    await insertPostings(runner, libraryId, postings);
    postings = new Postings();
  }
  return number;
}

async function insertPostings(runner: QueryRunner, libraryId: number, postings: Postings): Promise<void> {
  const ending = (isSqlite(runner) ? SQLITE : MYSQL).orAppend(['libraryId', 'block', 'term'], 'postings').sql;
  for (const rows of chunks(postings.rows(), ROWS_PER_STATEMENT, (row) => 1 + row.postings.length / 1000)) {
    await runner.query(
      `INSERT INTO term_blocks (libraryId, block, term, postings) VALUES ${rows.map(({ block }) => `(${libraryId}, ${block}, ?, ?)`).join()} ${ending}`,
      rows.flatMap((row) => [row.term, row.postings]),
    );
  }
}

async function updateById(
  runner: QueryRunner,
  table: string,
  libraryId: number,
  rows: Record<string, string | number>[],
): Promise<void> {
  const columns = Object.keys(rows[0] ?? {}).filter((column) => column !== 'id');
  if (columns.length === 0) return;
  const cases = columns.map(
    (column) => `${column} = CASE id ${rows.map(() => 'WHEN ? THEN ?').join(' ')} END`,
  );
  await runner.query(
    `UPDATE ${table} SET ${cases.join()} WHERE libraryId = ${libraryId} AND id IN (${rows.map(() => '?').join()})`,
    [
      ...columns.flatMap((column) => rows.flatMap((row) => [row.id, row[column]])),
      ...rows.map(({ id }) => id),
    ],
  );
}
