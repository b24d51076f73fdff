import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, raw, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { daysAgo } from '../../common/text/timestamp.js';
import {
  asRowSize,
  bytesIn,
  ifShort,
  type SizedRow,
  withLongValues,
} from '../../core/libraries/long-columns.sql.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import type { Version } from '../../core/resources/version.js';
import { Settings } from '../../platform/config/settings.js';
import { countOf, type Row, Table } from '../../platform/database/table.js';
import { HistoryEntity, type ResourceKey } from './history.entity.js';

export type StoredItem = Omit<Row<HistoryEntity>, 'libraryId'>;

export interface HistoryFilter {
  createdBy: string | undefined;
  resource: ResourceKey | undefined;
}

/** The stamp keeps an id from naming another item after a restore, or in another library. */
type ListedItem = StoredItem & SizedRow;

export const historyIdOf = ({ revision, stamp }: Version): string => `${revision.toString(36)}.${stamp}`;

/** The items of the history. One that has expired is not found, whether or not it has been swept away yet. */
@Injectable()
export class HistoryRepository {
  private readonly table: Table<HistoryEntity>;
  private readonly columns: Sql;

  constructor(
    private readonly settings: Settings,
    @InjectRepository(HistoryEntity) entities: Repository<HistoryEntity>,
  ) {
    this.table = new Table(entities);
    this.columns = this.table.select('h');
  }

  /** True for an item `h` that has not expired. */
  get isKept(): Sql {
    return sql`h.createdAt > ${daysAgo(this.settings.keepHistoryDays)}`;
  }

  async find({ transaction, id: libraryId }: Library, id: string): Promise<StoredItem | undefined> {
    const revision = parseInt(id, 36);
    if (!Number.isSafeInteger(revision)) return undefined;
    const rows = await transaction.query<StoredItem>(
      sql`SELECT ${this.columns} FROM history h WHERE h.libraryId = ${libraryId} AND h.revision = ${revision} AND ${this.isKept}`,
    );
    return this.table.read(rows).find((item) => historyIdOf(item) === id);
  }

  /** Newest first. What a large undo has kept is left to `whole`. */
  async page(
    library: Library,
    filter: HistoryFilter,
    before: number | undefined,
    limit: number,
  ): Promise<ListedItem[]> {
    const key = raw(filter.resource ? 'c.revision' : 'h.revision');
    const past = before === undefined ? empty : sql`AND ${key} < ${before}`;
    const bytes = bytesIn('h', ['undoing']);
    const columns = this.table.select('h', [], (column) =>
      column === 'undoing' ? ifShort(bytes, 'h.undoing') : undefined,
    );
    const statement = sql`SELECT ${columns}, ${asRowSize(bytes)} ${this.matching(library, filter)} ${past} ORDER BY ${key} DESC LIMIT ${limit}`;
    const rows = await library.transaction.query<ListedItem>(statement);
    return this.table.read(rows).map((row) => Object.assign(row, { id: historyIdOf(row) }));
  }

  whole(library: Library, items: ListedItem[]): Promise<StoredItem[]> {
    return withLongValues(items, (ids) =>
      Promise.all(ids.map(async (id) => ({ ...(await this.find(library, id)), id }))),
    );
  }

  count(library: Library, filter: HistoryFilter): Promise<number> {
    return countOf(library.transaction, this.matching(library, filter));
  }

  insert({ transaction }: LibraryWrite, items: Iterable<Row<HistoryEntity>>): Promise<void> {
    return this.table.insert(transaction, items);
  }

  markUndone({ transaction, id }: LibraryWrite, { revision, undoing }: StoredItem): Promise<void> {
    return transaction.execute(
      sql`UPDATE history SET undoing = ${JSON.stringify(undoing)} WHERE libraryId = ${id} AND revision = ${revision}`,
    );
  }

  private matching({ transaction: { dialect }, id }: Library, { createdBy, resource }: HistoryFilter): Sql {
    const items = sql`history h ${dialect.useKey('history')}`;
    const conditions = sql`${this.isKept} ${createdBy === undefined ? empty : sql`AND h.createdBy = ${createdBy}`}`;
    if (!resource) return sql`FROM ${items} WHERE h.libraryId = ${id} AND ${conditions}`;
    return sql`FROM history_changes c ${dialect.useIndex('history_changes_by_resource')}
               ${dialect.joinInOrder} ${items} ON h.libraryId = c.libraryId AND h.revision = c.revision
               WHERE c.libraryId = ${id} AND c.type = ${resource.type} AND c.id = ${resource.id} AND c.action <> 'removed' AND ${conditions}`;
  }
}
