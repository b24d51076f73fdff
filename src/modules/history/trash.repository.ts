import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { chunks } from '../../common/collections/chunks.js';
import { digest } from '../../common/text/digest.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import type { Position } from '../../core/pagination/paging.js';
import { countOf, IN_LIST_SIZE, queryIn, type Row, Table } from '../../platform/database/table.js';
import type { ChangeRow } from './change-rows.js';
import { HistoryChangesRepository } from './history-changes.repository.js';
import { type ResourceKey, type BrokenReference, BrokenReferenceEntity } from './history.entity.js';
import { HistoryRepository } from './history.repository.js';
import type { KeyAtRevision } from './id-resolver.js';
import type { TrackedType } from './tracked.js';

/** A resource in the trash, without its values. */
export interface Trashed {
  id: string;
  revision: number;
  size: number;
  deletedAt: number;
  deletedBy: string | null;
}

const TRASHED = raw(
  'd.id, d.revision, c.size, h.createdAt AS deletedAt, CAST(h.createdBy AS CHAR) AS deletedBy',
);

/** The trash has no table: it is the feed's deletions, joined with what the history holds of each. */
@Injectable()
export class TrashRepository {
  private readonly partings: Table<BrokenReferenceEntity>;

  constructor(
    private readonly history: HistoryRepository,
    private readonly changes: HistoryChangesRepository,
    @InjectRepository(BrokenReferenceEntity) partings: Repository<BrokenReferenceEntity>,
  ) {
    this.partings = new Table(partings);
  }

  /** Last deleted first. `only` is a further condition. */
  page(
    library: Library,
    type: TrackedType,
    after: Position | undefined,
    limit: number,
    only = empty,
  ): Promise<Trashed[]> {
    const { transaction } = library;
    const past = after
      ? sql`AND ${transaction.dialect.past([raw('d.revision'), raw('d.id')], after, 'DESC')}`
      : empty;
    return transaction.query(
      sql`SELECT ${TRASHED} ${this.all(library, type)} ${past} ${only} ORDER BY d.revision DESC, d.id DESC LIMIT ${limit}`,
    );
  }

  /** For `page`. Leaves out what has only ever been deleted by undoing the write that made it. */
  deletedOnPurpose({ transaction: { dialect } }: Library): Sql {
    return sql`AND EXISTS (SELECT 1 FROM history_changes e ${dialect.useIndex('history_changes_by_resource')}
      ${dialect.joinInOrder} history i ${dialect.useKey('history')} ON i.libraryId = e.libraryId AND i.revision = e.revision
      WHERE e.libraryId = c.libraryId AND e.type = c.type AND e.id = c.id AND e.madeIn = c.madeIn AND e.createdAt = c.createdAt
        AND e.action = 'deleted' AND i.operation <> 'history.undo')`;
  }

  count(library: Library, type: TrackedType): Promise<number> {
    return countOf(library.transaction, this.all(library, type));
  }

  find(library: Library, type: TrackedType, ids: Iterable<string>): Promise<Trashed[]> {
    return this.select(library, TRASHED, type, ids);
  }

  findWhole(library: Library, type: TrackedType, ids: Iterable<string>): Promise<ChangeRow[]> {
    return this.select(library, this.changes.columns, type, ids);
  }

  /** Lets each parting wait for a resource to come back from the deletion of that revision. */
  park(
    { transaction, id: libraryId }: LibraryWrite,
    waiting: [awaited: KeyAtRevision, BrokenReference][],
  ): Promise<void> {
    const rows = waiting.map(([{ type, id, revision }, parting]) => ({
      libraryId,
      revision,
      fingerprint: digest(JSON.stringify(parting)),
      type,
      id,
      parting,
    }));
    return this.partings.upsert(transaction, rows);
  }

  /** Gives the partings that have waited for these resources to come back from that deletion, and forgets them. */
  async unpark(
    { transaction, id: libraryId }: LibraryWrite,
    revision: number,
    isBack: (resource: ResourceKey) => boolean,
  ): Promise<BrokenReference[]> {
    const parked = sql`WHERE libraryId = ${libraryId} AND revision = ${revision}`;
    const rows = (
      await transaction.query<Row<BrokenReferenceEntity>>(sql`SELECT * FROM partings ${parked}`)
    ).filter(isBack);
    for (const chunk of chunks(rows, IN_LIST_SIZE))
      await transaction.execute(
        sql`${transaction.dialect.deleteByKey('partings')} ${parked} AND fingerprint IN (${join(chunk.map((row) => row.fingerprint))})`,
      );
    // One from storage format 6 has no revision of its own.
    return this.partings.read(rows).map((row) => Object.assign({ revision }, row.parting));
  }

  private select<Found>(
    library: Library,
    columns: Sql,
    type: TrackedType,
    ids: Iterable<string>,
  ): Promise<Found[]> {
    const trash = this.through(library, library.transaction.dialect.useKey('deletions'), type);
    return queryIn(library.transaction, ids, (list) => sql`SELECT ${columns} ${trash} AND d.id IN (${list})`);
  }

  /** Deletions are kept longer than the history. The bound spares a look at the older ones. */
  private all(library: Library, type: TrackedType): Sql {
    return sql`${this.through(library, library.transaction.dialect.useIndex('deletions_by_revision'), type)}
               AND d.revision >= (SELECT MIN(revision) FROM history WHERE libraryId = ${library.id})`;
  }

  private through({ transaction: { dialect }, id }: Library, index: Sql, type: TrackedType): Sql {
    return sql`FROM deletions d ${index}
      ${dialect.joinInOrder} history_changes c ${dialect.useKey('history_changes')}
        ON c.libraryId = d.libraryId AND c.revision = d.revision AND c.type = d.type AND c.id = d.id
      ${dialect.joinInOrder} history h ${dialect.useKey('history')} ON h.libraryId = d.libraryId AND h.revision = d.revision
      WHERE d.libraryId = ${id} AND d.type = ${type} AND c.action = 'deleted' AND h.createdAt > ${this.history.cutoff}`;
  }
}
