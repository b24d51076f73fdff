import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, asciiType, createTable, irreversible } from './steps.js';

/** A cluster limits the size of one transaction. */
const LIBRARIES_PER_STATEMENT = 100;

/** Part of storage format 7: what the limits on items and on groups need. */
export class Limits1798165000000 implements MigrationInterface {
  readonly name = 'Limits1798165000000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'group_creation_locks', {
      columns: { stripe: `${asciiType(2)} NOT NULL`, stamp: `${asciiType(16)} NOT NULL` },
      key: ['stripe'],
    });
    await addColumn(runner, 'libraries', 'itemCount', 'bigint NOT NULL DEFAULT 0');
    await countItems(runner);
  }
}

/** It sets each count and never adds to it, so a run that was killed can start over. */
async function countItems(runner: QueryRunner): Promise<void> {
  for (let after = 0; ;) {
    const libraries = (await runner.query(
      `SELECT id FROM libraries WHERE id > ${after} ORDER BY id LIMIT ${LIBRARIES_PER_STATEMENT}`,
    )) as { id: number }[];
    const last = libraries.at(-1)?.id;
    if (last === undefined) return;
    await runner.query(
      `UPDATE libraries SET itemCount = (SELECT COUNT(*) FROM folders WHERE libraryId = libraries.id)
         + (SELECT COUNT(*) FROM readings WHERE libraryId = libraries.id)
         + (SELECT COUNT(*) FROM posts WHERE libraryId = libraries.id AND hiddenIn = 0)
       WHERE id > ${after} AND id <= ${last}`,
    );
    after = last;
  }
}
