import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, asciiType, AUTHORED_COLUMNS, createTable, irreversible } from './steps.js';

const READER_TYPE = 'varbinary(1020)';

/** Storage format 4: who did what, members' names, and invitations. */
export class People1797897600000 implements MigrationInterface {
  readonly name = 'People1797897600000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    for (const table of ['folders', 'readings'])
      for (const column of ['createdBy', 'updatedBy']) await addColumn(runner, table, column, READER_TYPE);
    await addColumn(runner, 'deletions', 'deletedBy', READER_TYPE);
    await addColumn(runner, 'members', 'name', 'mediumtext');
    await createTable(runner, 'departures', {
      columns: {
        libraryId: 'int NOT NULL',
        fingerprint: `${asciiType(16)} NOT NULL`,
        reader: READER_TYPE,
        revision: 'bigint NOT NULL',
      },
      key: ['libraryId', 'fingerprint'],
      indexes: { departures_by_reader: ['reader'] },
      inLibrary: true,
    });
    await createTable(runner, 'invitations', {
      columns: {
        ...AUTHORED_COLUMNS,
        groupId: `${asciiType(128)} NOT NULL`,
        role: `${asciiType(16)} NOT NULL`,
        once: 'int NOT NULL',
        expiresAt: `${asciiType(24)} NOT NULL`,
        madeIn: 'bigint NOT NULL',
        usedBy: asciiType(16),
      },
      key: ['libraryId', 'id'],
      inLibrary: true,
    });
    await createTable(runner, 'invitation_claims', {
      columns: { id: `${asciiType(128)} NOT NULL`, groupId: `${asciiType(128)} NOT NULL` },
      key: ['id'],
      withoutRowid: true,
    });
  }
}
