import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Library } from '../libraries/library.js';
import { type AccessPath, type Order, type Plan, throughIndex } from '../pagination/page-plan.sql.js';
import type { Criterion } from './criterion.sql.js';

/**
 * Up to this many matches are collected and sorted. With more, it is quicker to walk the index of the sort until the
 * page is full. That walk is longer when several criteria are combined, so the limit is higher then.
 */
const MAX_SORTED = { single: 3000, combined: 20_000 };
const MAX_ESTIMATED = 8;

/** The table of a list's items. It has the indexes `<name>_by_age` and `<name>_by_number`. */
export interface ListedTable {
  name: string;
  /** The index through which all its items are counted soonest. */
  countIndex: string;
  /** True for the rows `r` that lists show, unless they show all. */
  shown?: Sql;
}

/** An order that the database can sort by. */
export interface NamedOrder extends Order {
  name: string;
  /** The index of the table that has its items in this order, if there is one. */
  index?: string;
}

export interface ListPlan extends Plan {
  /** The FROM clause for a query that needs no order. */
  countFrom: Sql;
}

export function byAge({ name }: ListedTable, direction: Order['direction']): NamedOrder {
  return {
    name: 'createdAt',
    keys: [raw('r.createdAt')],
    types: ['number'],
    direction,
    index: `${name}_by_age`,
  };
}

/**
 * The query planner. It chooses the index to start from, so that a page costs about the same in a library of any
 * size.
 */
export async function planFor(
  library: Library,
  table: ListedTable,
  criteria: Criterion[],
  order: NamedOrder,
): Promise<ListPlan> {
  const plan = (path: AccessPath, start: Criterion | undefined, indexed: boolean, countFrom = path.from) => {
    const others = criteria.filter((criterion) => criterion !== start);
    return { ...narrowed(path, table, others), order, indexed, countFrom };
  };
  const inOrder = (criterion: Criterion | undefined): AccessPath | undefined =>
    criterion?.paths?.[order.name];

  const starts = criteria.filter(({ idQuery }) => idQuery);
  const sure = starts.find(inOrder) ?? starts.find(({ clustered }) => clustered);
  const obvious = starts.length === 0 || (starts.length === 1 && sure);
  const maxSorted = order.index && criteria.length === 1 ? MAX_SORTED.single : MAX_SORTED.combined;
  const start = (obvious ? undefined : await mostSelective(library, starts, maxSorted)) ?? sure;
  const path = inOrder(start);
  if (path) return plan(path, start, true);
  if (start) return plan(throughIdQuery(library, table, start, order), start, false);
  const everything = throughIndex(library, table.name, table.countIndex, order.keys);
  if (!order.index) return plan(everything, undefined, false);
  return plan(throughIndex(library, table.name, order.index, order.keys), undefined, true, everything.from);
}

/** The path, for only those items that lists show and that meet the criteria. */
export function narrowed(path: AccessPath, { shown }: ListedTable, criteria: Criterion[]): AccessPath {
  const conditions = [path.where, ...(shown ? [shown] : []), ...criteria.map(({ predicate }) => predicate)];
  return { ...path, where: join(conditions, ' AND ') };
}

/** The criterion with the fewest matches, or undefined if each has `maxSorted` or more. */
export async function mostSelective(
  { transaction }: Library,
  criteria: Criterion[],
  maxSorted = MAX_SORTED.combined,
): Promise<Criterion | undefined> {
  const estimated = criteria.filter(({ idQuery }) => idQuery).slice(0, MAX_ESTIMATED);
  // Nothing is counted further than a known size, which it would have to beat.
  const most = Math.min(maxSorted, ...estimated.map(({ size = Infinity }) => size + 1));
  const sizeOf = async ({ idQuery, size }: Criterion): Promise<number> => {
    if (size !== undefined) return size;
    const [row] = await transaction.query<{ size: number }>(
      sql`SELECT COUNT(*) AS size FROM (${idQuery} LIMIT ${most}) m`,
    );
    return row?.size ?? 0;
  };
  const sizes = await Promise.all(estimated.map(sizeOf));
  const least = Math.min(...sizes);
  return least < maxSorted ? estimated[sizes.indexOf(least)] : undefined;
}

/** An access path that starts at the rows `c` of a query, and joins each by its `id` to its item. */
export function throughQuery(library: Library, { name }: ListedTable, query: Sql, keys: Sql[]): AccessPath {
  const { dialect } = library.transaction;
  return {
    from: sql`(${query}) c ${dialect.joinInOrder} ${raw(name)} r ${dialect.useKey(name)} ON r.id = c.id`,
    where: sql`r.libraryId = ${library.id}`,
    keys: [...keys, raw('r.id')],
  };
}

const throughIdQuery = (library: Library, table: ListedTable, { idQuery }: Criterion, order: Order) =>
  throughQuery(library, table, sql`SELECT DISTINCT id FROM (${idQuery}) m`, order.keys);
