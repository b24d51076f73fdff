import type { MigrationInterface, QueryRunner } from 'typeorm';
import { digest } from '../../../common/text/digest.js';
import { irreversible } from './steps.js';

/** Part of storage format 7: mends the libraries that format 6 could leave under a wrong name, or out of reach. */
export class StrayLibraries1798160400000 implements MigrationInterface {
  readonly name = 'StrayLibraries1798160400000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    // An erasure made these, empty, under the name that a restored library needs when it is deleted again.
    await runner.query(
      "UPDATE libraries SET owner = CONCAT('detached:', id), detachedAt = 0 WHERE owner LIKE 'detached:%' AND detachedAt IS NULL",
    );
    // Of two that had the same id, the later one gets it back.
    const unreachable = (await runner.query(
      `SELECT l.id, g.id AS groupId FROM libraries l JOIN study_groups g ON g.libraryId = l.id
       LEFT JOIN libraries holder ON holder.owner = CONCAT('group:', g.id)
       WHERE l.detachedAt > 0 AND NOT (COALESCE(holder.formerLibrary, 0) = l.id
         AND EXISTS (SELECT 1 FROM last_owners WHERE libraryId = holder.id))
       ORDER BY l.detachedAt DESC`,
    )) as { id: number; groupId: string }[];
    for (const { id, groupId } of unreachable) await mend(runner, id, `group:${groupId}`);
  }
}

/** For a deleted group that its id does not lead to. One that is neither case is left to expire. */
async function mend(runner: QueryRunner, id: number, owner: string): Promise<void> {
  const holder = await holderOf(runner, owner);
  const finds = async (rows: string): Promise<boolean> =>
    ((await runner.query(`SELECT 1 FROM ${rows} LIMIT 1`)) as unknown[]).length > 0;
  if (await finds(`study_groups WHERE libraryId = ${holder.id}`)) return;
  const owners = `members WHERE libraryId = ${id} AND role = 'owner'`;
  const lastOwners = `last_owners WHERE libraryId = ${holder.id}`;

  if (!(await finds(lastOwners))) {
    // An erasure has freed the id. The last owners come last, since they mark this as done.
    await runner.query(`UPDATE libraries SET formerLibrary = ${id} WHERE id = ${holder.id}`);
    await runner.query(
      `INSERT INTO last_owners (libraryId, reader) SELECT ${holder.id}, reader FROM ${owners}`,
    );
  } else if (
    !(await finds(`libraries WHERE id = ${holder.formerLibrary ?? 0} AND detachedAt > 0`)) &&
    (await finds(`${lastOwners} AND reader IN (SELECT reader FROM ${owners})`))
  ) {
    // A later group with this id, and with an owner of this one, was removed for good.
    await runner.query(`UPDATE libraries SET detachedAt = 0 WHERE id = ${id}`);
  }
}

/** The library that has this name. It is made if there is none. */
async function holderOf(runner: QueryRunner, owner: string): Promise<Holder> {
  const [holder] = (await runner.query('SELECT id, formerLibrary FROM libraries WHERE owner = ?', [
    owner,
  ])) as Holder[];
  if (holder) return holder;
  await runner.query('INSERT INTO libraries (owner, revision, stamp, prunedRevision) VALUES (?, 0, ?, 0)', [
    owner,
    digest(owner),
  ]);
  return holderOf(runner, owner);
}

interface Holder {
  id: number;
  formerLibrary: number | null;
}
