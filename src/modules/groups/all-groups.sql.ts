import sql, { empty, raw } from 'sql-template-tag';
import type { Position } from '../../core/pagination/paging.js';
import type { Transaction } from '../../platform/database/transaction.js';

/** The libraries of one page of all groups. Hand-written, so that it walks an index however many groups there are. */
export async function pageOfAllGroups(
  transaction: Transaction,
  after: Position | undefined,
  limit: number,
): Promise<number[]> {
  const { dialect } = transaction;
  const past = after ? sql`AND ${dialect.past([raw('g.nameKey'), raw('g.id')], after, 'ASC')}` : empty;
  const rows = await transaction.query<{ id: number }>(
    sql`SELECT l.id FROM study_groups g ${dialect.useIndex('study_groups_by_name')}
        ${dialect.joinInOrder} libraries l ON l.id = g.libraryId
        WHERE l.detachedAt IS NULL ${past} ORDER BY g.nameKey, g.id LIMIT ${raw(String(limit))}`,
  );
  return rows.map(({ id }) => id);
}
