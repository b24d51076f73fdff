import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addColumn, asciiType, AUTHORED_COLUMNS, createTable, irreversible } from './steps.js';

/** Storage format 7: marks, and deletions that only some readers are told of. */
export class Marks1798172000000 implements MigrationInterface {
  readonly name = 'Marks1798172000000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    await addColumn(runner, 'deletions', 'privateTo', 'varbinary(1020)');
    await createTable(runner, 'marks', {
      columns: {
        ...AUTHORED_COLUMNS,
        about: asciiType(128),
        post: asciiType(128),
        name: `${asciiType(64)} NOT NULL`,
        value: 'mediumtext NOT NULL',
        private: 'tinyint NOT NULL',
        hiddenIn: 'bigint NOT NULL',
        valueDigest: `${asciiType(22)} NOT NULL`,
      },
      key: ['libraryId', 'id'],
      indexes: {
        marks_by_age: ['libraryId', 'hiddenIn', 'createdAt', 'id'],
        marks_by_revision: ['libraryId', 'hiddenIn', 'revision', 'id'],
        marks_by_about: ['libraryId', 'about', 'hiddenIn', 'createdAt', 'id'],
        marks_by_post: ['libraryId', 'post', 'hiddenIn', 'createdAt', 'id'],
        marks_by_writer: ['libraryId', 'createdBy', 'hiddenIn', 'private', 'about', 'post', 'name'],
      },
      inLibrary: true,
    });
  }
}
