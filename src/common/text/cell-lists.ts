const MAX_ITEMS = 1000;

/** Splits a cell that holds a list. One of nothing but separators must not become millions of items. */
export const by =
  (separator: string | RegExp) =>
  (cell: string): string[] =>
    cell.split(separator, MAX_ITEMS);
