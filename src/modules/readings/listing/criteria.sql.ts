import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Library } from '../../../core/libraries/library.js';
import { type AccessPath, subtreeOf } from '../../../core/libraries/page-plan.sql.js';
import type { Dialect } from '../../../platform/database/dialect.js';
import type { NumberSet } from '../search/number-set.js';
import { isInSet } from '../search/number-set.sql.js';
import type { ReadingFilter } from './filter.js';

/** One condition of a list, in each form that the planner may use. */
export interface Criterion {
  /** True for a reading `r` that meets it. */
  holds: Sql;
  /** Selects from one index the `readingId` of all that meet it, maybe with repeats. */
  members?: Sql;
  /** How many meet it, if that is known without asking. */
  size?: number;
  /** By the name of an order, a way through all that meet it. */
  routes?: Record<string, AccessPath>;
}

/** Up to this many matches of a search are worth naming one by one. */
const MAX_NAMED = 20_000;

export function criteriaOf(library: Library, filter: ReadingFilter): Criterion[] {
  const within = filter.recursive ? belowFolders : inFolders;
  const wanted = filter.matchAll ? filter.folders.map((id) => [id]) : [filter.folders];
  const criteria = wanted.filter((ids) => ids.length > 0).map((ids) => within(library, ids));
  if (filter.notFolders.length > 0)
    criteria.push({ holds: sql`NOT (${within(library, filter.notFolders).holds})` });
  if (filter.filed !== undefined) criteria.push(columnIs(library, 'filed', Number(filter.filed)));
  if (filter.kind !== undefined) criteria.push(columnIs(library, 'kind', filter.kind));
  if (filter.createdBy !== undefined) criteria.push({ holds: sql`r.createdBy = ${filter.createdBy}` });
  if (filter.about) criteria.push(isAbout(library, filter.about, filter.recursive));
  if (filter.finishedBy !== undefined) criteria.push(isFinishedBy(library, filter.finishedBy));
  if (filter.unfinishedBy !== undefined)
    criteria.push({ holds: sql`NOT (${isFinishedBy(library, filter.unfinishedBy).holds})` });
  return criteria;
}

export function throughIndex({ transaction, id }: Library, index: string, keys: Sql[]): AccessPath {
  return {
    from: sql`readings r ${transaction.dialect.useIndex(index)}`,
    where: sql`r.libraryId = ${id}`,
    keys: [...keys, raw('r.id')],
  };
}

export function isAmong({ transaction: { dialect }, id }: Library, found: NumberSet): Criterion {
  const numbers = found.numbers(MAX_NAMED);
  const holds = sql`${isInSet(dialect, found)} = 1`;
  if (numbers.length === MAX_NAMED) return { holds };
  // No reading has the number 0.
  const members = sql`SELECT id AS readingId FROM readings ${dialect.useIndex('readings_by_number')}
                      WHERE libraryId = ${id} AND number IN (${dialect.longList([0, ...numbers])})`;
  return { holds, members, size: numbers.length };
}

/** Through a table `t` that has a row for each reading, in the order of these of its columns. */
export function throughTable(
  { transaction: { dialect }, id }: Library,
  table: string,
  index: string,
  condition: Sql,
  columns: string[],
): AccessPath {
  return {
    from: sql`${raw(table)} t ${dialect.useIndex(index)}
              ${dialect.joinInOrder} readings r ${dialect.useKey('readings')} ON r.libraryId = t.libraryId AND r.id = t.readingId`,
    where: sql`t.libraryId = ${id} AND ${condition}`,
    keys: [...columns, 'readingId'].map((column) => raw(`t.${column}`)),
  };
}

/** Not EXISTS, which MySQL would turn into a join and reorder. */
export function readingHas(dialect: Dialect, table: string, condition: Sql): Sql {
  return sql`(SELECT 1 FROM ${raw(table)} x ${dialect.useKey(table)} WHERE x.libraryId = r.libraryId AND x.readingId = r.id AND ${condition} LIMIT 1) IS NOT NULL`;
}

function inFolders(library: Library, folderIds: string[]): Criterion {
  const { dialect } = library.transaction;
  const [only] = folderIds.length === 1 ? folderIds : [];
  const match = only === undefined ? sql`IN (${join(folderIds)})` : sql`= ${only}`;
  const route = throughTable(library, 'tags', 'tags_by_folder', sql`t.folderId ${match}`, ['createdAt']);
  return {
    // CONCAT hides the column from the index, so the reading's few tags are read, not the folder's many.
    holds: readingHas(dialect, 'tags', sql`CONCAT(x.folderId, '') ${match}`),
    members: sql`SELECT t.readingId FROM tags t ${dialect.useIndex('tags_by_folder')} WHERE ${route.where}`,
    routes: only === undefined ? {} : { createdAt: route },
  };
}

function isFinishedBy(library: Library, reader: string): Criterion {
  const { dialect } = library.transaction;
  const route = throughTable(
    library,
    'progress',
    'progress_by_reader',
    sql`t.reader = ${reader} AND t.finished = 1`,
    ['createdAt'],
  );
  return {
    holds: readingHas(dialect, 'progress', sql`x.reader = ${reader} AND x.finished = 1`),
    members: sql`SELECT t.readingId FROM progress t ${dialect.useIndex('progress_by_reader')} WHERE ${route.where}`,
    routes: { createdAt: route },
  };
}

function isAbout(library: Library, ids: string[], recursive: boolean): Criterion {
  const [only] = ids.length === 1 && !recursive ? ids : [];
  if (only !== undefined) return columnIs(library, 'about', only);
  const { dialect } = library.transaction;
  const subjects = subjectsOf(library, ids, recursive);
  return {
    holds: sql`CONCAT(r.about, '') IN (${subjects})`,
    members: sql`SELECT x.id AS readingId FROM (${subjects}) s ${dialect.joinInOrder} readings x ${dialect.useIndex('readings_by_about')}
                 ON x.libraryId = ${library.id} AND x.about = s.id`,
  };
}

/** Selects the `id` of these readings and, if `recursive`, of all that are about them, also through others. */
export function subjectsOf(library: Library, ids: string[], recursive: boolean): Sql {
  return recursive
    ? subtreeOf(library, 'readings', 'about', ids)
    : sql`SELECT id FROM readings ${library.transaction.dialect.useKey('readings')} WHERE libraryId = ${library.id} AND id IN (${join(ids)})`;
}

/** The database walks the tree, since a list of all its ids could be larger than a statement may be. */
function belowFolders(library: Library, folderIds: string[]): Criterion {
  const { dialect } = library.transaction;
  const subtree = subtreeOf(library, 'folders', 'parent', folderIds);
  return {
    holds: readingHas(dialect, 'tags', sql`CONCAT(x.folderId, '') IN (${subtree})`),
    members: sql`SELECT t.readingId FROM (${subtree}) f ${dialect.joinInOrder} tags t ${dialect.useIndex('tags_by_folder')}
                 ON t.libraryId = ${library.id} AND t.folderId = f.id`,
  };
}

function columnIs(library: Library, column: 'filed' | 'kind' | 'about', value: string | number): Criterion {
  const route = throughIndex(library, `readings_by_${column}`, [raw('r.createdAt')]);
  const holds = sql`r.${raw(column)} = ${value}`;
  const where = sql`${route.where} AND ${holds}`;
  return {
    holds,
    members: sql`SELECT r.id AS readingId FROM ${route.from} WHERE ${where}`,
    routes: { createdAt: { ...route, where } },
  };
}
