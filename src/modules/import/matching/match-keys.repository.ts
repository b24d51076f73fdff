import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql from 'sql-template-tag';
import type { Repository } from 'typeorm';
import type { Library, LibraryWrite, LockedLibrary } from '../../../core/libraries/library.js';
import { queryIn, Table } from '../../../platform/database/table.js';
import { MatchKeyEntity } from './match-key.entity.js';

type MatchKey = Omit<MatchKeyEntity, 'libraryId'>;

/** The bulk statements are hand-written, since one import may have hundreds of thousands of keys. */
@Injectable()
export class MatchKeysRepository {
  private readonly table: Table<MatchKeyEntity>;

  constructor(@InjectRepository(MatchKeyEntity) private readonly keys: Repository<MatchKeyEntity>) {
    this.table = new Table(keys);
  }

  hasAny(library: Library): Promise<boolean> {
    return library.repository(this.keys).exists();
  }

  async has(library: Library, matchKey: string): Promise<boolean> {
    const query = library.repository(this.keys).createQueryBuilder().useIndex('match_keys_by_key');
    return (await query.select('1').where({ matchKey }).limit(1).getRawOne()) !== undefined;
  }

  /** May have repeats. DISTINCT is there to keep MySQL from scanning the index: see `Dialect.useIndex`. */
  async findReadingIds({ transaction, id }: Library, keys: string[]): Promise<string[]> {
    const table = sql`match_keys ${transaction.dialect.useIndex('match_keys_by_key')}`;
    const rows = await queryIn<Pick<MatchKey, 'readingId'>>(
      transaction,
      keys,
      (list) =>
        sql`SELECT DISTINCT readingId FROM ${table} WHERE libraryId = ${id} AND matchKey IN (${list})`,
    );
    return rows.map(({ readingId }) => readingId);
  }

  add({ transaction, id }: LibraryWrite, keys: MatchKey[]): Promise<void> {
    return this.table.upsert(
      transaction,
      keys.map(({ readingId, matchKey }) => ({ libraryId: id, readingId, matchKey })),
    );
  }

  deleteOf({ transaction, id }: LockedLibrary, readingIds: string[]): Promise<void> {
    return this.table.delete(transaction, id, 'readingId', readingIds);
  }
}
