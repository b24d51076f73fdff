import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { addTo } from '../../common/collections/lists.js';
import { sortKey } from '../../common/text/sort-key.js';
import { daysAgo } from '../../common/text/timestamp.js';
import {
  asRowSize,
  bytesIn,
  ifShort,
  type SizedRow,
  withLongValues,
} from '../../core/libraries/long-columns.sql.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { MemberEntity } from '../../core/libraries/member.entity.js';
import { fitting, type Position, type RowPage } from '../../core/pagination/paging.js';
import { Settings } from '../../platform/config/settings.js';
import { countOf, type Row, Table } from '../../platform/database/table.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { sortedBy } from '../../platform/validation/list-rules.js';
import { DepartureEntity, fingerprintOf } from './departure.entity.js';
import { type Member, readerOf, type StoredGroup } from './group.js';
import { GroupEntity } from './group.entity.js';

/** A page of groups ends early once it has this many members. */
const PAGE_MEMBERS = 20_000;

export interface GroupFilter {
  reader: string;
  /** Those in the trash that the reader owned, in place of those that they are in. */
  deleted: boolean;
}

type ListedGroup = StoredGroup & { detachedAt: number | null; deletedBy: string | null };

@Injectable()
export class GroupsRepository {
  private readonly groups: Table<GroupEntity>;
  private readonly members: Table<MemberEntity>;
  private readonly departures: Table<DepartureEntity>;
  private readonly columns: Sql;
  private readonly listed: Sql;

  constructor(
    private readonly settings: Settings,
    @InjectRepository(GroupEntity) groups: Repository<GroupEntity>,
    @InjectRepository(MemberEntity) members: Repository<MemberEntity>,
    @InjectRepository(DepartureEntity) departures: Repository<DepartureEntity>,
  ) {
    this.groups = new Table(groups);
    this.members = new Table(members);
    this.departures = new Table(departures);
    this.columns = sql`g.libraryId, ${this.groups.select('g')}`;
    const own = bytesIn('g', ['attributes']);
    const short = this.groups.select('g', [], (column) =>
      column === 'attributes' ? ifShort(own, 'g.attributes') : undefined,
    );
    const ofMembers = `SELECT COALESCE(SUM(${bytesIn('x', ['reader', 'name'])}), 0) FROM members x WHERE x.libraryId = g.libraryId`;
    this.listed = sql`g.libraryId, ${short}, ${asRowSize(`CAST(${own} + (${ofMembers}) AS SIGNED)`)}`;
  }

  async find({ transaction, id }: Library): Promise<StoredGroup | undefined> {
    const rows = await transaction.query<Row<GroupEntity>>(
      sql`SELECT ${this.columns} FROM study_groups g WHERE g.libraryId = ${id}`,
    );
    return (await this.withMembers(transaction, rows))[0];
  }

  /** By name, or else last deleted first. */
  async page(
    transaction: Transaction,
    filter: GroupFilter,
    after: Position | undefined,
    limit: number,
  ): Promise<RowPage<ListedGroup>> {
    const [key, direction] = filter.deleted
      ? ([raw('l.detachedAt'), 'DESC'] as const)
      : ([raw('g.nameKey'), 'ASC'] as const);
    const past = after ? sql`AND ${transaction.dialect.past([key, raw('g.id')], after, direction)}` : empty;
    const found = await transaction.query<
      Row<GroupEntity> & SizedRow & { size: number; detachedAt: number | null }
    >(
      sql`SELECT ${this.listed}, l.detachedAt, (SELECT COUNT(*) FROM members WHERE libraryId = g.libraryId) AS size
          ${this.matching(filter)} ${past} ORDER BY ${key} ${raw(direction)}, g.id ${raw(direction)} LIMIT ${limit + 1}`,
    );
    let members = 0;
    const shown = fitting(found.slice(0, limit), (row) => row._bytes).filter(
      ({ size }) => (members += size) <= PAGE_MEMBERS,
    );
    const rows = await withLongValues(shown, () =>
      transaction.query(
        sql`SELECT id, attributes FROM study_groups WHERE libraryId IN (${join(shown.map((row) => row.libraryId))})`,
      ),
    );
    const last = found.length > rows.length ? rows.at(-1) : undefined;
    return {
      rows: await this.withMembers(transaction, rows),
      next: last && [last.detachedAt ?? last.nameKey, last.id],
    };
  }

  count(transaction: Transaction, filter: GroupFilter): Promise<number> {
    return countOf(transaction, this.matching(filter));
  }

  async save({ transaction, id: libraryId }: LibraryWrite, group: StoredGroup): Promise<void> {
    await this.groups.upsert(
      transaction,
      [{ ...group, libraryId, nameKey: sortKey(group.name), deletedBy: null }],
      ['deletedBy'],
    );
    await transaction.execute(
      sql`${transaction.dialect.deleteByKey('members')} WHERE libraryId = ${libraryId}`,
    );
    await this.members.insert(
      transaction,
      group.members.map(({ reader, role, name = null }) => ({ libraryId, reader, role, name })),
    );
  }

  recordDepartures(write: LibraryWrite, readers: string[]): Promise<void> {
    const { revision } = write.version();
    const rows = readers.map((reader) => ({
      libraryId: write.id,
      fingerprint: fingerprintOf(write, reader),
      reader,
      revision,
    }));
    return this.departures.upsert(write.transaction, rows);
  }

  async hasLeftSince(library: Library, reader: string, revision: number): Promise<boolean> {
    const rows = await library.transaction.query(
      sql`SELECT 1 FROM departures WHERE libraryId = ${library.id} AND fingerprint = ${fingerprintOf(library, reader)} AND revision > ${revision}`,
    );
    return rows.length > 0;
  }

  private matching({ reader, deleted }: GroupFilter): Sql {
    const groups = sql`members m JOIN study_groups g ON g.libraryId = m.libraryId JOIN libraries l ON l.id = m.libraryId`;
    if (!deleted) return sql`FROM ${groups} WHERE m.reader = ${reader} AND l.detachedAt IS NULL`;
    return sql`FROM ${groups} JOIN libraries successor ON successor.owner = CONCAT('group:', g.id) AND successor.formerLibrary = l.id
               WHERE m.reader = ${reader} AND m.role = 'owner' AND l.detachedAt > ${daysAgo(this.settings.keepHistoryDays)}`;
  }

  private async withMembers<Found extends Row<GroupEntity>>(
    transaction: Transaction,
    rows: Found[],
  ): Promise<(Found & StoredGroup)[]> {
    if (rows.length === 0) return [];
    const membersOf = new Map<number, Member[]>();
    const members = await transaction.query<Row<MemberEntity>>(
      sql`SELECT libraryId, CAST(reader AS CHAR) AS reader, role, name FROM members WHERE libraryId IN (${join(rows.map((row) => row.libraryId))})`,
    );
    for (const { libraryId, ...member } of members) addTo(membersOf, libraryId, member);
    return this.groups.read(rows).map((row) => ({
      ...row,
      madeIn: 0,
      createdBy: null,
      updatedBy: null,
      members: sortedBy(membersOf.get(row.libraryId) ?? [], readerOf),
    }));
  }
}
