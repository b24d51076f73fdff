import { Pacer } from '../../../common/async/pacer.js';
import type { Entry } from '../entry.js';
import type { ShelfFolders } from '../matching/shelf-folders.js';

/** Sets each entry's `places`. `findPositions` gives the stored ones, by folder and then by reading. */
export async function placeEntries(
  identified: Map<string, Entry>,
  folders: ShelfFolders,
  findPositions: (folderIds: string[]) => Promise<Map<string, Map<string, number>>>,
): Promise<void> {
  const ids = new Map(Array.from(identified, ([id, entry]) => [entry, id]));
  const shelves = [...new Set([...ids.keys()].flatMap((entry) => entry.shelves))];
  const stored = await findPositions(shelves.flatMap((shelf) => folders.find(shelf) ?? []));
  const pacer = new Pacer();
  for (const shelf of shelves) {
    const taken = stored.get(folders.find(shelf) ?? '');
    const entries = [...new Set(shelf.entries)].filter((entry) => ids.has(entry));
    const rows = entries.map((entry) => taken?.get(ids.get(entry) ?? ''));
    const places = placesFor(rows, [...(taken?.values() ?? [])]);
    for (const [row, entry] of entries.entries())
      (entry.places ??= Array<number>(entry.shelves.length))[entry.shelves.indexOf(shelf)] = places[row] ?? 0;
    if (pacer.isDue) await pacer.pace();
  }
}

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
