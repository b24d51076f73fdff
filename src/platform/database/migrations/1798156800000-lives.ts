import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, irreversible } from './steps.js';

interface Remade {
  libraryId: number;
  revision: number;
  id: string;
  createdAt: number;
}

/** Storage format 7: what tells a folder or a reading from another that has had its id. */
export class Lives1798156800000 implements MigrationInterface {
  readonly name = 'Lives1798156800000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    // Rows that are there keep the default, so no table is rewritten.
    for (const table of ['folders', 'readings', 'history_changes'])
      await addColumn(runner, table, 'madeIn', 'bigint NOT NULL DEFAULT 0');
    await tellRemadeReadingsApart(runner);
  }
}

/** An import used to make a deleted book anew, with the same id and `createdAt`. Oldest first, so the last one wins. */
async function tellRemadeReadingsApart(runner: QueryRunner): Promise<void> {
  const remade = (await runner.query(
    `SELECT c.libraryId, c.revision, c.id, c.createdAt FROM history h
     JOIN history_changes c ON c.libraryId = h.libraryId AND c.revision = h.revision
     WHERE h.operation = 'reading.import' AND c.type = 'reading' AND c.action = 'created' AND EXISTS (
       SELECT 1 FROM history_changes d
       JOIN history i ON i.libraryId = d.libraryId AND i.revision = d.revision
       WHERE d.libraryId = c.libraryId AND d.type = c.type AND d.id = c.id AND d.revision < c.revision
         AND d.action = 'deleted' AND d.createdAt = c.createdAt AND i.operation <> 'history.undo')
     ORDER BY c.libraryId, c.revision`,
  )) as Remade[];
  for (const { libraryId, revision, id, createdAt } of remade) {
    const change = 'SET madeIn = ? WHERE libraryId = ? AND id = ? AND createdAt = ?';
    const values = [revision, libraryId, id, createdAt];
    await runner.query(`UPDATE readings ${change}`, values);
    await runner.query(`UPDATE history_changes ${change} AND type = 'reading' AND revision >= ?`, [
      ...values,
      revision,
    ]);
  }
}
