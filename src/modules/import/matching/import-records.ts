import sql, { type Sql } from 'sql-template-tag';
import type { Library } from '../../../core/libraries/library.js';
import { sortedBy } from '../../../platform/validation/list-rules.js';
import { throughIndex } from '../../readings/listing/criteria.sql.js';
import type { StoredReading } from '../../readings/reading.js';
import type { ReadingsRepository } from '../../readings/readings.repository.js';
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

const hasRecord = (format: Format, start = ''): Sql => sql`INSTR(r.imported, ${`"${format}":{${start}`}) > 0`;

export async function hasLegacyRecords(library: Library, format: Format): Promise<boolean> {
  const { from, where } = throughIndex(library, 'readings_by_number', []);
  const found = await library.transaction.query(
    sql`SELECT 1 FROM ${from} WHERE ${where} AND ${hasRecord(format)} AND NOT (${hasRecord(format, '"reader"')}) LIMIT 1`,
  );
  return found.length > 0;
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

/** Those in the library and then those in the trash, so that the former win a tie. Each in the order of their ids. */
export async function knownEntries(
  readings: ReadingsRepository,
  library: Library,
  formats: Formats,
  trashed: KnownEntry[],
): Promise<KnownEntry[]> {
  const { format, legacyFormat = format } = formats;
  const all = throughIndex(library, 'readings_by_number', []);
  const where = sql`${all.where} AND (${hasRecord(format)} OR ${hasRecord(legacyFormat)})`;
  const known: KnownEntry[] = [];
  for await (const rows of readings.scan(library, { ...all, where }, 'imported', 'authors'))
    known.push(...rows.flatMap((reading) => knownEntryOf(reading, formats) ?? []));
  // A row that has passed to another edition is no longer the deleted one's.
  const rowIds = new Set(trashed.length > 0 ? known.map(({ rowId, readingId }) => rowId ?? readingId) : []);
  const restorable = trashed.filter(({ rowId, readingId }) => !rowIds.has(rowId ?? readingId));
  return [known, restorable].flatMap((entries) => sortedBy(entries, ({ readingId }) => readingId));
}
