import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import type { Direction } from '../../platform/database/dialect.js';
import type { Library } from '../libraries/library.js';
import type { KeyType, Slice } from './paging.js';

// Keyset pagination and recursion. The SQL is hand-written because it fixes the index and the order of joins.

/** An access path: the tables and index through which resources `r` are read. The last of `keys` is their id. */
export interface AccessPath {
  from: Sql;
  where: Sql;
  keys: Sql[];
}

export function throughIndex(library: Library, table: string, index: string, keys: Sql[]): AccessPath {
  return {
    from: sql`${raw(table)} r ${library.transaction.dialect.useIndex(index)}`,
    where: sql`r.libraryId = ${library.id}`,
    keys: [...keys, raw('r.id')],
  };
}

/** The sort keys of resources `r`. Their id breaks ties. */
export interface Order {
  keys: Sql[];
  types: KeyType[];
  direction: Direction;
}

export interface Plan extends AccessPath {
  order: Order;
  /** True if the index yields the rows in order, so that the database need not sort them. */
  indexed: boolean;
}

/** The name under which a page's rows have a sort key. The underscore keeps it apart from an entity's properties. */
export const keyAlias = (index: number): string => `_key${index}`;

/** Selects one row more than the limit, which shows whether there is a next page. */
export function pageQuery(
  { transaction: { dialect }, id }: Library,
  table: string,
  columns: Sql,
  plan: Plan,
  { after, offset = 0, limit }: Slice,
): Sql {
  const { keys, types, direction } = plan.order;
  const inOrder = (by: Sql[]): Sql => sql`ORDER BY ${join(by.map((key) => sql`${key} ${raw(direction)}`))}`;
  const named = (index: number, alias = ''): Sql => raw(alias + keyAlias(index));
  const shown = (values: Sql[]): Sql =>
    join(
      values.map(
        (key, index) =>
          sql`${types[index] === 'string' ? sql`CAST(${key} AS CHAR)` : key} AS ${named(index)}`,
      ),
    );
  const past = after ? sql`AND ${dialect.past(plan.keys, after, direction)}` : empty;
  const page = sql`FROM ${plan.from} WHERE ${plan.where} ${past} ${inOrder(plan.keys)} LIMIT ${limit + 1}`;
  if (plan.indexed && offset === 0) return sql`SELECT ${columns}, ${shown(keys)} ${page}`;
  // A deferred join: ids are sorted and skipped first, so that only the rows of the page are loaded whole.
  const sorted = keys.map((_key, index) => named(index, 'page.'));
  return sql`SELECT ${columns}, ${shown(sorted)}
             FROM (SELECT r.id, ${join(keys.map((key, index) => sql`${key} AS ${named(index)}`))} ${page} OFFSET ${offset}) page
             ${dialect.joinInOrder} ${raw(table)} r ${dialect.useKey(table)} ON r.libraryId = ${id} AND r.id = page.id
             ${inOrder([...sorted, raw('page.id')])}`;
}

/** Selects only the `time` and `id` of those rows, which an index may have by itself. The order is by one time. */
export function timeKeysQuery({ transaction }: Library, plan: Plan, { after, limit }: Slice): Sql {
  const { from, where, keys, order } = plan;
  const past = after ? sql`AND ${transaction.dialect.past(keys, after, order.direction)}` : empty;
  return sql`SELECT ${keys[0]} AS time, r.id FROM ${from} WHERE ${where} ${past}
             ORDER BY ${join(keys.map((key) => sql`${key} ${raw(order.direction)}`))} LIMIT ${limit + 1}`;
}

/** Selects the `id` of these rows and of their descendants. `column` holds the id of a row's parent. */
export function subtreeOf(
  { transaction: { dialect }, id }: Library,
  table: string,
  column: string,
  ids: string[],
): Sql {
  return sql`WITH RECURSIVE subtree (id) AS (
      SELECT id FROM ${raw(table)} ${dialect.useKey(table)} WHERE libraryId = ${id} AND id IN (${join(ids)})
      UNION
      SELECT below.id FROM subtree ${dialect.joinInOrder} ${raw(table)} below ${dialect.useIndex(`${table}_by_${column}`)}
      ON below.libraryId = ${id} AND below.${raw(column)} = subtree.id)
    SELECT id FROM subtree`;
}
