import { Pacer } from '../../../common/async/pacer.js';
import { chunks } from '../../../common/collections/chunks.js';
import { addTo } from '../../../common/collections/lists.js';
import type { Library } from '../../../core/libraries/library.js';
import type { Entry } from '../entry.js';
import type { ShelfFolders } from '../matching/shelf-folders.js';
import type { NeighbourQuery, PlacesRepository } from './places.repository.js';

/** The stored position of each of a shelf's rows, if it has one. */
type StoredPlaces = (number | undefined)[];

/** Undefined for a shelf whose folder has yet to be made. */
type FolderId = string | undefined;

const READINGS_PER_LOOK_UP = 5000;

/** Sets each entry's `places`. Of a folder's positions, it reads only the entries' own and those beside a new row. */
export async function placeEntries(
  library: Library,
  positions: PlacesRepository,
  identified: Map<string, Entry>,
  folders: ShelfFolders,
): Promise<void> {
  const pacer = new Pacer();
  const kept = new Set(identified.values());
  const stored = await findStoredPlaces(library, positions, identified);

  const shelves = [];
  for (const shelf of new Set([...kept].flatMap((entry) => entry.shelves))) {
    const folderId = folders.find(shelf);
    const entries = [...new Set(shelf.entries)].filter((entry) => kept.has(entry));
    const rows = entries.map((entry) => stored.get(folderId)?.get(entry));
    shelves.push({ shelf, folderId, entries, rows });
    await pacer.pace();
  }

  const neighbours = await findNeighbours(library, positions, shelves);
  for (const { shelf, folderId, entries, rows } of shelves) {
    const places = placesFor(rows, neighbours.get(folderId) ?? []);
    for (const [row, entry] of entries.entries())
      (entry.places ??= Array<number>(entry.shelves.length))[entry.shelves.indexOf(shelf)] = places[row] ?? 0;
    await pacer.pace();
  }
}

/** By folder, the positions that the entries' readings have now. */
async function findStoredPlaces(
  library: Library,
  positions: PlacesRepository,
  identified: Map<string, Entry>,
): Promise<Map<FolderId, Map<Entry | undefined, number>>> {
  const stored = new Map<FolderId, [Entry | undefined, number][]>();
  for (const ids of chunks(identified.keys(), READINGS_PER_LOOK_UP))
    for (const { folderId, readingId, place } of await positions.findOf(library, ids))
      addTo(stored, folderId, [identified.get(readingId), place]);
  return new Map(Array.from(stored, ([folderId, places]) => [folderId, new Map(places)]));
}

/** By folder, the positions beside the shelves' new rows. */
async function findNeighbours(
  library: Library,
  positions: PlacesRepository,
  shelves: { folderId: FolderId; rows: StoredPlaces }[],
): Promise<Map<FolderId, number[]>> {
  const wanted = shelves.flatMap(({ folderId, rows }) =>
    folderId === undefined ? [] : neighboursFor(rows).map((neighbour) => ({ folderId, ...neighbour })),
  );
  const neighbours = new Map<FolderId, number[]>();
  for await (const found of positions.findNeighbours(library, wanted))
    for (const { folderId, place } of found) if (place !== null) addTo(neighbours, folderId, place);
  return neighbours;
}

/** The folder's other positions that `placesFor` needs: one for each run of rows that have none. */
export function neighboursFor(rows: StoredPlaces): NeighbourQuery[] {
  const neighbours: NeighbourQuery[] = [];
  let above: number | undefined;
  for (const [index, place] of rows.entries()) {
    if (place === undefined) continue;
    if (index > 0 && rows[index - 1] === undefined)
      neighbours.push(above === undefined ? { before: place } : { after: above });
    above = place;
  }
  return rows.at(-1) === undefined ? [...neighbours, {}] : neighbours;
}

/**
 * The positions of a shelf's rows, in the file's order. `taken` has positions of the folder. A row without one goes
 * right after the row above it; rows at the start go right before the first that has one, and rows at the end go
 * last in the folder.
 */
export function placesFor(rows: StoredPlaces, taken: number[]): number[] {
  const sorted = [...new Set([...taken, ...rows.filter((place) => place !== undefined)])].sort(
    (a, b) => a - b,
  );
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
