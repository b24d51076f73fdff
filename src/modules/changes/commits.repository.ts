import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { daysAgo } from '../../common/text/timestamp.js';
import type { Library } from '../../core/libraries/library.js';
import type { Version } from '../../core/resources/version.js';
import { RESOURCE_TYPES } from '../../core/writes/deletion.entity.js';
import { SWEEP_ROWS, Sweeper } from '../../core/writes/sweeper.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { deleteSome } from '../../platform/database/table.js';
import type { Transaction } from '../../platform/database/transaction.js';

const KEEP_DAYS = 90;
const LIBRARIES_PER_STEP = 20;

/** What a library remembers for the sake of feed cursors: its commits, and the deletions in them. */
@Injectable()
export class CommitsRepository {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    sweeper: Sweeper,
  ) {
    sweeper.add(() => this.forgetOld());
  }

  async has({ transaction, id }: Library, { revision, stamp }: Version): Promise<boolean> {
    const rows = await transaction.query(
      sql`SELECT 1 FROM commits WHERE libraryId = ${id} AND revision = ${revision} AND stamp = ${stamp}`,
    );
    return rows.length > 0;
  }

  private async forgetOld(): Promise<boolean> {
    // The trash is made of the deletions.
    const days = Math.max(KEEP_DAYS, this.settings.keepHistoryDays);
    const old = await this.database.query<{ libraryId: number; revision: number }>(
      sql`SELECT libraryId, MAX(revision) AS revision
          FROM (SELECT libraryId, revision FROM commits WHERE createdAt < ${daysAgo(days)} ORDER BY createdAt LIMIT ${SWEEP_ROWS}) oldest
          GROUP BY libraryId LIMIT ${LIBRARIES_PER_STEP}`,
    );
    for (const { libraryId, revision } of old)
      await this.database.write(`sweep:${libraryId}`, (transaction) =>
        this.forgetUpTo(transaction, libraryId, revision),
      );
    return old.length > 0;
  }

  /** The commit itself stays, since a cursor from it has missed nothing that is forgotten. */
  private async forgetUpTo(transaction: Transaction, libraryId: number, revision: number): Promise<void> {
    for (const type of RESOURCE_TYPES) {
      const deletions = sql`FROM deletions WHERE libraryId = ${libraryId} AND type = ${type} AND revision <= ${revision}`;
      // This takes the library's lock first, as every write does.
      await transaction.execute(
        sql`UPDATE libraries SET prunedRevision = (SELECT MAX(revision) ${deletions})
            WHERE id = ${libraryId} AND prunedRevision < (SELECT MAX(revision) ${deletions})`,
      );
      if (await deleteSome(transaction, deletions, SWEEP_ROWS)) return;
    }
    const commits = sql`libraryId = ${libraryId} AND revision`;
    if (await deleteSome(transaction, sql`FROM commits WHERE ${commits} < ${revision}`, SWEEP_ROWS)) return;
    await transaction.execute(sql`UPDATE commits SET createdAt = NULL WHERE ${commits} = ${revision}`);
  }
}
