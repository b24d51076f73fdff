/** Splits work into runs whose weights reach `limit`; each item weighs 1 unless told otherwise. */
export function* chunks<T>(
  items: Iterable<T>,
  limit: number,
  weigh: (item: T) => number = () => 1,
): Generator<T[]> {
  let chunk: T[] = [];
  let weight = 0;
  for (const item of items) {
    chunk.push(item);
    weight += weigh(item);
    if (weight < limit) continue;
    yield chunk;
    chunk = [];
    weight = 0;
  }
  if (chunk.length > 0) yield chunk;
}
