import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import { Not, type Repository } from 'typeorm';
import { awaitedLater } from '../../common/async/prefetch.js';
import { chunks } from '../../common/collections/chunks.js';
import { type Measure, type Measured, STEP, stepsOf } from '../../core/libraries/byte-steps.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { bytesIn } from '../../core/libraries/long-columns.sql.js';
import type { Life } from '../../core/resources/life.js';
import { IN_LIST_SIZE, queryIn, Table, valueById } from '../../platform/database/table.js';
import type { ChangeRow } from './change-rows.js';
import { type Action, HistoryChangeEntity, type ResourceKey } from './history.entity.js';
import type { TrackedType } from './tracked.js';

/** A deletion, or the scrubbed row of a resource that was deleted permanently. */
export type PastDeletion = Pick<ChangeRow, 'id' | 'revision' | 'action' | keyof Life>;

const SHOWN_COLUMNS = [
  'libraryId',
  'revision',
  'type',
  'id',
  'action',
  'madeIn',
  'createdAt',
  'oldValues',
  'size',
  'createdBy',
  'updatedBy',
];
const BYTES = raw(`${bytesIn('c', ['oldValues', 'newValues'])} AS bytes`);

/**
 * Most SQL here is hand-written: every write inserts these rows, and an undo or a permanent deletion goes through
 * as many as an import has made, by an exact index.
 */
@Injectable()
export class HistoryChangesRepository {
  private readonly table: Table<HistoryChangeEntity>;
  /** All columns, for a query in which this table has the alias `c`. */
  readonly columns: Sql;

  constructor(
    @InjectRepository(HistoryChangeEntity) private readonly changes: Repository<HistoryChangeEntity>,
  ) {
    this.table = new Table(changes);
    this.columns = sql`c.libraryId, ${this.table.select('c')}`;
  }

  insert({ transaction }: LibraryWrite, rows: ChangeRow[]): Promise<void> {
    return this.table.insert(transaction, rows);
  }

  replace({ transaction }: LibraryWrite, rows: ChangeRow[]): Promise<void> {
    return this.table.upsert(transaction, rows);
  }

  find(library: Library, revision: number, type: TrackedType, ids: string[]): Promise<ChangeRow[]> {
    return queryIn(
      library.transaction,
      ids,
      (list) => sql`${this.of(library, revision)} AND c.type = ${type} AND c.id IN (${list})`,
    );
  }

  /** What an item shows: its first changes, or its change to one resource. Their new values are not loaded. */
  async findShown(
    library: Library,
    revision: number,
    only: ResourceKey | undefined,
    limit: number,
  ): Promise<ChangeRow[]> {
    const rows = await library
      .repository(this.changes)
      .createQueryBuilder('c')
      .useIndex('PRIMARY')
      .select(SHOWN_COLUMNS.map((column) => `c.${column}`))
      .where(only ? { revision, type: only.type, id: only.id } : { revision, action: Not('removed') })
      .orderBy({ 'c.type': 'ASC', 'c.id': 'ASC' })
      .limit(limit)
      .getMany();
    return rows.map((row) => Object.assign(row, { newValues: null }));
  }

  /** Measures what `find` loads. */
  measure(library: Library, revision: number, type: TrackedType): Measure {
    const all = this.of(library, revision, sql`c.id, ${BYTES}`);
    return (ids) => sizesIn(library, ids, (list) => sql`${all} AND c.type = ${type} AND c.id IN (${list})`);
  }

  /** Measures each resource's largest deletion after a revision. */
  measureLaterDeletions(library: Library, revision: number, type: TrackedType): Measure {
    const table = sql`history_changes ${library.transaction.dialect.useIndex('history_changes_by_resource')}`;
    return (ids) =>
      sizesIn(
        library,
        ids,
        (
          list,
        ) => sql`SELECT id, MAX(size) AS bytes FROM ${table} WHERE libraryId = ${library.id} AND type = ${type}
          AND id IN (${list}) AND revision > ${revision} AND action = 'deleted' GROUP BY id`,
      );
  }

  /** Goes through an item's changes to one type, in the order of their ids. */
  async *inSteps(
    library: Library,
    revision: number,
    type: TrackedType,
    action?: Action,
  ): AsyncGenerator<ChangeRow[]> {
    const only = action ? sql`AND c.action = ${action}` : empty;
    const rowsAfter = (id: string, columns?: Sql): Sql =>
      sql`${this.of(library, revision, columns)} AND c.type = ${type} AND c.id > ${id} ${only}`;
    const { transaction } = library;
    const sizesAfter = (id: string): Promise<Measured[]> =>
      transaction.query(sql`${rowsAfter(id, sql`c.id, ${BYTES}`)} ORDER BY c.id LIMIT ${STEP.rows}`);
    let after = '';
    for (let next: Promise<Measured[]> | undefined = sizesAfter(after); next;) {
      const found: Measured[] = await next;
      const last = found[STEP.rows - 1];
      // Prefetch the next sizes now, so that the query does not queue behind the caller's writes.
      next = last && awaitedLater(sizesAfter(last.id));
      for (const step of stepsOf(found, ({ bytes }) => bytes)) {
        const end = step.at(-1)?.id ?? after;
        yield await transaction.query<ChangeRow>(sql`${rowsAfter(after)} AND c.id <= ${end} ORDER BY c.id`);
        after = end;
      }
    }
  }

  /** The deletions of these ids from a revision on, oldest first. */
  deletionsSince(
    { transaction, id }: Library,
    revision: number,
    type: TrackedType,
    ids: Iterable<string>,
  ): Promise<PastDeletion[]> {
    const table = sql`history_changes ${transaction.dialect.useIndex('history_changes_by_resource')}`;
    return queryIn(
      transaction,
      ids,
      (list) =>
        sql`SELECT id, revision, action, madeIn, createdAt FROM ${table} WHERE libraryId = ${id} AND type = ${type} AND id IN (${list})
          AND revision >= ${revision} AND action IN ('deleted', 'removed') ORDER BY id, revision`,
    );
  }

  /** Erases the values from all changes to these ids. The rows stay, to show that there was a change. */
  async scrub(write: LibraryWrite, type: TrackedType, ids: string[]): Promise<void> {
    for (const chunk of chunks(ids, IN_LIST_SIZE))
      await this.scrubWhere(write, type, sql`id IN (${join(chunk)})`);
  }

  /** Like `scrub`, but leaves alone other resources that have had the same ids. */
  async scrubExactly(
    write: LibraryWrite,
    type: TrackedType,
    resources: (Life & { id: string })[],
  ): Promise<void> {
    for (const chunk of chunks(resources, STEP.rows)) {
      const rows = chunk.map(({ id, madeIn, createdAt }) => [id, madeIn, createdAt]);
      await this.scrubWhere(
        write,
        type,
        sql`id IN (${join(chunk.map(({ id }) => id))}) AND madeIn = ${valueById(rows, 1)} AND createdAt = ${valueById(rows, 2)}`,
      );
    }
  }

  private scrubWhere({ transaction, id }: LibraryWrite, type: TrackedType, condition: Sql): Promise<void> {
    return transaction.execute(
      sql`UPDATE history_changes ${transaction.dialect.useIndex('history_changes_by_resource')}
          SET action = 'removed', oldValues = NULL, newValues = NULL, size = 0, createdBy = NULL, updatedBy = NULL
          WHERE libraryId = ${id} AND type = ${type} AND ${condition}`,
    );
  }

  private of({ transaction, id }: Library, revision: number, columns = this.columns): Sql {
    return sql`SELECT ${columns} FROM history_changes c ${transaction.dialect.useKey('history_changes')}
               WHERE c.libraryId = ${id} AND c.revision = ${revision}`;
  }
}

async function sizesIn(
  { transaction }: Library,
  ids: string[],
  statement: (list: Sql) => Sql,
): ReturnType<Measure> {
  return new Map((await queryIn<Measured>(transaction, ids, statement)).map(({ id, bytes }) => [id, bytes]));
}
