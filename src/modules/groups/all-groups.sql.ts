import sql, { empty, raw, type Sql } from 'sql-template-tag';
import type { Position } from '../../core/pagination/paging.js';
import type { Direction } from '../../platform/database/dialect.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { GroupSort } from './group-orders.js';

/** The libraries of one page of all groups. Hand-written, so that it walks an index however many groups there are. */
export async function pageOfAllGroups(
  transaction: Transaction,
  sort: GroupSort | undefined,
  after: Position | undefined,
  limit: number,
): Promise<number[]> {
  const { dialect } = transaction;
  const pageBy = (keys: string[], direction: Direction): Sql =>
    sql`${
      after
        ? sql`AND ${dialect.past(
            keys.map((key) => raw(key)),
            after,
            direction,
          )}`
        : empty
    }
        ORDER BY ${raw(keys.map((key) => `${key} ${direction}`).join())} LIMIT ${raw(String(limit))}`;
  const rows = await transaction.query<{ id: number }>(
    sort === '-activeAt'
      ? sql`SELECT l.id FROM activity a ${dialect.useIndex('activity_by_time')}
            ${dialect.joinInOrder} libraries l ${dialect.useIndex('libraries_by_owner')} ON l.owner = CONCAT('group:', a.groupId)
            WHERE a.activeAt IS NOT NULL ${pageBy(['a.activeAt', 'a.groupId'], 'DESC')}`
      : sql`SELECT l.id FROM study_groups g ${dialect.useIndex('study_groups_by_name')}
            ${dialect.joinInOrder} libraries l ON l.id = g.libraryId
            WHERE l.detachedAt IS NULL ${pageBy(['g.nameKey', 'g.id'], 'ASC')}`,
  );
  return rows.map(({ id }) => id);
}
