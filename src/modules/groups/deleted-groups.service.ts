import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import type { Repository } from 'typeorm';
import { chunks } from '../../common/collections/chunks.js';
import { daysAgo } from '../../common/text/timestamp.js';
import { ActivityRepository } from '../../core/activity/activity.repository.js';
import { ownerOf } from '../../core/libraries/caller.js';
import { LibrariesRepository } from '../../core/libraries/libraries.repository.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { MemberEntity } from '../../core/libraries/member.entity.js';
import { actsAsAdmin } from '../../core/libraries/role.js';
import { Settings } from '../../platform/config/settings.js';
import { inLibrary } from '../../platform/database/orm/bound-repositories.js';
import { MEMBERS_PER_STATEMENT, ownersOf, readerOf, type StoredGroup } from './group.js';
import { GroupEntity } from './group.entity.js';
import { LastOwnerEntity } from './last-owner.entity.js';

/** Replaces a last owner who is erased. No reader has the empty id, so the group's id stays taken. */
const NOBODY = '';

/**
 * The trash for groups. Deleting a group detaches its library, and puts an empty placeholder library under the
 * group's id. The placeholder keeps the id taken, lists the last owners, and points to the former library.
 */
@Injectable()
export class DeletedGroupsService {
  constructor(
    private readonly settings: Settings,
    private readonly libraries: LibrariesRepository,
    private readonly activity: ActivityRepository,
    @InjectRepository(GroupEntity) private readonly groups: Repository<GroupEntity>,
    @InjectRepository(MemberEntity) private readonly members: Repository<MemberEntity>,
    @InjectRepository(LastOwnerEntity) private readonly lastOwners: Repository<LastOwnerEntity>,
  ) {}

  async detach(write: LibraryWrite, group: StoredGroup, permanent: boolean): Promise<void> {
    const { transaction, id, caller } = write;
    await write.repository(this.groups).update({ id: group.id }, { deletedBy: caller.reader });
    await this.libraries.detach(transaction, id, permanent);
    const owner = ownerOf({ reader: caller.reader, group: group.id });
    const placeholder = await this.libraries.createPlaceholder(transaction, owner, id);
    const lastOwners = ownersOf(group).map((reader) => ({ reader }));
    for (const rows of chunks(lastOwners, MEMBERS_PER_STATEMENT))
      await inLibrary(transaction, placeholder, this.lastOwners).insert(rows);
    const leavers = group.members.map(readerOf);
    write.atEnd(() => this.activity.record(transaction, owner, { changed: true, leavers }));
  }

  /** Locks the group's former library. Returns its id if it is still in the trash and the caller may restore it. */
  async lockRestorable({ transaction, id, caller }: LibraryWrite): Promise<number | undefined> {
    const former = await this.libraries.findFormerId(transaction, id);
    if (former === undefined) return undefined;
    // The purger and an erasure take only the former library's lock, not the placeholder's.
    const locked = await this.libraries.lockById(transaction, former);
    if ((locked?.detachedAt ?? 0) <= daysAgo(this.settings.keepHistoryDays)) return undefined;
    const members = inLibrary(transaction, former, this.members);
    const wasOwner = await members.existsBy({ reader: caller.reader, role: 'owner' });
    return wasOwner || actsAsAdmin(caller) ? former : undefined;
  }

  async restore(write: LibraryWrite, former: number): Promise<void> {
    const { transaction, id, caller } = write;
    await this.libraries.detach(transaction, id, true);
    await this.libraries.attach(transaction, former, ownerOf(caller));
    write.atEnd(() => this.activity.record(transaction, ownerOf(caller), { changed: true }));
  }

  async lastOwnersOf(library: Library): Promise<string[]> {
    return (await library.repository(this.lastOwners).find()).map(({ reader }) => reader);
  }

  /** Frees the id for a new group. A deleted group could no longer be reached, so it is purged. True if there was one. */
  async release(write: LibraryWrite): Promise<boolean> {
    const { transaction, id } = write;
    await write.repository(this.lastOwners).deleteAll();
    const former = await this.libraries.findFormerId(transaction, id);
    if (former === undefined) return false;
    await this.libraries.detach(transaction, former, true);
    await this.libraries.clearFormerId(transaction, id);
    return true;
  }

  async anonymiseLastOwner(write: LibraryWrite, reader: string): Promise<void> {
    const lastOwners = write.repository(this.lastOwners);
    const { affected } = await lastOwners.delete({ reader });
    if (affected) await lastOwners.upsert({ reader: NOBODY }, ['libraryId', 'reader']);
  }
}
