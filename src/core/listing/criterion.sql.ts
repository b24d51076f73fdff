import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Library } from '../libraries/library.js';
import { type AccessPath, throughIndex } from '../pagination/page-plan.sql.js';
import type { NumberSet } from '../search/number-set.js';
import { isInSet } from '../search/number-set.sql.js';

/** One condition of a list, in each form that the planner may use. */
export interface Criterion {
  /** True for an item `r` that matches. */
  predicate: Sql;
  /** Selects the `id` of every match from one index, maybe with repeats. */
  idQuery?: Sql;
  /** The number of matches, if it is known without a query. */
  size?: number;
  /** By the name of a sort, an access path that yields the matches in that order. */
  paths?: Record<string, AccessPath>;
  /** Its matches may all lie at one end of the list, so sorting even many beats walking the list to find them. */
  clustered?: true;
}

/** A set with fewer numbers than this also goes into the statement as a list, which an index can seek. */
const MAX_LISTED = 20_000;

export const not = ({ predicate }: Criterion): Criterion => ({ predicate: sql`NOT (${predicate})` });

/** True if `FROM … WHERE …` has a row. MySQL would turn an EXISTS into a join and reorder it. */
export const hasRow = (rows: Sql): Sql => sql`(SELECT 1 ${rows} LIMIT 1) IS NOT NULL`;

/** After `libraryId`, the index must have the columns that the predicate fixes, and then `createdAt`. */
export function byIndex(library: Library, table: string, index: string, predicate: Sql): Criterion {
  const path = throughIndex(library, table, index, [raw('r.createdAt')]);
  const where = sql`${path.where} AND ${predicate}`;
  return {
    predicate,
    idQuery: sql`SELECT r.id FROM ${path.from} WHERE ${where}`,
    paths: { createdAt: { ...path, where } },
  };
}

export function hasId({ transaction, id }: Library, table: string, ids: string[]): Criterion {
  return {
    predicate: sql`r.id IN (${join(ids)})`,
    idQuery: sql`SELECT id FROM ${raw(table)} ${transaction.dialect.useKey(table)} WHERE libraryId = ${id} AND id IN (${join(ids)})`,
    size: ids.length,
  };
}

export function isAmong(
  { transaction: { dialect }, id }: Library,
  table: string,
  found: NumberSet,
): Criterion {
  const numbers = found.numbers(MAX_LISTED);
  const predicate = sql`${isInSet(dialect, found)} = 1`;
  if (numbers.length === MAX_LISTED) return { predicate };
  // The -1 keeps the list from being empty. No item has that number.
  const idQuery = sql`SELECT id FROM ${raw(table)} ${dialect.useIndex(`${table}_by_number`)}
                      WHERE libraryId = ${id} AND number IN (${dialect.longList([-1, ...numbers])})`;
  return { predicate, idQuery, size: numbers.length };
}
