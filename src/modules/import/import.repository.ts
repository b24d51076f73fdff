import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import type { Library } from '../../core/libraries/library.js';
import { throughIndex } from '../readings/listing/criteria.sql.js';
import { ReadingsRepository } from '../readings/readings.repository.js';
import { type Formats, type KnownEntry, knownEntryOf } from './matching/import-records.js';
import type { Format } from './sources/source.js';

/** Searches the JSON as text, such as `"goodreads":{`, which works alike on MySQL and SQLite. */
const hasRecord = (format: Format, start = ''): Sql => sql`INSTR(r.imported, ${`"${format}":{${start}`}) > 0`;

/**
 * Finds readings by their import records. The SQL is hand-written because it goes through a whole library
 * with the readings' own scan, which takes a SQL condition and limits the bytes that each query returns.
 */
@Injectable()
export class ImportRepository {
  constructor(private readonly readings: ReadingsRepository) {}

  /** Whether any reading has a record of this format that was written under the legacy rules. */
  async hasLegacyRecords(library: Library, format: Format): Promise<boolean> {
    const { from, where } = throughIndex(library, 'readings_by_number', []);
    const found = await library.transaction.query(
      sql`SELECT 1 FROM ${from} WHERE ${where} AND ${hasRecord(format)} AND NOT (${hasRecord(format, '"reader"')}) LIMIT 1`,
    );
    return found.length > 0;
  }

  /** The readings that were imported from a file of this format before. */
  async findKnownEntries(library: Library, formats: Formats): Promise<KnownEntry[]> {
    const { format, legacyFormat = format } = formats;
    const all = throughIndex(library, 'readings_by_number', []);
    const where = sql`${all.where} AND (${hasRecord(format)} OR ${hasRecord(legacyFormat)})`;
    const known: KnownEntry[] = [];
    for await (const rows of this.readings.scan(library, { ...all, where }, 'imported', 'authors'))
      known.push(...rows.flatMap((reading) => knownEntryOf(reading, formats) ?? []));
    return known;
  }
}
