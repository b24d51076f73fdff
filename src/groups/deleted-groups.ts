import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { Settings } from '../config/settings.js';
import { Table } from '../database/table.js';
import { ownerOf } from '../libraries/caller.js';
import { LibrariesRepository } from '../libraries/libraries.repository.js';
import type { Library, LibraryWrite } from '../libraries/library.js';
import { daysAgo } from '../text/timestamp.js';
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
  async findFormer({ transaction, id, caller }: LibraryWrite): Promise<number | undefined> {
    const [former] = await transaction.query<{ id: number }>(
      sql`SELECT m.libraryId AS id FROM libraries l JOIN members m ON m.libraryId = l.formerLibrary
          WHERE l.id = ${id} AND m.reader = ${caller.reader} AND m.role = 'owner'`,
    );
    const locked = former && (await this.libraries.lockById(transaction, former.id));
    return (locked?.detachedAt ?? 0) > daysAgo(this.settings.keepHistoryDays) ? former?.id : undefined;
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

  /** For a new group under the id. The deleted one leaves the trash's list. */
  async release({ transaction, id }: LibraryWrite): Promise<void> {
    await transaction.execute(sql`${transaction.dialect.deleteByKey('last_owners')} WHERE libraryId = ${id}`);
    await transaction.execute(sql`UPDATE libraries SET formerLibrary = NULL WHERE id = ${id}`);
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
}
