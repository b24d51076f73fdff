import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { join, raw, type Sql } from 'sql-template-tag';
import { LessThan, type Repository } from 'typeorm';
import { AuthoredEntity, type InLibraryEntity } from '../../core/libraries/in-library.entity.js';
import type { FoundLibrary, Library, LibraryWrite } from '../../core/libraries/library.js';
import { LibraryEntity } from '../../core/libraries/library.entity.js';
import { Database } from '../../platform/database/database.js';
import { acrossLibraries } from '../../platform/database/orm/bound-repositories.js';
import { DepartureEntity } from '../groups/departure.entity.js';
import { InvitationEntity } from '../invitations/invitation.entity.js';

export type EntityWithReader = new () => InLibraryEntity & { reader: string | null };

/** In every table, a column with one of these names holds a reader, and is cleared by an erasure. */
const READER_COLUMNS = ['createdBy', 'updatedBy', 'deletedBy'];
const ROWS_PER_STATEMENT = 5000;

@Injectable()
export class ErasureRepository {
  constructor(
    private readonly database: Database,
    @InjectRepository(LibraryEntity) private readonly libraries: Repository<LibraryEntity>,
    @InjectRepository(DepartureEntity) private readonly departures: Repository<DepartureEntity>,
    @InjectRepository(InvitationEntity) private readonly invitations: Repository<InvitationEntity>,
  ) {}

  /** Any one library in which a row of this entity still names the reader. */
  findLibraryNaming(entity: EntityWithReader, reader: string): Promise<FoundLibrary | null> {
    return this.database.read((transaction) =>
      acrossLibraries(transaction, this.libraries)
        .createQueryBuilder('library')
        .innerJoin(entity, 'mention', 'mention.libraryId = library.id')
        .where('mention.reader = :reader', { reader })
        .limit(1)
        .getOne(),
    );
  }

  /**
   * Clears the reader from every author column. Resources get a new version, so that the feed reports the change,
   * but keep their `updatedAt`. The SQL is hand-written, because it goes over all tables.
   */
  async anonymise(write: LibraryWrite, reader: string): Promise<void> {
    const { transaction } = write;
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
  }

  /** Keeps the fingerprint only if an invitation from before the reader left could let them back in. */
  async anonymiseDeparture(write: LibraryWrite, reader: string): Promise<void> {
    const departures = write.repository(this.departures);
    for (const { fingerprint, revision } of await departures.findBy({ reader })) {
      if (await write.repository(this.invitations).existsBy({ madeIn: LessThan(revision) }))
        await departures.update({ fingerprint }, { reader: null });
      else await departures.delete({ fingerprint });
    }
  }
}

/** Splits a library's rows into ranges of the key, so that no single UPDATE runs for long. */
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
