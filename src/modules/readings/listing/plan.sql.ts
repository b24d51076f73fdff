import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Library } from '../../../core/libraries/library.js';
import type { Order, Plan, AccessPath } from '../../../core/libraries/page-plan.sql.js';
import { type Criterion, throughIndex } from './criteria.sql.js';
import type { ReadingOrder } from './order.sql.js';

/**
 * Up to this many matches are collected and sorted. With more, the sort's own index soon yields a page;
 * less soon where several criteria have to be met at once.
 */
const FEW = { alone: 3000, combined: 20_000 };
const MAX_WEIGHED = 8;

export interface ReadingPlan extends Plan {
  /** What to count in: where nothing narrows the search, the smallest index. */
  counted: Sql;
}

/** Chooses where to start looking, so that a page costs about the same in a library of any size. */
export async function planFor(
  library: Library,
  criteria: Criterion[],
  order: ReadingOrder,
): Promise<ReadingPlan> {
  const plan = (
    route: AccessPath,
    start: Criterion | undefined,
    indexed: boolean,
    counted = route.from,
  ): ReadingPlan => {
    const others = criteria.filter((criterion) => criterion !== start).map(({ holds }) => holds);
    const where = join([route.where, ...others], ' AND ');
    return { from: route.from, keys: route.keys, where, order, indexed, counted };
  };
  const inOrder = (criterion: Criterion | undefined): AccessPath | undefined =>
    criterion?.routes?.[order.name];

  const starts = criteria.filter(({ members }) => members);
  const obvious = starts.length === 0 || (starts.length === 1 && inOrder(starts[0]));
  const few = order.index && criteria.length === 1 ? FEW.alone : FEW.combined;
  const start = (obvious ? undefined : await narrowest(library, starts, few)) ?? starts.find(inOrder);
  const route = inOrder(start);
  if (route) return plan(route, start, true);
  if (start) return plan(throughMembers(library, start, order), start, false);
  const everything = throughIndex(library, 'readings_by_number', order.keys);
  if (!order.index) return plan(everything, undefined, false);
  return plan(throughIndex(library, order.index, order.keys), undefined, true, everything.from);
}

/** The criterion with the fewest matches, if they are few. */
async function narrowest(
  { transaction }: Library,
  starts: Criterion[],
  few: number,
): Promise<Criterion | undefined> {
  const weighed = starts.slice(0, MAX_WEIGHED);
  const sizeOf = async ({ members, size }: Criterion): Promise<number> => {
    if (size !== undefined) return size;
    const [row] = await transaction.query<{ size: number }>(
      sql`SELECT COUNT(*) AS size FROM (${members} LIMIT ${few}) m`,
    );
    return row?.size ?? 0;
  };
  const sizes = await Promise.all(weighed.map(sizeOf));
  const least = Math.min(...sizes);
  return least < few ? weighed[sizes.indexOf(least)] : undefined;
}

function throughMembers(
  { transaction: { dialect }, id }: Library,
  { members }: Criterion,
  order: Order,
): AccessPath {
  return {
    from: sql`(SELECT DISTINCT readingId FROM (${members}) m) c
              ${dialect.joinInOrder} readings r ${dialect.useKey('readings')} ON r.id = c.readingId`,
    where: sql`r.libraryId = ${id}`,
    keys: [...order.keys, raw('r.id')],
  };
}
