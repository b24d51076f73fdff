const MAX_ITEMS = 1000;

/** Splits a cell that holds a list. The limit keeps a cell full of separators from becoming millions of items. */
export const by =
  (separator: string | RegExp) =>
  (cell: string): string[] =>
    cell.split(separator, MAX_ITEMS);
