/** Adds an item to the list that a map has for a key. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export const byId = <Item extends { id: string }>(items: readonly Item[]): Map<string, Item> =>
  new Map(items.map((item) => [item.id, item]));

/** Gives a filter that lets each value pass once, however many lists it is used on. */
export function firstTimes(): (value: string) => boolean {
  const seen = new Set<string>();
  return (value) => seen.size < seen.add(value).size;
}
