import { Injectable } from '@nestjs/common';
import sql, { empty, join, type Sql } from 'sql-template-tag';
import { chunks } from '../../../common/collections/chunks.js';
import type { Library } from '../../../core/libraries/library.js';
import { queryIn } from '../../../platform/database/table.js';
import type { PositionEntity } from '../../tags/position.entity.js';

type Position = Pick<PositionEntity, 'folderId' | 'readingId' | 'place'>;

/** Asks for a folder's nearest position after or before a place. With neither, it asks for the last. */
export interface NeighbourQuery {
  after?: number;
  before?: number;
}

/** SQLite allows 500 parts in a UNION. */
const NEIGHBOURS_PER_QUERY = 200;

/** The SQL is hand-written, because each statement makes hundreds of look-ups by an exact index. */
@Injectable()
export class PlacesRepository {
  findOf({ transaction, id }: Library, readingIds: string[]): Promise<Position[]> {
    const table = sql`positions ${transaction.dialect.useKey('positions')}`;
    return queryIn(
      transaction,
      readingIds,
      (list) =>
        sql`SELECT folderId, readingId, place FROM ${table} WHERE libraryId = ${id} AND readingId IN (${list})`,
    );
  }

  async *findNeighbours(
    { transaction, id }: Library,
    neighbours: (NeighbourQuery & { folderId: string })[],
  ): AsyncGenerator<{ folderId: string; place: number | null }[]> {
    const table = sql`positions ${transaction.dialect.useIndex('positions_by_folder')}`;
    for (const part of chunks(neighbours, NEIGHBOURS_PER_QUERY)) {
      const queries = part.map(({ folderId, after, before }): Sql => {
        const inFolder = sql`FROM ${table} WHERE libraryId = ${id} AND folderId = ${folderId}`;
        return after === undefined
          ? sql`SELECT ${folderId} AS folderId, MAX(place) AS place ${inFolder} ${before === undefined ? empty : sql`AND place < ${before}`}`
          : sql`SELECT ${folderId} AS folderId, MIN(place) AS place ${inFolder} AND place > ${after}`;
      });
      yield await transaction.query(join(queries, ' UNION ALL '));
    }
  }
}
