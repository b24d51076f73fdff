import { Injectable } from '@nestjs/common';
import sql, { raw, type Sql } from 'sql-template-tag';
import type { EntityMetadata } from 'typeorm';
import { daysAgo } from '../../common/text/timestamp.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { deleteSome } from '../../platform/database/table.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { LibrariesRepository } from '../libraries/libraries.repository.js';
import { SWEEP_ROWS, Sweeper } from './sweeper.js';

/** Removes detached libraries. It knows no feature: a table is a library's if it has the column `libraryId`. */
@Injectable()
export class LibraryPurger {
  private readonly tables: EntityMetadata[];

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly libraries: LibrariesRepository,
    sweeper: Sweeper,
  ) {
    const tables = database.dataSource.entityMetadatas.filter((table) =>
      table.findColumnWithDatabaseName('libraryId'),
    );
    this.tables = tables.sort((a, b) => depthOf(b) - depthOf(a));
    sweeper.add(() => this.purgeSome());
  }

  /** One step. False if there was nothing to remove. */
  async purgeSome(): Promise<boolean> {
    const [library] = await this.database.query<{ id: number }>(
      sql`SELECT id FROM libraries WHERE detachedAt <= ${daysAgo(this.settings.keepHistoryDays)} ORDER BY detachedAt LIMIT 1`,
    );
    if (library)
      await this.database.write(
        `sweep:${library.id}`,
        (transaction) => this.step(transaction, library.id),
        'long',
      );
    return library !== undefined;
  }

  private async step(transaction: Transaction, id: number): Promise<void> {
    const { detachedAt = null } = (await this.libraries.lockById(transaction, id)) ?? {};
    // It may have been restored just now. From here on it cannot be.
    if (detachedAt === null || detachedAt > daysAgo(this.settings.keepHistoryDays)) return;
    if (detachedAt > 0) await this.libraries.detach(transaction, id, true);
    for (const table of this.tables) {
      const [name, inLibrary] = [raw(table.tableName), sql`WHERE libraryId = ${id}`];
      for (const column of selfReferencesOf(table)) {
        const linked = sql`${inLibrary} AND ${column} IS NOT NULL`;
        if ((await transaction.query(sql`SELECT 1 FROM ${name} ${linked} LIMIT 1`)).length > 0)
          return transaction.execute(
            sql`UPDATE ${name} SET ${column} = NULL ${linked} LIMIT ${raw(String(SWEEP_ROWS))}`,
          );
      }
      if (await deleteSome(transaction, sql`FROM ${name} ${inLibrary}`, SWEEP_ROWS)) return;
    }
    await transaction.execute(sql`DELETE FROM libraries WHERE id = ${id}`);
  }
}

/** A table's rows go before those that they refer to. */
function depthOf(table: EntityMetadata): number {
  const others = table.foreignKeys
    .map((key) => key.referencedEntityMetadata)
    .filter((other) => other !== table);
  return 1 + Math.max(0, ...others.map(depthOf));
}

function selfReferencesOf(table: EntityMetadata): Sql[] {
  return table.foreignKeys
    .filter((key) => key.referencedEntityMetadata === table)
    .flatMap((key) => key.columns.filter((column) => column.isNullable))
    .map((column) => raw(column.databaseName));
}
