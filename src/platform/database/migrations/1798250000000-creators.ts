import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addIndex, irreversible } from './steps.js';

/** Part of storage format 7: a list of one reader's readings or posts does not read the others'. */
export class Creators1798250000000 implements MigrationInterface {
  readonly name = 'Creators1798250000000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    await addIndex(runner, 'readings', 'readings_by_creator', ['libraryId', 'createdBy', 'createdAt', 'id']);
    await addIndex(runner, 'posts', 'posts_by_creator', [
      'libraryId',
      'createdBy',
      'hiddenIn',
      'createdAt',
      'id',
    ]);
  }
}
