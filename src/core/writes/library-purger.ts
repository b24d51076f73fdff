import { Injectable, type OnModuleInit } from '@nestjs/common';
import { daysAgo } from '../../common/text/timestamp.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { LibrariesRepository } from '../libraries/libraries.repository.js';
import { PurgeRepository } from './purge.repository.js';
import { Sweeper } from './sweeper.js';

/** Deletes detached libraries once they can no longer be restored, a few rows at a time. */
@Injectable()
export class LibraryPurger implements OnModuleInit {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly libraries: LibrariesRepository,
    private readonly contents: PurgeRepository,
    private readonly sweeper: Sweeper,
  ) {}

  onModuleInit(): void {
    this.sweeper.add(() => this.purgeSome());
  }

  /** Does one step. False if there was nothing to purge. */
  async purgeSome(): Promise<boolean> {
    const library = await this.database.read((transaction) =>
      this.libraries.findDetachedBy(transaction, daysAgo(this.settings.keepHistoryDays)),
    );
    if (!library) return false;
    const { id } = library;
    await this.database.write(`sweep:${id}`, (transaction) => this.step(transaction, id), 'long');
    return true;
  }

  private async step(transaction: Transaction, id: number): Promise<void> {
    const { detachedAt = null } = (await this.libraries.lockById(transaction, id)) ?? {};
    // It may have been restored before the lock was taken.
    if (detachedAt === null || detachedAt > daysAgo(this.settings.keepHistoryDays)) return;
    // A library that has lost rows must never be restored, even if KEEP_HISTORY_DAYS is raised.
    if (detachedAt > 0) await this.libraries.detach(transaction, id, true);
    if (!(await this.contents.deleteSome(transaction, id))) await this.libraries.delete(transaction, id);
  }
}
