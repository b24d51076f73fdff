import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { daysAgo } from '../../common/text/timestamp.js';
import { ownerOf } from '../../core/libraries/caller.js';
import { LibrariesRepository } from '../../core/libraries/libraries.repository.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { Settings } from '../../platform/config/settings.js';
import { Table } from '../../platform/database/table.js';
import { ownersOf, type StoredGroup } from './group.js';
import { LastOwnerEntity } from './last-owner.entity.js';

/** Stands for owners who are erased. No reader is empty, so the id then stays taken for everyone. */
const NOBODY = '';

/** A deleted group's library is detached, and an empty one in its place keeps the id taken and leads to it. */
@Injectable()
export class DeletedGroups {
  private readonly lastOwners: Table<LastOwnerEntity>;

  constructor(
    private readonly settings: Settings,
    private readonly libraries: LibrariesRepository,
    @InjectRepository(LastOwnerEntity) lastOwners: Repository<LastOwnerEntity>,
  ) {
    this.lastOwners = new Table(lastOwners);
  }

  async detach(
    { transaction, id, caller }: LibraryWrite,
    group: StoredGroup,
    forGood: boolean,
  ): Promise<void> {
    const owner = ownerOf({ reader: caller.reader, group: group.id });
    await transaction.execute(
      sql`UPDATE study_groups SET deletedBy = ${caller.reader} WHERE libraryId = ${id}`,
    );
    await this.libraries.detach(transaction, id, forGood);
    await this.libraries.create(transaction, owner);
    const libraryId = (await this.libraries.find(transaction, owner))?.id ?? 0;
    await transaction.execute(sql`UPDATE libraries SET formerLibrary = ${id} WHERE id = ${libraryId}`);
    await this.lastOwners.insert(
      transaction,
      ownersOf(group).map((reader) => ({ libraryId, reader })),
    );
  }

  /** The library that a group had under this id, if it is in the trash and the caller was one of its owners. It is then locked. */
  async findFormer(write: LibraryWrite): Promise<number | undefined> {
    const { transaction, caller } = write;
    const former = await this.formerOf(write);
    if (former === undefined) return undefined;
    // The purger and an erasure change it under its own lock.
    const locked = await this.libraries.lockById(transaction, former);
    if ((locked?.detachedAt ?? 0) <= daysAgo(this.settings.keepHistoryDays)) return undefined;
    const owned = await transaction.query(
      sql`SELECT 1 FROM members WHERE libraryId = ${former} AND reader = ${caller.reader} AND role = 'owner'`,
    );
    return owned.length > 0 ? former : undefined;
  }

  async restore({ transaction, id, caller }: LibraryWrite, former: number): Promise<void> {
    await this.libraries.detach(transaction, id, true);
    await this.libraries.attach(transaction, former, ownerOf(caller));
  }

  async lastOwnersOf({ transaction, id }: Library): Promise<string[]> {
    const rows = await transaction.query<{ reader: string }>(
      sql`SELECT CAST(reader AS CHAR) AS reader FROM last_owners WHERE libraryId = ${id}`,
    );
    return rows.map(({ reader }) => reader);
  }

  /** For a new group under the id. Nothing would lead to a deleted one, so that goes for good. True if there was one. */
  async release(write: LibraryWrite): Promise<boolean> {
    const { transaction, id } = write;
    await transaction.execute(sql`${transaction.dialect.deleteByKey('last_owners')} WHERE libraryId = ${id}`);
    const former = await this.formerOf(write);
    if (former === undefined) return false;
    await this.libraries.detach(transaction, former, true);
    await transaction.execute(sql`UPDATE libraries SET formerLibrary = NULL WHERE id = ${id}`);
    return true;
  }

  async forgetOwner({ transaction, id: libraryId }: LibraryWrite, reader: string): Promise<void> {
    if (
      (
        await transaction.query(
          sql`SELECT 1 FROM last_owners WHERE libraryId = ${libraryId} AND reader = ${reader}`,
        )
      ).length === 0
    )
      return;
    await this.lastOwners.delete(transaction, libraryId, 'reader', [reader, NOBODY]);
    await this.lastOwners.insert(transaction, [{ libraryId, reader: NOBODY }]);
  }

  private async formerOf({ transaction, id }: LibraryWrite): Promise<number | undefined> {
    const [row] = await transaction.query<{ formerLibrary: number | null }>(
      sql`SELECT formerLibrary FROM libraries WHERE id = ${id}`,
    );
    return row?.formerLibrary ?? undefined;
  }
}
