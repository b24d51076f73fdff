import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, MoreThan, type Repository, type SelectQueryBuilder } from 'typeorm';
import { chunks } from '../../common/collections/chunks.js';
import { addTo } from '../../common/collections/lists.js';
import { sortKey } from '../../common/text/sort-key.js';
import { daysAgo } from '../../common/text/timestamp.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { LibraryEntity } from '../../core/libraries/library.entity.js';
import { bytesIn } from '../../core/libraries/long-columns.sql.js';
import { MemberEntity } from '../../core/libraries/member.entity.js';
import { fitting, type Position, type RowPage } from '../../core/pagination/paging.js';
import { Settings } from '../../platform/config/settings.js';
import { acrossLibraries } from '../../platform/database/orm/bound-repositories.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { sortedBy } from '../../platform/validation/list-rules.js';
import { pageOfAllGroups } from './all-groups.sql.js';
import { DepartureEntity, fingerprintOf } from './departure.entity.js';
import { MEMBERS_PER_STATEMENT, readerOf, rolesIn, type StoredGroup } from './group.js';
import { GroupEntity } from './group.entity.js';

/** A page of groups ends early once it has this many members. */
const PAGE_MEMBERS = 20_000;

export interface GroupFilter {
  /** Null for everyone's groups. */
  reader: string | null;
  /** Lists the groups in the trash that the reader owned, instead of those that they are in. */
  deleted: boolean;
}

type LoadedGroup = StoredGroup & Pick<GroupEntity, 'nameKey' | 'deletedBy'>;
type ListedGroup = LoadedGroup & Pick<LibraryEntity, 'detachedAt'>;

/** How large a group is, without its contents. MySQL returns a sum as a string. */
interface GroupSize {
  libraryId: number;
  detachedAt: number | null;
  attributeBytes: number;
  memberBytes: number | string | null;
  memberCount: number;
}

/** Loads and stores a group together with its members. */
@Injectable()
export class GroupsRepository {
  constructor(
    private readonly settings: Settings,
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

  /** Sorted by name, or in the trash by last deleted first. Sizes are read first, so that only what fits is loaded. */
  async page(
    transaction: Transaction,
    filter: GroupFilter,
    after: Position | undefined,
    limit: number,
  ): Promise<RowPage<ListedGroup>> {
    const sizes = await this.findSizes(transaction, filter, after, limit + 1);
    let members = 0;
    const shown = fitting(
      sizes.slice(0, limit),
      ({ attributeBytes, memberBytes }) => attributeBytes + Number(memberBytes),
    ).filter(({ memberCount }) => (members += memberCount) <= PAGE_MEMBERS);
    const rows = await this.load(transaction, shown);
    const last = sizes.length > rows.length ? rows.at(-1) : undefined;
    return { rows, next: last && [last.detachedAt ?? last.nameKey, last.id] };
  }

  count(transaction: Transaction, filter: GroupFilter): Promise<number> {
    return this.matching(transaction, filter).getCount();
  }

  /** Includes those that the reader can restore. */
  async countOwnedBy(transaction: Transaction, reader: string): Promise<number> {
    const [live, trashed] = await Promise.all([
      this.matching(transaction, { reader, deleted: false }).andWhere("membership.role = 'owner'").getCount(),
      this.count(transaction, { reader, deleted: true }),
    ]);
    return live + trashed;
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

  private withLibraries(transaction: Transaction): SelectQueryBuilder<GroupEntity> {
    return acrossLibraries(transaction, this.groups)
      .createQueryBuilder('group')
      .innerJoin('group.library', 'library');
  }

  private matching(
    transaction: Transaction,
    { reader, deleted }: GroupFilter,
  ): SelectQueryBuilder<GroupEntity> {
    const query = this.withLibraries(transaction);
    if (reader !== null) {
      query
        .innerJoin(MemberEntity, 'membership', 'membership.libraryId = group.libraryId')
        .where('membership.reader = :reader', { reader });
      if (deleted) query.andWhere("membership.role = 'owner'");
    }
    if (!deleted) return query.andWhere('library.detachedAt IS NULL');
    return query
      .innerJoin(LibraryEntity, 'placeholder', "placeholder.owner = CONCAT('group:', group.id)")
      .andWhere('placeholder.formerLibrary = library.id')
      .andWhere('library.detachedAt > :expiry', { expiry: daysAgo(this.settings.keepHistoryDays) });
  }

  private async findSizes(
    transaction: Transaction,
    filter: GroupFilter,
    after: Position | undefined,
    limit: number,
  ): Promise<GroupSize[]> {
    const [column, direction, beyond] = filter.deleted
      ? (['library.detachedAt', 'DESC', '<'] as const)
      : (['group.nameKey', 'ASC', '>'] as const);
    const ofMembers = (aggregate: string) => (subquery: SelectQueryBuilder<MemberEntity>) =>
      subquery.select(aggregate).from(MemberEntity, 'member').where('member.libraryId = library.id');
    const measured = (groups: SelectQueryBuilder<GroupEntity>): SelectQueryBuilder<GroupEntity> =>
      groups
        .select('group.libraryId', 'libraryId')
        .addSelect('library.detachedAt', 'detachedAt')
        .addSelect(bytesIn('group', ['attributes']), 'attributeBytes')
        .addSelect(ofMembers(`SUM(${bytesIn('member', ['reader', 'name'])})`), 'memberBytes')
        .addSelect(ofMembers('COUNT(*)'), 'memberCount')
        .orderBy({ [column]: direction, 'group.id': direction });
    if (filter.reader === null && !filter.deleted) {
      const ids = await pageOfAllGroups(transaction, after, limit);
      if (ids.length === 0) return [];
      return measured(this.withLibraries(transaction)).where('library.id IN (:...ids)', { ids }).getRawMany();
    }
    const query = measured(this.matching(transaction, filter)).limit(limit);
    if (after) {
      const [key, id] = after;
      query.andWhere(`(${column} ${beyond} :key OR (${column} = :key AND group.id ${beyond} :id))`, {
        key,
        id,
      });
    }
    return query.getRawMany<GroupSize>();
  }

  private async load(transaction: Transaction, sizes: GroupSize[]): Promise<ListedGroup[]> {
    if (sizes.length === 0) return [];
    const where = { libraryId: In(sizes.map(({ libraryId }) => libraryId)) };
    const [groups, members] = await Promise.all([
      acrossLibraries(transaction, this.groups).findBy(where),
      acrossLibraries(transaction, this.members).findBy(where),
    ]);
    const groupByLibrary = new Map(groups.map((group) => [group.libraryId, group]));
    const membersByLibrary = new Map<number, MemberEntity[]>();
    for (const member of members) addTo(membersByLibrary, member.libraryId, member);
    return sizes.flatMap(({ libraryId, detachedAt }) => {
      const group = groupByLibrary.get(libraryId);
      return group ? { ...toGroup(group, membersByLibrary.get(libraryId) ?? []), detachedAt } : [];
    });
  }
}

/** A group has no authors and no history, so those fields of a stored resource are constant. */
function toGroup(group: GroupEntity, members: MemberEntity[]): LoadedGroup {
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
