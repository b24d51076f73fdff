import { Injectable } from '@nestjs/common';
import sql, { raw } from 'sql-template-tag';
import { now } from '../../common/text/timestamp.js';
import { Database } from '../../platform/database/database.js';
import { Lookup } from '../../platform/database/lookup.js';
import { queryIn } from '../../platform/database/table.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { emptyVersion } from '../resources/version.js';
import type { Caller } from './caller.js';
import { type CallerKey, keyOf, ROLE, toVisibleLibrary } from './visible-library.sql.js';
import type { Library, LibraryState } from './library.js';
import type { Role } from './role.js';

const detachedOwner = (id: number): string => `detached:${id}`;

const STATE = raw('l.id, l.revision, l.stamp, l.prunedRevision, l.lastNumber');

@Injectable()
export class LibrariesRepository {
  private readonly visible: Lookup<CallerKey, LibraryState & { role: Role }>;

  constructor({ dialect }: Database) {
    this.visible = new Lookup(dialect, sql`${STATE}, ${ROLE} AS role`, toVisibleLibrary(dialect));
  }

  findFor(transaction: Transaction, caller: Caller): Promise<(LibraryState & { role: Role }) | undefined> {
    return this.visible.find(transaction, keyOf(caller));
  }

  async find(transaction: Transaction, owner: string): Promise<LibraryState | undefined> {
    return (
      await transaction.query<LibraryState>(sql`SELECT ${STATE} FROM libraries l WHERE l.owner = ${owner}`)
    )[0];
  }

  async lock(transaction: Transaction, owner: string): Promise<LibraryState | undefined> {
    const [found] = await transaction.query<LibraryState>(
      sql`SELECT ${STATE} FROM libraries l WHERE l.owner = ${owner} ${transaction.dialect.forUpdate}`,
    );
    return found;
  }

  /** Does nothing if another process has just made it. */
  create(transaction: Transaction, owner: string): Promise<void> {
    const { revision, stamp } = emptyVersion(owner);
    return transaction.execute(
      sql`INSERT INTO libraries (owner, revision, stamp, prunedRevision) VALUES (${owner}, ${revision}, ${stamp}, 0)
          ${transaction.dialect.orUpdate(['owner'], ['owner'])}`,
    );
  }

  /** On Galera, locks are local to a node: it is this update that makes two writers conflict. */
  async saveRevision(
    transaction: Transaction,
    { id, revision, stamp, lastNumber }: LibraryState,
  ): Promise<void> {
    await transaction.execute(
      sql`UPDATE libraries SET revision = ${revision}, stamp = ${stamp}, lastNumber = ${lastNumber} WHERE id = ${id}`,
    );
    await transaction.execute(
      sql`INSERT INTO commits (libraryId, revision, stamp, createdAt) VALUES (${id}, ${revision}, ${stamp}, ${now()})`,
    );
  }

  stampsOf(transaction: Transaction, owners: Iterable<string>): Promise<{ owner: string; stamp: string }[]> {
    return queryIn(
      transaction,
      owners,
      (list) => sql`SELECT CAST(owner AS CHAR) AS owner, stamp FROM libraries WHERE owner IN (${list})`,
    );
  }

  membersOf({ transaction, id }: Library): Promise<{ reader: string; role: Role }[]> {
    return transaction.query(
      sql`SELECT CAST(reader AS CHAR) AS reader, role FROM members WHERE libraryId = ${id}`,
    );
  }

  /** Takes a library from its owner at once, however large it is. */
  detach(transaction: Transaction, id: number, forGood: boolean): Promise<void> {
    return transaction.execute(
      sql`UPDATE libraries SET owner = ${detachedOwner(id)}, detachedAt = ${forGood ? 0 : now()} WHERE id = ${id}`,
    );
  }

  attach(transaction: Transaction, id: number, owner: string): Promise<void> {
    return transaction.execute(
      sql`UPDATE libraries SET owner = ${owner}, detachedAt = NULL WHERE id = ${id}`,
    );
  }

  /** For work that knows a library by its id. Undefined if there is none. */
  async lockById(transaction: Transaction, id: number): Promise<{ detachedAt: number | null } | undefined> {
    const rows = await transaction.query<{ detachedAt: number | null }>(
      sql`SELECT detachedAt FROM libraries WHERE id = ${id} ${transaction.dialect.forUpdate}`,
    );
    return rows[0];
  }
}
