import { compileFunction } from 'node:vm';

/** The rows of an INSERT, as the only value of its statement. A piece of `Sql` for each cell would cost more than the insert. */
export class Rows {
  /** `places` are those of the cells that are sent. */
  constructor(
    readonly cells: unknown[][],
    readonly places = [...(cells[0] ?? []).keys()],
  ) {}
}

/**
 * Makes objects to fill in. V8 keeps one with many properties compact only if it has them all from the start.
 * A literal, since on Node.js 20 each property that is added to a spread copy costs a new hidden class.
 */
export function blanksWith(names: string[]): () => object {
  return literal(names, () => 'null') as () => object;
}

/** Makes objects from lists that have a value for each of the names. */
export function objectsWith(names: string[]): (values: unknown[]) => object {
  return literal(names, (index) => `values[${index}]`);
}

function literal(names: string[], valueAt: (index: number) => string): (values: unknown[]) => object {
  const members = names.map((name, index) => `${JSON.stringify(name)}:${valueAt(index)}`);
  return compileFunction(`return {${members.join()}}`, ['values']) as (values: unknown[]) => object;
}
