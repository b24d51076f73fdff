import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { chunks } from '../../common/collections/chunks.js';
import { nameKeyOf } from '../../common/text/sort-key.js';
import { asRowSize, bytesIn, ifShort, type SizedRow } from '../../core/libraries/long-columns.sql.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { ResourceRepository } from '../../core/libraries/resource.repository.js';
import type { Position, RowPage } from '../../core/pagination/paging.js';
import { Database } from '../../platform/database/database.js';
import { countOf, IN_LIST_SIZE, queryIn } from '../../platform/database/table.js';
import type { FolderNode, StoredFolder } from './folder.js';
import { FolderEntity } from './folder.entity.js';

export interface FolderFilter {
  parents: string[];
  root: boolean | undefined;
}

export type ListedFolder = StoredFolder & { readingCount: number; nameKey: string };

const NODE = raw('r.id, r.name, r.parent');

@Injectable()
export class FoldersRepository extends ResourceRepository<FolderEntity, StoredFolder> {
  private readonly listed: Sql;

  constructor(database: Database, @InjectRepository(FolderEntity) entities: Repository<FolderEntity>) {
    super(database, entities);
    const bytes = bytesIn('r', ['attributes']);
    const columns = this.table.select('r', [], (column) =>
      column === 'attributes' ? ifShort(bytes, 'r.attributes') : undefined,
    );
    this.listed = sql`${columns}, ${asRowSize(bytes)}`;
  }

  all({ transaction, id }: Library): Promise<FolderNode[]> {
    return transaction.query(sql`SELECT ${NODE} FROM folders r WHERE r.libraryId = ${id}`);
  }

  /** May also return folders whose names differ in accents. */
  named({ transaction, id }: Library, names: string[]): Promise<FolderNode[]> {
    return queryIn(
      transaction,
      names.map(nameKeyOf),
      (list) =>
        sql`SELECT ${NODE} FROM folders r ${transaction.dialect.useIndex('folders_by_name')} WHERE r.libraryId = ${id} AND r.nameKey IN (${list})`,
    );
  }

  childrenOf({ transaction, id }: Library, ids: string[]): Promise<FolderNode[]> {
    const table = sql`folders r ${transaction.dialect.useIndex('folders_by_parent')}`;
    return queryIn(
      transaction,
      ids,
      (list) => sql`SELECT ${NODE} FROM ${table} WHERE r.libraryId = ${id} AND r.parent IN (${list})`,
    );
  }

  withAncestors(library: Library, ids: string[]): Promise<FolderNode[]> {
    return this.walk(
      library,
      ids,
      sql`${library.transaction.dialect.useKey('folders')} ON r.id = tree.parent`,
    );
  }

  withDescendants(library: Library, ids: string[]): Promise<FolderNode[]> {
    return this.walk(
      library,
      ids,
      sql`${library.transaction.dialect.useIndex('folders_by_parent')} ON r.parent = tree.id`,
    );
  }

  async page(
    library: Library,
    filter: FolderFilter,
    after: Position | undefined,
    limit: number,
  ): Promise<RowPage<ListedFolder>> {
    const { transaction } = library;
    const past = after
      ? sql`AND ${transaction.dialect.past([raw('r.nameKey'), raw('r.id')], after, 'ASC')}`
      : empty;
    const rows = await transaction.query<ListedFolder & SizedRow>(
      sql`SELECT ${this.listed}, r.readingCount, CAST(r.nameKey AS CHAR) AS nameKey ${matching(library, filter)} ${past}
          ORDER BY r.nameKey, r.id LIMIT ${limit + 1}`,
    );
    return this.pageOf(library, rows, limit, ({ nameKey, id }) => [nameKey, id]);
  }

  count(library: Library, filter: FolderFilter): Promise<number> {
    return countOf(library.transaction, matching(library, filter));
  }

  /** In the order of revision and id. */
  async changedAfter(library: Library, position: Position, limit: number): Promise<RowPage<StoredFolder>> {
    const { transaction, id } = library;
    const { dialect } = transaction;
    const rows = await transaction.query<StoredFolder & SizedRow>(
      sql`SELECT ${this.listed} FROM folders r ${dialect.useIndex('folders_by_revision')}
          WHERE r.libraryId = ${id} AND ${dialect.past([raw('r.revision'), raw('r.id')], position, 'ASC')}
          ORDER BY r.revision, r.id LIMIT ${limit + 1}`,
    );
    return this.pageOf(library, rows, limit, (row) => [row.revision, row.id]);
  }

  /** Parents must come before their children: MySQL checks a foreign key row by row. */
  save({ transaction, id: libraryId }: LibraryWrite, folders: StoredFolder[]): Promise<void> {
    const rows = folders.map((folder) => ({
      ...folder,
      libraryId,
      nameKey: nameKeyOf(folder.name),
      readingCount: 0,
    }));
    return this.table.upsert(transaction, rows, ['readingCount']);
  }

  /** Changes only the parents. */
  move({ transaction, id }: LibraryWrite, folders: FolderNode[]): Promise<void> {
    return this.table.update(transaction, id, folders, ['parent']);
  }

  override async delete(write: LibraryWrite, ids: string[]): Promise<void> {
    const { transaction, id } = write;
    // Cut loose first, so that the order of deleting does not matter.
    for (const chunk of chunks(ids, IN_LIST_SIZE)) {
      await transaction.execute(
        sql`UPDATE folders ${transaction.dialect.useKey('folders')} SET parent = NULL WHERE libraryId = ${id} AND id IN (${join(chunk)})`,
      );
    }
    await super.delete(write, ids);
  }

  private async pageOf<Found extends SizedRow>(
    library: Library,
    found: Found[],
    limit: number,
    positionOf: (row: Found) => Position,
  ): Promise<RowPage<Found>> {
    const { rows, next } = await this.filledPage(library, found, limit, positionOf);
    return { rows: this.table.read(rows), next };
  }

  private walk({ transaction, id }: Library, ids: string[], step: Sql): Promise<FolderNode[]> {
    const { joinInOrder } = transaction.dialect;
    const byKey = transaction.dialect.useKey('folders');
    return queryIn(
      transaction,
      ids,
      (list) => sql`WITH RECURSIVE tree (id, parent) AS (
          SELECT id, parent FROM folders ${byKey} WHERE libraryId = ${id} AND id IN (${list})
          UNION
          SELECT r.id, r.parent FROM tree ${joinInOrder} folders r ${step} AND r.libraryId = ${id})
        SELECT ${NODE} FROM tree ${joinInOrder} folders r ${byKey} ON r.libraryId = ${id} AND r.id = tree.id`,
    );
  }
}

function matching({ id }: Library, { parents, root }: FolderFilter): Sql {
  const inParents = parents.length > 0 ? sql`AND r.parent IN (${join(parents)})` : empty;
  const atRoot = root === undefined ? empty : raw(`AND r.parent IS ${root ? '' : 'NOT'} NULL`);
  return sql`FROM folders r WHERE r.libraryId = ${id} ${inParents} ${atRoot}`;
}
