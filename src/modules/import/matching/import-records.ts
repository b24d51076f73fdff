import { sortedBy } from '../../../platform/validation/list-rules.js';
import type { StoredReading } from '../../readings/reading.js';
import type { ENTRY_FIELDS } from '../entry.js';
import type { Format } from '../sources/source.js';

/** What the source's previous file had for a reading: the base of the three-way merge. Values are fingerprints. */
export interface Baseline {
  fields: Partial<Record<(typeof ENTRY_FIELDS)[number], string>>;
  /**
   * By shelf key, the folder that the import put the reading in. Null if the reader had already filed it, so
   * that a later import does not take it out.
   */
  shelves: Record<string, string | null>;
  attributes?: Record<string, string>;
  positions?: Record<string, string>;
}

/**
 * A reading's provenance for one format. It is stored as JSON in the `imported` column, so its keys cannot
 * change.
 */
export interface ImportRecord {
  /**
   * Marks a `plain` record that began under the legacy rules. Those took several sources for plain sheets, so
   * files of these sources may still match it.
   */
  upgraded?: true;
  /**
   * The version of the mapping rules, missing for those in `sources/legacy.ts`. Key order matters:
   * `hasLegacyRecords` counts every record that does not start with this key.
   */
  reader?: 2;
  /** The parts of an `Identity`, joined by commas. */
  identity: string;
  /** The id made from the source's row id, if the reading's own id is different. */
  rowId?: string | undefined;
  baseline: Baseline;
}

export interface KnownEntry extends Pick<ImportRecord, 'identity' | 'rowId'> {
  readingId: string;
  firstAuthor: string | undefined;
  /**
   * `isOwn`: the record has the file's format. `isLegacy`: it can be matched by the legacy rules. Both may be
   * true.
   */
  isOwn: boolean;
  isLegacy: boolean;
}

/** A file's format, and the format that the legacy rules give the same file. */
export interface Formats {
  format: Format;
  legacyFormat: Format | undefined;
}

/** The reading's import record for this file, and the format that it is stored under. */
export function recordOf(
  reading: Pick<StoredReading, 'imported'> | undefined,
  { format, legacyFormat = format }: Formats,
): { record: ImportRecord; under: Format } | undefined {
  const records = reading?.imported as Partial<Record<Format, ImportRecord>> | undefined;
  const [own, legacy] = [records?.[format], records?.[legacyFormat]];
  if (own) return { record: own, under: format };
  return legacy && (!legacy.reader || legacy.upgraded) ? { record: legacy, under: legacyFormat } : undefined;
}

type ImportedReading = Pick<StoredReading, 'id' | 'imported' | 'authors'>;

export function knownEntryOf(reading: ImportedReading, formats: Formats): KnownEntry | undefined {
  const found = recordOf(reading, formats);
  if (!found) return undefined;
  const { identity, rowId, reader } = found.record;
  const isOwn = found.under === formats.format;
  return {
    readingId: reading.id,
    firstAuthor: reading.authors[0],
    identity,
    rowId,
    isOwn,
    isLegacy: !reader || !isOwn,
  };
}

/** The readings to match against. Those in the library come before those in the trash, so that they win a tie. */
export function matchCandidates(live: KnownEntry[], trashed: KnownEntry[]): KnownEntry[] {
  // A trashed reading is left out if its source row now belongs to a live one, such as another edition.
  const rowIds = new Set(live.map(({ rowId, readingId }) => rowId ?? readingId));
  const restorable = trashed.filter(({ rowId, readingId }) => !rowIds.has(rowId ?? readingId));
  return [live, restorable].flatMap((entries) => sortedBy(entries, ({ readingId }) => readingId));
}
