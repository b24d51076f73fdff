import { Injectable, type OnModuleInit } from '@nestjs/common';
import sql, { join, raw, type Sql } from 'sql-template-tag';
import { addTo } from '../../common/collections/lists.js';
import { daysAgo } from '../../common/text/timestamp.js';
import { LibrariesRepository } from '../../core/libraries/libraries.repository.js';
import { SWEEP_ROWS, Sweeper } from '../../core/writes/sweeper.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { deleteSome } from '../../platform/database/table.js';
import type { Transaction } from '../../platform/database/transaction.js';

/** Removes a step of what some expired items of a library have kept elsewhere, and tells whether there was any. */
export type ExpiryCleanup = (transaction: Transaction, libraryId: number, revisions: Sql) => Promise<boolean>;

const LIBRARIES_PER_STEP = 20;

/** Removes items that are older than `KEEP_HISTORY_DAYS`, and with them their part of the trash. */
@Injectable()
export class HistoryExpiry implements OnModuleInit {
  private readonly cleanups: ExpiryCleanup[] = ['history_changes', 'partings'].map(
    (table) => (transaction, libraryId, revisions) =>
      deleteSome(
        transaction,
        sql`FROM ${raw(table)} WHERE libraryId = ${libraryId} AND revision IN (${revisions})`,
        SWEEP_ROWS,
      ),
  );

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly libraries: LibrariesRepository,
    private readonly sweeper: Sweeper,
  ) {}

  onModuleInit(): void {
    this.sweeper.add(() => this.expireSome());
  }

  add(cleanups: ExpiryCleanup): void {
    this.cleanups.push(cleanups);
  }

  private async expireSome(): Promise<boolean> {
    const expired = await this.database.query<{ libraryId: number; revision: number }>(
      sql`SELECT libraryId, revision FROM history WHERE createdAt <= ${daysAgo(this.settings.keepHistoryDays)} ORDER BY createdAt LIMIT ${SWEEP_ROWS}`,
    );
    const byLibrary = new Map<number, number[]>();
    for (const { libraryId, revision } of expired) addTo(byLibrary, libraryId, revision);
    for (const [libraryId, revisions] of [...byLibrary].slice(0, LIBRARIES_PER_STEP))
      await this.database.write(
        `sweep:${libraryId}`,
        (transaction) => this.step(transaction, libraryId, join(revisions)),
        'long',
      );
    return expired.length > 0;
  }

  /** The items go last, since they are how the rest is found. */
  private async step(transaction: Transaction, libraryId: number, revisions: Sql): Promise<void> {
    // An undo that began just in time must find all of its item.
    await this.libraries.lockById(transaction, libraryId);
    for (const removeSome of this.cleanups) if (await removeSome(transaction, libraryId, revisions)) return;
    await transaction.execute(
      sql`${transaction.dialect.deleteByKey('history')} WHERE libraryId = ${libraryId} AND revision IN (${revisions})`,
    );
  }
}
