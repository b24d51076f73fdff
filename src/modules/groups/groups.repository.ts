import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, MoreThan, type Repository } from 'typeorm';
import { chunks } from '../../common/collections/chunks.js';
import { sortKey } from '../../common/text/sort-key.js';
import { ActivityRepository } from '../../core/activity/activity.repository.js';
import { ownerOf } from '../../core/libraries/caller.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { MemberEntity } from '../../core/libraries/member.entity.js';
import { sortedBy } from '../../platform/validation/list-rules.js';
import { DepartureEntity, fingerprintOf } from './departure.entity.js';
import { MEMBERS_PER_STATEMENT, readerOf, rolesIn, type StoredGroup } from './group.js';
import { GroupEntity } from './group.entity.js';

export type LoadedGroup = StoredGroup & Pick<GroupEntity, 'nameKey' | 'deletedBy'>;

/** Loads and stores a group together with its members. */
@Injectable()
export class GroupsRepository {
  constructor(
    private readonly activity: ActivityRepository,
    @InjectRepository(GroupEntity) private readonly groups: Repository<GroupEntity>,
    @InjectRepository(MemberEntity) private readonly members: Repository<MemberEntity>,
    @InjectRepository(DepartureEntity) private readonly departures: Repository<DepartureEntity>,
  ) {}

  async find(library: Library): Promise<StoredGroup | undefined> {
    const [[group], members] = await Promise.all([
      library.repository(this.groups).find(),
      library.repository(this.members).find(),
    ]);
    return group && toGroup(group, members);
  }

  /** Writes only the members who have changed, and records a departure for each who is gone. */
  async save(write: LibraryWrite, group: StoredGroup, before: StoredGroup | undefined): Promise<void> {
    const { id, name, attributes, createdAt, updatedAt, revision, stamp } = group;
    const row = { id, name, nameKey: sortKey(name), attributes, createdAt, updatedAt, revision, stamp };
    await write.repository(this.groups).upsert(row, ['libraryId', 'id']);

    const previous = new Map(before?.members.map((member) => [member.reader, member]));
    const changed = group.members
      .map(({ reader, role, name = null }) => ({ reader, role, name }))
      .filter((member) => !isDeepStrictEqual(member, previous.get(member.reader)));
    for (const members of chunks(changed, MEMBERS_PER_STATEMENT))
      await write.repository(this.members).upsert(members, ['libraryId', 'reader']);

    const remaining = rolesIn(group);
    const gone = [...previous.keys()].filter((reader) => !remaining.has(reader));
    for (const readers of chunks(gone, MEMBERS_PER_STATEMENT)) await this.removeMembers(write, readers);
    const owner = ownerOf({ reader: write.caller.reader, group: id });
    if (gone.length > 0)
      write.atEnd(() => this.activity.record(write.transaction, owner, { changed: false, leavers: gone }));
  }

  /** For a group that is being purged, so it records no departures. */
  async deleteAllMembers(write: LibraryWrite): Promise<void> {
    await write.repository(this.members).deleteAll();
  }

  hasLeftSince(library: Library, reader: string, revision: number): Promise<boolean> {
    return library
      .repository(this.departures)
      .existsBy({ fingerprint: fingerprintOf(library, reader), revision: MoreThan(revision) });
  }

  /** For an administrator who writes without being a member. If they have left before, that stays on record. */
  async recordVisit(write: LibraryWrite, reader: string): Promise<void> {
    await write
      .repository(this.departures)
      .createQueryBuilder()
      .insert()
      .values({ fingerprint: fingerprintOf(write, reader), reader, revision: 0 })
      .orUpdate(['reader'], ['libraryId', 'fingerprint'])
      .updateEntity(false)
      .execute();
  }

  private async removeMembers(write: LibraryWrite, readers: string[]): Promise<void> {
    const { revision } = write.version();
    await write.repository(this.members).delete({ reader: In(readers) });
    await write.repository(this.departures).upsert(
      readers.map((reader) => ({ fingerprint: fingerprintOf(write, reader), reader, revision })),
      ['libraryId', 'fingerprint'],
    );
  }
}

/** A group has no authors and no history, so those fields of a stored resource are constant. */
export function toGroup(group: GroupEntity, members: MemberEntity[]): LoadedGroup {
  const { id, name, nameKey, attributes, createdAt, updatedAt, revision, stamp, deletedBy } = group;
  return {
    ...{ id, name, nameKey, attributes, createdAt, updatedAt, revision, stamp, deletedBy },
    createdBy: null,
    updatedBy: null,
    members: sortedBy(
      members.map(({ reader, role, name }) => ({ reader, role, name })),
      readerOf,
    ),
  };
}
