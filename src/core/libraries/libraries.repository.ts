import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, raw, type Sql } from 'sql-template-tag';
import { In, LessThanOrEqual, type Repository } from 'typeorm';
import { chunks } from '../../common/collections/chunks.js';
import { now } from '../../common/text/timestamp.js';
import { Database } from '../../platform/database/database.js';
import { acrossLibraries } from '../../platform/database/orm/bound-repositories.js';
import { IN_LIST_SIZE } from '../../platform/database/table.js';
import { type Transaction, TransientError } from '../../platform/database/transaction.js';
import { emptyVersion } from '../resources/version.js';
import type { Caller } from './caller.js';
import type { LibraryState } from './library.js';
import { LibraryEntity } from './library.entity.js';
import { type Role, roleOf } from './role.js';
import { VisibleLookup } from './visible-library.sql.js';

const STATE = raw('l.id, l.revision, l.stamp, l.prunedRevision, l.lastNumber, l.itemCount');

const emptyLibrary = (owner: string) => ({ owner, ...emptyVersion(owner), prunedRevision: 0 });

/** A later `activeAt` than this, in microseconds ahead of the clock, is taken to come from a wrong clock. */
const MAX_LEAD = 60_000_000;

/** Sets `activeAt` to the present millisecond, or to the next free one. So it differs whatever the clock says. */
function nextActiveAt(): Sql {
  const time = Date.now() * 1000;
  return sql`activeAt = CASE WHEN activeAt BETWEEN ${time} AND ${time + MAX_LEAD} THEN activeAt + 1000 ELSE ${time} END`;
}

export type LibraryStamp = Pick<LibraryEntity, 'owner' | 'stamp' | 'activeAt'>;

/** The rows of the libraries themselves. */
@Injectable()
export class LibrariesRepository {
  private readonly visible: VisibleLookup<LibraryState>;

  constructor(
    { dialect }: Database,
    @InjectRepository(LibraryEntity) private readonly libraries: Repository<LibraryEntity>,
  ) {
    this.visible = new VisibleLookup(dialect, STATE);
  }

  /** Hand-written: nearly every request starts with it, and a `Lookup` answers many callers with one statement. */
  async findFor(
    transaction: Transaction,
    caller: Caller,
  ): Promise<(LibraryState & { role: Role }) | undefined> {
    const found = await this.visible.find(caller, (lookup, key) => lookup.find(transaction, key));
    return found && Object.assign(found.row, { role: found.role });
  }

  /** The libraries of the caller's groups, from the one that was last active. */
  async findJoined(
    transaction: Transaction,
    caller: Caller,
    limit: number,
  ): Promise<(LibraryState & { owner: string; role: Role | undefined })[]> {
    const { dialect } = transaction;
    const rows = await transaction.query<LibraryState & { owner: string; role: Role }>(
      sql`SELECT ${STATE}, CAST(l.owner AS CHAR) AS owner, m.role FROM members m ${dialect.useIndex('members_by_reader')}
          ${dialect.joinInOrder} libraries l ON l.id = m.libraryId
          WHERE m.reader = ${caller.reader} AND l.detachedAt IS NULL ORDER BY l.activeAt DESC, l.id DESC LIMIT ${limit}`,
    );
    return rows.map((row) => Object.assign(row, { role: roleOf(caller, row.role) }));
  }

  async find(transaction: Transaction, owner: string): Promise<LibraryState | undefined> {
    return (await this.rows(transaction).findOneBy({ owner })) ?? undefined;
  }

  /** Hand-written: every write takes it, and it must be queued at once, ahead of the query for the roles. */
  async lock(transaction: Transaction, owner: string): Promise<LibraryState | undefined> {
    const [found] = await transaction.query<LibraryState>(
      sql`SELECT ${STATE} FROM libraries l WHERE l.owner = ${owner} ${transaction.dialect.forUpdate}`,
    );
    return found;
  }

  /** Hand-written, because TypeORM refuses to lock on SQLite. Undefined if there is no such library. */
  async lockById(transaction: Transaction, id: number): Promise<{ detachedAt: number | null } | undefined> {
    const select = sql`SELECT revision, detachedAt FROM libraries WHERE id = ${id}`;
    const [[locked], [inSnapshot]] = await Promise.all([
      transaction.query<Pick<LibraryEntity, 'revision' | 'detachedAt'>>(
        sql`${select} ${transaction.dialect.forUpdate}`,
      ),
      transaction.query<Pick<LibraryEntity, 'revision'>>(select),
    ]);
    // Under REPEATABLE READ, a transaction that has read before this lock would go on seeing the library as it was.
    // If it has changed since, the transaction is run again, with a new snapshot.
    if (locked && locked.revision !== inSnapshot?.revision) throw new TransientError('stale snapshot');
    return locked;
  }

  /**
   * Hand-written, so that both statements share the commit's round trip. On Galera, locks are local to a node, and
   * it is this update that makes two writers conflict.
   */
  async saveRevision(
    transaction: Transaction,
    { id, revision, stamp, lastNumber, itemCount }: LibraryState,
    isActivity: boolean,
  ): Promise<void> {
    await transaction.execute(
      sql`UPDATE libraries SET revision = ${revision}, stamp = ${stamp}, lastNumber = ${lastNumber}, itemCount = ${itemCount}
          ${isActivity ? sql`, ${nextActiveAt()}` : empty} WHERE id = ${id}`,
    );
    await transaction.execute(
      sql`INSERT INTO commits (libraryId, revision, stamp, createdAt) VALUES (${id}, ${revision}, ${stamp}, ${now()})`,
    );
  }

  /** Does nothing if another process has just created it. */
  async create(transaction: Transaction, owner: string): Promise<void> {
    await this.rows(transaction)
      .createQueryBuilder()
      .insert()
      .values(emptyLibrary(owner))
      .orUpdate(['owner'], ['owner'])
      .updateEntity(false)
      .execute();
  }

  /** Creates an empty library that points to the one that its owner has just lost, and returns its id. */
  async createPlaceholder(transaction: Transaction, owner: string, formerLibrary: number): Promise<number> {
    const { identifiers } = await this.rows(transaction).insert({ ...emptyLibrary(owner), formerLibrary });
    return identifiers[0]?.id as number;
  }

  async findFormerId(transaction: Transaction, id: number): Promise<number | undefined> {
    return (await this.rows(transaction).findOneBy({ id }))?.formerLibrary ?? undefined;
  }

  async clearFormerId(transaction: Transaction, id: number): Promise<void> {
    await this.rows(transaction).update({ id }, { formerLibrary: null });
  }

  async stampsOf(transaction: Transaction, owners: string[]): Promise<LibraryStamp[]> {
    const queries = Array.from(chunks(owners, IN_LIST_SIZE), (some) =>
      this.rows(transaction).find({
        select: { owner: true, stamp: true, activeAt: true },
        where: { owner: In(some) },
      }),
    );
    return (await Promise.all(queries)).flat();
  }

  /** A soft delete, which is quick however large the library is. `LibraryPurger` removes its rows later. */
  async detach(transaction: Transaction, id: number, permanent: boolean): Promise<void> {
    await this.rows(transaction).update(
      { id },
      { owner: `detached:${id}`, detachedAt: permanent ? 0 : now() },
    );
  }

  async attach(transaction: Transaction, id: number, owner: string): Promise<void> {
    await transaction.execute(
      sql`UPDATE libraries SET owner = ${owner}, detachedAt = NULL, ${nextActiveAt()} WHERE id = ${id}`,
    );
  }

  /** The library that has been detached longest, if that was at `time` or before. */
  findDetachedBy(transaction: Transaction, time: number): Promise<LibraryEntity | null> {
    return this.rows(transaction).findOne({
      where: { detachedAt: LessThanOrEqual(time) },
      order: { detachedAt: 'ASC' },
    });
  }

  async delete(transaction: Transaction, id: number): Promise<void> {
    await this.rows(transaction).delete({ id });
  }

  private rows(transaction: Transaction): Repository<LibraryEntity> {
    return acrossLibraries(transaction, this.libraries);
  }
}
