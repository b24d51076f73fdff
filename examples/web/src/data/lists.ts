import type { Folder, Reading, ReadingFilter, ReadingPages } from './queries';

/** A folder's id, and those of all below it. */
export function subtreeOf(folders: Folder[], id: string): string[] {
  const ids = [id];
  for (const above of ids)
    ids.push(...folders.filter(({ parent }) => parent === above).map((folder) => folder.id));
  return ids;
}

/**
 * A list's pages after a change to one reading, worked out here so that no page is fetched again. Only the
 * server knows what a search finds, so there a reading stays where it is until it is deleted.
 */
export function withChange(
  data: ReadingPages,
  filter: ReadingFilter,
  folders: Folder[],
  id: string,
  reading: Reading | null,
): ReadingPages {
  const items = data.pages.flatMap((page) => page.items);
  const old = items.find((item) => item.id === id);
  const now = reading && { ...reading, postCount: old?.postCount ?? reading.postCount };
  let result = items.flatMap((item) => (item.id !== id ? item : filter.q && now ? now : []));
  if (now && !filter.q && belongs(now, filter, folders)) {
    const place = result.findIndex((other) => compare(now, other, filter) < 0);
    // A new one that belongs past the last page comes with the next.
    if (place >= 0 || old || !data.pages.at(-1)?.next)
      result = result.toSpliced(place < 0 ? result.length : place, 0, now);
  }
  return { ...data, pages: data.pages.map((page, index) => ({ ...page, items: index === 0 ? result : [] })) };
}

function belongs(
  reading: Reading,
  { folder: [folder] = [], filed, about }: ReadingFilter,
  folders: Folder[],
): boolean {
  if (about) return about.includes(reading.about ?? '');
  if (folder) return subtreeOf(folders, folder).some((id) => reading.folders.includes(id));
  return filed === undefined || reading.folders.length === 0;
}

/** As the server orders them. */
function compare(a: Reading, b: Reading, { sort, folder: [folder = ''] = [] }: ReadingFilter): number {
  const byAge = a.createdAt.localeCompare(b.createdAt) || (a.id < b.id ? -1 : 1);
  if (sort !== 'position') return -byAge;
  return (a.positions[folder] ?? Number.MAX_VALUE) - (b.positions[folder] ?? Number.MAX_VALUE) || byAge;
}

/** The new positions, by reading, that put one at a place in a folder. Mostly that is one number between two others. */
export function positionsAfterMove(
  readings: Reading[],
  folder: string,
  id: string,
  place: number,
): Map<string, number> {
  const others = readings.filter((reading) => reading.id !== id);
  const [before, after] = [others[place - 1]?.positions[folder], others[place]?.positions[folder]];
  const between =
    before === undefined ? (after ?? 2) - 1 : after === undefined ? before + 1 : (before + after) / 2;
  if ((place === 0 || before !== undefined) && between !== before && between !== after)
    return new Map([[id, between]]);
  // Its neighbours have no positions yet, or none with room between them.
  const ids = others.map((reading) => reading.id).toSpliced(place, 0, id);
  const last = Math.max(place, others.findLastIndex((reading) => folder in reading.positions) + 1);
  return new Map(ids.slice(0, last + 1).map((one, index) => [one, index + 1]));
}
