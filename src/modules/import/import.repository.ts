import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import type { Library } from '../../core/libraries/library.js';
import type { AccessPath } from '../../core/libraries/page-plan.sql.js';
import { queryIn } from '../../platform/database/table.js';
import { throughIndex } from '../readings/listing/criteria.sql.js';
import { ReadingsRepository } from '../readings/readings.repository.js';
import type { PositionEntity } from '../tags/position.entity.js';
import { type KnownEntry, knownEntryOf, type Origin } from './matching/import-records.js';
import type { Format } from './sources/source.js';

/** Searches the JSON as text, such as `"goodreads`, which works alike on MySQL and SQLite. */
const hasRecord = (format: Format, start = ''): Sql => sql`INSTR(r.imported, ${`"${format}${start}`}) > 0`;

const NUMBERS_PER_RANGE = 20_000;

/** The readings that meet the condition. One statement for a whole large library would run into its time limit. */
function* rangesOf(library: Library, condition: Sql): Generator<AccessPath> {
  const all = throughIndex(library, 'readings_by_number', []);
  for (let after = 0; after < library.state.lastNumber; after += NUMBERS_PER_RANGE) {
    const range = sql`r.number > ${after} AND r.number <= ${after + NUMBERS_PER_RANGE}`;
    yield { ...all, where: sql`${all.where} AND ${range} AND ${condition}` };
  }
}

/**
 * Finds readings by their import records. The SQL is hand-written because it goes through a whole library
 * with the readings' own scan, which takes a SQL condition and limits the bytes that each query returns.
 */
@Injectable()
export class ImportRepository {
  constructor(private readonly readings: ReadingsRepository) {}

  /** Whether any reading has a record of this format that was written under the legacy rules. */
  async hasLegacyRecords(library: Library, format: Format): Promise<boolean> {
    const isLegacy = sql`${hasRecord(format, '":{')} AND NOT (${hasRecord(format, '":{"reader"')})`;
    for (const { from, where } of rangesOf(library, isLegacy)) {
      const found = await library.transaction.query(sql`SELECT 1 FROM ${from} WHERE ${where} LIMIT 1`);
      if (found.length > 0) return true;
    }
    return false;
  }

  /** The readings that were imported from a file of this format before. */
  async *knownEntries(library: Library, origin: Origin): AsyncGenerator<KnownEntry[]> {
    const { format, legacyFormat = format } = origin;
    for (const range of rangesOf(library, sql`(${hasRecord(format)} OR ${hasRecord(legacyFormat)})`))
      for await (const rows of this.readings.scan(library, range, 'imported', 'authors', 'title'))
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
