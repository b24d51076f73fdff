import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, addIndex, dropIndex, irreversible, updateAll } from './steps.js';

/** Storage format 2: times get columns of their own. Until now, a revision was also its commit's time. */
export class Times1797724800000 implements MigrationInterface {
  readonly name = 'Times1797724800000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    for (const table of ['study_groups', 'folders', 'readings']) {
      await addColumn(runner, table, 'updatedAt', 'bigint NOT NULL DEFAULT 0');
      await updateAll(runner, table, 'updatedAt = revision', 'updatedAt = 0');
    }
    await addIndex(runner, 'readings', 'readings_by_update', ['libraryId', 'updatedAt', 'id']);

    await addColumn(runner, 'commits', 'createdAt', 'bigint');
    const latest = Date.now() * 1000;
    await updateAll(
      runner,
      'commits',
      `createdAt = CASE WHEN revision < ${latest} THEN revision ELSE ${latest} END`,
      'createdAt IS NULL',
    );
    await addIndex(runner, 'commits', 'commits_by_age', ['createdAt']);
    await dropIndex(runner, 'deletions', 'deletions_by_age');
  }
}
