import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, asciiType, createTable, irreversible } from './steps.js';

/** A cluster limits the size of one transaction. */
const LIBRARIES_PER_STEP = 5000;

/** Storage format 7: when each library last changed, and the order in which groups do. */
export class Activity1798173000000 implements MigrationInterface {
  readonly name = 'Activity1798173000000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    await addColumn(runner, 'libraries', 'activeAt', 'bigint NOT NULL DEFAULT 0');
    await createTable(runner, 'activity_counters', {
      columns: { stripe: 'int NOT NULL', ordinal: 'bigint NOT NULL' },
      key: ['stripe'],
    });
    await createTable(runner, 'activity', {
      columns: {
        groupId: `${asciiType(128)} NOT NULL`,
        kind: `${asciiType(16)} NOT NULL`,
        fingerprint: `${asciiType(16)} NOT NULL`,
        stripe: 'int NOT NULL',
        ordinal: 'bigint NOT NULL',
        activeAt: 'bigint',
        expiresAt: 'bigint',
      },
      key: ['groupId', 'kind', 'fingerprint'],
      indexes: {
        activity_by_ordinal: ['stripe', 'ordinal'],
        activity_by_time: ['activeAt', 'groupId'],
        activity_by_expiry: ['expiresAt'],
      },
    });
    const [{ last }] = (await runner.query('SELECT COALESCE(MAX(id), 0) AS last FROM libraries')) as [
      { last: number },
    ];
    for (let from = 0; from <= last; from += LIBRARIES_PER_STEP)
      await fill(runner, `BETWEEN ${from} AND ${from + LIBRARIES_PER_STEP - 1}`);
  }
}

/** A commit loses its time after 90 days. The group's own last change then stands in. */
async function fill(runner: QueryRunner, range: string): Promise<void> {
  await runner.query(
    `UPDATE libraries SET activeAt = COALESCE(
       (SELECT c.createdAt FROM commits c WHERE c.libraryId = libraries.id AND c.revision = libraries.revision),
       (SELECT MAX(g.updatedAt) FROM study_groups g WHERE g.libraryId = libraries.id), 0)
     WHERE id ${range} AND activeAt = 0`,
  );
  await runner.query(
    `REPLACE INTO activity (groupId, kind, fingerprint, stripe, ordinal, activeAt)
     SELECT g.id, 'changed', '', 0, 0, l.activeAt FROM libraries l JOIN study_groups g ON g.libraryId = l.id
     WHERE l.id ${range} AND l.detachedAt IS NULL`,
  );
}
