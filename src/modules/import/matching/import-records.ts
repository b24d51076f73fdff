import { sortedBy } from '../../../platform/validation/list-rules.js';
import type { StoredReading } from '../../readings/reading.js';
import type { ENTRY_FIELDS } from '../entry.js';
import type { Format } from '../sources/source.js';

/** Values are kept as fingerprints. */
export interface Baseline {
  fields: Partial<Record<(typeof ENTRY_FIELDS)[number], string>>;
  /** By shelf key, the folder that the import put the reading in; null if that was the reader's choice. */
  shelves: Record<string, string | null>;
  attributes?: Record<string, string>;
  positions?: Record<string, string>;
}

/** What the last file from one source said of a reading. It tells the source's changes from the reader's. */
export interface ImportRecord {
  /** A plain sheet's record from before `reader`. Any file that was taken for plain then may have had a part in it. */
  upgraded?: true;
  /** Missing if the file was read as `sources/former.ts` has it. Only a record that starts with it is wholly new. */
  reader?: 2;
  /** The parts of an `Identity`, joined by commas. */
  identity: string;
  /** The id that the source's row gives, where the reading has another. */
  rowId?: string | undefined;
  baseline: Baseline;
}

export interface KnownEntry extends Pick<ImportRecord, 'identity' | 'rowId'> {
  readingId: string;
  firstAuthor: string | undefined;
  /** Whether it is a record of the file's own format, and whether one of the way in which such files were read. */
  isOwn: boolean;
  isLegacy: boolean;
}

/** A file's format, and the one that an earlier version took it for. */
export interface Formats {
  format: Format;
  legacyFormat: Format | undefined;
}

/** The record that a file goes on from, and the format under which the reading has it. */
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
