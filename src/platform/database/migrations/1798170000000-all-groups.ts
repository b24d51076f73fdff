import type { MigrationInterface, QueryRunner } from 'typeorm';
import { addIndex, irreversible } from './steps.js';

/** Storage format 7: what lists and follows many groups at once. */
export class AllGroups1798170000000 implements MigrationInterface {
  readonly name = 'AllGroups1798170000000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    await addIndex(runner, 'study_groups', 'study_groups_by_name', ['nameKey', 'id']);
  }
}
