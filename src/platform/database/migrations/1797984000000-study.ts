import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, addIndex, asciiType, AUTHORED_COLUMNS, createTable, irreversible } from './steps.js';

const ID_TYPE = `${asciiType(128)} NOT NULL`;

/** Storage format 5: attributes, what a reading is about, positions, and posts. */
export class Study1797984000000 implements MigrationInterface {
  readonly name = 'Study1797984000000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    for (const table of ['study_groups', 'folders', 'readings'])
      await addColumn(runner, table, 'attributes', 'mediumtext');
    await addColumn(runner, 'readings', 'positions', 'mediumtext');
    await addColumn(runner, 'readings', 'postCount', 'int NOT NULL DEFAULT 0');
    await addColumn(runner, 'readings', 'about', asciiType(128));
    await addIndex(runner, 'readings', 'readings_by_about', ['libraryId', 'about', 'createdAt', 'id']);
    await createTable(runner, 'positions', {
      columns: {
        libraryId: 'int NOT NULL',
        readingId: ID_TYPE,
        folderId: ID_TYPE,
        place: 'double NOT NULL',
        createdAt: 'bigint NOT NULL',
      },
      key: ['libraryId', 'readingId', 'folderId'],
      indexes: { positions_by_folder: ['libraryId', 'folderId', 'place', 'createdAt', 'readingId'] },
      withoutRowid: true,
    });
    await createTable(runner, 'posts', {
      columns: {
        ...AUTHORED_COLUMNS,
        about: ID_TYPE,
        replyTo: asciiType(128),
        text: 'mediumtext',
        progress: 'double',
        attributes: 'mediumtext',
        madeIn: 'bigint NOT NULL',
        spoils: 'double',
        hiddenIn: 'bigint NOT NULL',
        textLength: 'int NOT NULL',
      },
      key: ['libraryId', 'id'],
      indexes: {
        posts_by_age: ['libraryId', 'hiddenIn', 'createdAt', 'id'],
        posts_by_revision: ['libraryId', 'hiddenIn', 'revision', 'id'],
        posts_by_about: ['libraryId', 'about', 'hiddenIn', 'createdAt', 'id'],
        posts_by_writer: ['libraryId', 'createdBy', 'about', 'madeIn'],
      },
      inLibrary: true,
    });
    await createTable(runner, 'progress', {
      columns: {
        libraryId: 'int NOT NULL',
        readingId: ID_TYPE,
        reader: 'varbinary(1020) NOT NULL',
        postId: ID_TYPE,
        finished: 'int NOT NULL',
        createdAt: 'bigint NOT NULL',
      },
      key: ['libraryId', 'readingId', 'reader'],
      indexes: { progress_by_reader: ['libraryId', 'reader', 'finished', 'createdAt', 'readingId'] },
      withoutRowid: true,
    });
  }
}
