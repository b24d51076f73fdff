/**
 * The positions of a shelf's rows, in the file's order. `rows` has the stored position of each, if any, and
 * `taken` all those of the folder. A row without one goes right after the row above it; rows at the start go
 * right before the first that has one, and rows at the end go last in the folder.
 */
export function placesFor(rows: (number | undefined)[], taken: number[]): number[] {
  const sorted = [...new Set(taken)].sort((a, b) => a - b);
  const rank = new Map(sorted.map((place, index) => [place, index]));
  const beside = (place: number, step: number): number | undefined => sorted[(rank.get(place) ?? 0) + step];
  const places: number[] = [];
  const fillUpTo = (end: number, low: number | undefined, high: number | undefined): void => {
    const count = end - places.length;
    const step = low === undefined || high === undefined ? 1 : high / (count + 1) - low / (count + 1);
    const start = low ?? (high === undefined ? 0 : high - count - 1);
    for (let nth = 1; nth <= count; nth++) places.push(start + nth * step);
  };
  let above: number | undefined;
  for (const [index, place] of rows.entries()) {
    if (place === undefined) continue;
    if (above === undefined) fillUpTo(index, beside(place, -1), place);
    else fillUpTo(index, above, beside(above, 1));
    places.push((above = place));
  }
  fillUpTo(rows.length, sorted.at(-1), undefined);
  return places;
}
