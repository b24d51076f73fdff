import type { Library } from '../../../core/libraries/library.js';
import { unknownReading } from '../../readings/reading.js';
import type { ReadingsRepository } from '../../readings/readings.repository.js';
import type { Entry, EntryFields, Shelf } from '../entry.js';
import { quoted, type Warnings } from '../warnings.js';

// Carrel's own export names readings and folders by their ids, which may mean nothing in this library.

/** The ids in the entries' `about` fields that exist already or are in this file. */
export async function findAboutTargets(
  library: Library,
  readings: ReadingsRepository,
  identified: Map<string, Entry>,
): Promise<Set<string>> {
  const named = new Set([...identified.values()].flatMap(({ fields }) => fields.about ?? []));
  if (named.size === 0) return named;
  const inFile = [...named].filter((id) => identified.has(id));
  const elsewhere = new Set([...named].filter((id) => !identified.has(id)));
  return new Set([...inFile, ...(await readings.existing(library, elsewhere))]);
}

/** The entry's `about`, which is left out with a warning if there is no such reading. */
export function aboutOf(
  { line, fields: { about } }: Entry,
  targets: Set<string>,
  warnings: Warnings,
): EntryFields['about'] {
  if (!about || targets.has(about)) return about;
  warnings.add(line, 'about', `${quoted(about)} was left out. ${unknownReading(about)}`);
  return undefined;
}

/** The exported positions, keyed by the folder ids of this library. */
export function positionsOf(
  { positions, shelves }: Entry,
  folderOf: (shelf: Shelf) => string | undefined,
): Map<string, unknown> | undefined {
  if (!positions) return undefined;
  const exported = new Map(Object.entries(positions.parse()));
  const here = new Map<string, unknown>();
  for (const shelf of shelves) {
    const [id, place] = [folderOf(shelf), exported.get(shelf.exportedId ?? '')];
    if (id !== undefined && place !== undefined) here.set(id, place);
  }
  return here;
}
