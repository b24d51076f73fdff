import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import type { Library } from '../../core/libraries/library.js';
import { queryIn } from '../../platform/database/table.js';
import { throughIndex } from '../readings/listing/criteria.sql.js';
import { ReadingsRepository } from '../readings/readings.repository.js';
import type { PositionEntity } from '../tags/position.entity.js';
import { type KnownEntry, knownEntryOf, type Origin } from './matching/import-records.js';
import type { Format } from './sources/source.js';

/** Searches the JSON as text, such as `"goodreads`, which works alike on MySQL and SQLite. */
const hasRecord = (format: Format, start = ''): Sql => sql`INSTR(r.imported, ${`"${format}${start}`}) > 0`;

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
      sql`SELECT 1 FROM ${from} WHERE ${where} AND ${hasRecord(format, '":{')} AND NOT (${hasRecord(format, '":{"reader"')}) LIMIT 1`,
    );
    return found.length > 0;
  }

  /** The readings that were imported from a file of this format before. */
  async *knownEntries(library: Library, origin: Origin): AsyncGenerator<KnownEntry[]> {
    const { format, legacyFormat = format } = origin;
    const all = throughIndex(library, 'readings_by_number', []);
    const where = sql`${all.where} AND (${hasRecord(format)} OR ${hasRecord(legacyFormat)})`;
    for await (const rows of this.readings.scan(library, { ...all, where }, 'imported', 'authors', 'title'))
      yield rows.flatMap((reading) => knownEntryOf(reading, origin) ?? []);
  }

  /** The positions in these folders, by folder and then by reading. */
  async findPositions(
    { transaction, id }: Library,
    folderIds: string[],
  ): Promise<Map<string, Map<string, number>>> {
    const table = sql`positions ${transaction.dialect.useIndex('positions_by_folder')}`;
    const rows = await queryIn<Pick<PositionEntity, 'folderId' | 'readingId' | 'place'>>(
      transaction,
      folderIds,
      (list) =>
        sql`SELECT folderId, readingId, place FROM ${table} WHERE libraryId = ${id} AND folderId IN (${list})`,
    );
    const positions = new Map(folderIds.map((folderId) => [folderId, new Map<string, number>()]));
    for (const { folderId, readingId, place } of rows) positions.get(folderId)?.set(readingId, place);
    return positions;
  }
}
