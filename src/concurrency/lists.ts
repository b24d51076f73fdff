/** Adds an item to the list that a map has for a key. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Maps, and leaves out what is undefined. `flatMap` can do that too, but takes ten times as long. */
export function filterMap<Item, Picked>(
  items: readonly Item[],
  pick: (item: Item) => Picked | undefined,
): Picked[] {
  const all: Picked[] = [];
  for (const item of items) {
    const picked = pick(item);
    if (picked !== undefined) all.push(picked);
  }
  return all;
}

export const byId = <Item extends { id: string }>(items: readonly Item[]): Map<string, Item> =>
  new Map(items.map((item) => [item.id, item]));
