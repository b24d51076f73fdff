import { Injectable } from '@nestjs/common';
import sql, { join, raw, type Sql } from 'sql-template-tag';
import { AuthoredEntity } from '../../core/libraries/in-library.entity.js';
import type { FoundLibrary, Library, LibraryWrite } from '../../core/libraries/library.js';
import { Database } from '../../platform/database/database.js';

/** A column of one of these names holds a reader, in whichever table it is. */
const READER_COLUMNS = ['createdBy', 'updatedBy', 'deletedBy'];
const ROWS_PER_STATEMENT = 5000;

@Injectable()
export class ErasureRepository {
  constructor(private readonly database: Database) {}

  /** Some library in which this table still names the reader. */
  async nextIn(
    table: 'members' | 'departures' | 'last_owners',
    reader: string,
  ): Promise<FoundLibrary | undefined> {
    const [library] = await this.database.query<FoundLibrary>(
      sql`SELECT l.id, CAST(l.owner AS CHAR) AS owner FROM ${raw(table)} t JOIN libraries l ON l.id = t.libraryId WHERE t.reader = ${reader} LIMIT 1`,
    );
    return library;
  }

  /** Resources get a new version, so that the feed tells of it, but keep their `updatedAt`. */
  async forget(write: LibraryWrite, reader: string): Promise<void> {
    const { transaction, id } = write;
    const { revision, stamp } = write.version();
    for (const table of this.database.dataSource.entityMetadatas) {
      const columns = READER_COLUMNS.filter((name) => table.findColumnWithDatabaseName(name)).map((name) =>
        raw(name),
      );
      const key = table.primaryColumns.find((column) => column.databaseName !== 'libraryId');
      if (columns.length === 0 || !key) continue;
      const assignments = columns.map((column) => sql`${column} = NULLIF(${column}, ${reader})`);
      if (table.inheritanceTree.includes(AuthoredEntity))
        assignments.push(sql`revision = ${revision}, stamp = ${stamp}`);
      for await (const range of rangesOf(write, table.tableName, raw(key.databaseName)))
        await transaction.execute(
          sql`UPDATE ${raw(table.tableName)} SET ${join(assignments)} WHERE ${range} AND ${reader} IN (${join(columns)})`,
        );
    }
    // The fingerprint is needed only while an invitation from before they left could let them back in.
    const departure = sql`libraryId = ${id} AND reader = ${reader}`;
    await transaction.execute(
      sql`DELETE FROM departures WHERE ${departure} AND NOT EXISTS (SELECT 1 FROM invitations WHERE libraryId = ${id} AND madeIn < departures.revision)`,
    );
    await transaction.execute(sql`UPDATE departures SET reader = NULL WHERE ${departure}`);
  }

  dropMembers({ transaction, id }: LibraryWrite): Promise<void> {
    return transaction.execute(sql`${transaction.dialect.deleteByKey('members')} WHERE libraryId = ${id}`);
  }
}

/** Conditions that between them cover a library's rows, and keep each statement short. */
async function* rangesOf({ transaction, id }: Library, table: string, key: Sql): AsyncGenerator<Sql> {
  for (let rest = sql`libraryId = ${id}`; ;) {
    const [end] = await transaction.query<{ last: string | number }>(
      sql`SELECT ${key} AS last FROM ${raw(table)} WHERE ${rest} ORDER BY ${key} LIMIT 1 OFFSET ${ROWS_PER_STATEMENT}`,
    );
    yield end ? sql`${rest} AND ${key} <= ${end.last}` : rest;
    if (!end) return;
    rest = sql`libraryId = ${id} AND ${key} > ${end.last}`;
  }
}
