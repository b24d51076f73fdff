import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, join, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { chunks } from '../concurrency/chunks.js';
import { inAdvance } from '../concurrency/one-ahead.js';
import { IN_LIST_SIZE, queryIn, Table, valueById } from '../database/table.js';
import type { Library, LibraryWrite } from '../libraries/library.js';
import type { Life } from '../resources/life.js';
import type { ChangeRow } from './change-rows.js';
import { type Action, HistoryChangeEntity } from './history.entity.js';
import type { TrackedType } from './tracked.js';

/** A deletion, or what is left of any change to a resource that was removed for good. */
export type Ending = Pick<ChangeRow, 'id' | 'revision' | 'action' | keyof Life>;

/** Bounds the memory of a step through a large item. */
const ROWS_PER_STEP = 500;

@Injectable()
export class HistoryChangesRepository {
  private readonly table: Table<HistoryChangeEntity>;
  /** Of the rows `c`. */
  readonly columns: Sql;

  constructor(@InjectRepository(HistoryChangeEntity) entities: Repository<HistoryChangeEntity>) {
    this.table = new Table(entities);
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

  first(library: Library, revision: number, limit: number): Promise<ChangeRow[]> {
    return library.transaction.query(
      sql`${this.of(library, revision)} AND c.action <> 'removed' ORDER BY c.type, c.id LIMIT ${limit}`,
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
    const stepAfter = (id: string): Promise<ChangeRow[]> =>
      library.transaction.query(
        sql`${this.of(library, revision)} AND c.type = ${type} AND c.id > ${id} ${only} ORDER BY c.id LIMIT ${ROWS_PER_STEP}`,
      );
    for (let next: Promise<ChangeRow[]> | undefined = stepAfter(''); next;) {
      const rows: ChangeRow[] = await next;
      const last = rows[ROWS_PER_STEP - 1];
      // Asked for now, it does not have to wait behind what the caller writes for this step.
      next = last && inAdvance(stepAfter(last.id));
      if (rows.length > 0) yield rows;
    }
  }

  /** From a revision on, oldest first. */
  endingsSince(
    { transaction, id }: Library,
    revision: number,
    type: TrackedType,
    ids: Iterable<string>,
  ): Promise<Ending[]> {
    const table = sql`history_changes ${transaction.dialect.useIndex('history_changes_by_resource')}`;
    return queryIn(
      transaction,
      ids,
      (list) =>
        sql`SELECT id, revision, action, madeIn, createdAt FROM ${table} WHERE libraryId = ${id} AND type = ${type} AND id IN (${list})
          AND revision >= ${revision} AND action IN ('deleted', 'removed') ORDER BY id, revision`,
    );
  }

  /** Leaves of the changes to all that has had these ids only that there was one. */
  async scrub(write: LibraryWrite, type: TrackedType, ids: string[]): Promise<void> {
    for (const chunk of chunks(ids, IN_LIST_SIZE))
      await this.scrubWhere(write, type, sql`id IN (${join(chunk)})`);
  }

  /** The same for just these resources, and no other that has had one of their ids. */
  async scrubLives(write: LibraryWrite, type: TrackedType, lives: (Life & { id: string })[]): Promise<void> {
    for (const chunk of chunks(lives, ROWS_PER_STEP)) {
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

  private of({ transaction, id }: Library, revision: number): Sql {
    return sql`SELECT ${this.columns} FROM history_changes c ${transaction.dialect.useKey('history_changes')}
               WHERE c.libraryId = ${id} AND c.revision = ${revision}`;
  }
}
