/** The rows of an INSERT, as one value of its statement. A piece of `Sql` for each cell would cost more than the insert. */
export class Rows {
  constructor(readonly cells: unknown[][]) {}
}

/** Makes objects to fill in. V8 keeps one with many properties compact only if it has them all from the start. */
export function blanksWith(names: string[]): () => object {
  const blank = JSON.parse(`{${names.map((name) => `"${name}":null`).join()}}`) as object;
  return () => ({ ...blank });
}
