import { chunks } from '../../../common/collections/chunks.js';
import { IN_LIST_SIZE } from '../table.js';

/** Runs a query for each chunk of values that fits an `IN (…)`. The queries share one round trip. */
export async function inChunks<Result>(
  values: Iterable<string>,
  query: (chunk: string[]) => Promise<Result[] | Result>,
): Promise<Result[]> {
  const results = await Promise.all(
    Array.from(chunks(new Set(values), IN_LIST_SIZE), (chunk) => query(chunk)),
  );
  return results.flat() as Result[];
}
