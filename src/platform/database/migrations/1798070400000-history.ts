import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, addIndex, asciiType, createTable, irreversible, isSqlite, updateAll } from './steps.js';

const ITEM_KEY = { libraryId: 'int NOT NULL', revision: 'bigint NOT NULL' };
const WORD_TYPE = `${asciiType(16)} NOT NULL`;
const ID_TYPE = `${asciiType(128)} NOT NULL`;
const READER_TYPE = 'varbinary(1020)';

/** Storage format 6: the history, the trash, and what an import remembers kept with each reading. */
export class History1798070400000 implements MigrationInterface {
  readonly name = 'History1798070400000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    await addColumn(runner, 'libraries', 'formerLibrary', 'int');
    await addColumn(runner, 'study_groups', 'deletedBy', READER_TYPE);
    await addIndex(runner, 'last_owners', 'last_owners_by_reader', ['reader']);
    await createTable(runner, 'history', {
      columns: {
        ...ITEM_KEY,
        stamp: WORD_TYPE,
        createdAt: 'bigint NOT NULL',
        createdBy: READER_TYPE,
        operation: `${asciiType(32)} NOT NULL`,
        created: 'int NOT NULL',
        changed: 'int NOT NULL',
        deleted: 'int NOT NULL',
        largest: 'int NOT NULL',
        undoing: 'mediumtext',
      },
      key: ['libraryId', 'revision'],
      indexes: { history_by_age: ['createdAt'] },
      withoutRowid: true,
    });
    await createTable(runner, 'history_changes', {
      columns: {
        ...ITEM_KEY,
        type: WORD_TYPE,
        id: ID_TYPE,
        action: WORD_TYPE,
        createdAt: 'bigint NOT NULL',
        oldValues: 'mediumtext',
        newValues: 'mediumtext',
        size: 'int NOT NULL',
        createdBy: READER_TYPE,
        updatedBy: READER_TYPE,
      },
      key: ['libraryId', 'revision', 'type', 'id'],
      indexes: { history_changes_by_resource: ['libraryId', 'type', 'id', 'revision'] },
      withoutRowid: true,
    });
    await createTable(runner, 'partings', {
      columns: {
        ...ITEM_KEY,
        fingerprint: WORD_TYPE,
        type: WORD_TYPE,
        id: ID_TYPE,
        parting: 'mediumtext NOT NULL',
      },
      key: ['libraryId', 'revision', 'fingerprint'],
    });

    await addColumn(runner, 'readings', 'imported', 'mediumtext');
    if (!(await runner.hasTable('import_records'))) return;
    await moveImportRecords(runner);
    await runner.query('DROP TABLE import_records');
  }
}

/** Formats and identities hold nothing that JSON would escape, and a baseline is JSON already. */
async function moveImportRecords(runner: QueryRunner): Promise<void> {
  // MySQL 8 would cut the text at 1,024 bytes.
  if (!isSqlite(runner)) await runner.query('SET SESSION group_concat_max_len = 16777215');
  const records =
    'FROM import_records i WHERE i.libraryId = readings.libraryId AND i.readingId = readings.id';
  const members = `GROUP_CONCAT(CONCAT('"', i.format, '":{"identity":"', i.identity, '","baseline":', i.baseline, '}'))`;
  await updateAll(
    runner,
    'readings',
    `imported = CONCAT('{', (SELECT ${members} ${records}), '}')`,
    `imported IS NULL AND EXISTS (SELECT 1 ${records})`,
  );
}
