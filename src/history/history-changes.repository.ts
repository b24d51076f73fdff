import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, join, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { chunks } from '../concurrency/chunks.js';
import { inAdvance } from '../concurrency/one-ahead.js';
import { IN_LIST_SIZE, queryIn, Table } from '../database/table.js';
import type { Library, LibraryWrite } from '../libraries/library.js';
import type { ChangeRow } from './change-rows.js';
import { type Action, HistoryChangeEntity } from './history.entity.js';
import type { TrackedType } from './tracked.js';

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

  /** Those from after a revision, oldest first. */
  laterDeletions(
    { transaction, id }: Library,
    revision: number,
    type: TrackedType,
    ids: string[],
  ): Promise<ChangeRow[]> {
    const table = sql`history_changes c ${transaction.dialect.useIndex('history_changes_by_resource')}`;
    return queryIn(
      transaction,
      ids,
      (list) =>
        sql`SELECT ${this.columns} FROM ${table} WHERE c.libraryId = ${id} AND c.type = ${type} AND c.id IN (${list})
          AND c.revision > ${revision} AND c.action = 'deleted' ORDER BY c.id, c.revision`,
    );
  }

  /** Leaves of these resources' changes only that there was one. */
  async scrub({ transaction, id }: LibraryWrite, type: TrackedType, ids: string[]): Promise<void> {
    for (const chunk of chunks(ids, IN_LIST_SIZE)) {
      await transaction.execute(
        sql`UPDATE history_changes ${transaction.dialect.useIndex('history_changes_by_resource')}
            SET action = 'removed', oldValues = NULL, newValues = NULL, size = 0, createdBy = NULL, updatedBy = NULL
            WHERE libraryId = ${id} AND type = ${type} AND id IN (${join(chunk)})`,
      );
    }
  }

  private of({ transaction, id }: Library, revision: number): Sql {
    return sql`SELECT ${this.columns} FROM history_changes c ${transaction.dialect.useKey('history_changes')}
               WHERE c.libraryId = ${id} AND c.revision = ${revision}`;
  }
}
