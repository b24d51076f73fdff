import sql, { empty, type Sql } from 'sql-template-tag';
import type { Dialect } from '../../platform/database/dialect.js';
import { keyPart, Lookup } from '../../platform/database/lookup.js';
import { type Caller, ownerOf } from './caller.js';
import { type Role, roleOf } from './role.js';

// Hand-written SQL, because it is part of nearly every request, and a `Lookup` batches it across requests.

type Key = Record<string, string | null>;
type Found<Row> = Row & { _membership: Role | null };
type Run<Row> = (lookup: Lookup<Key, Found<Row>>, key: Key) => Promise<Found<Row> | undefined>;

/** Looks something up in the caller's library `l`, with their role. It finds nothing for an outsider. */
export class VisibleLookup<Row> {
  private readonly forReaders: Lookup<Key, Found<Row>>;
  private readonly forAdministrators: Lookup<Key, Found<Row>>;

  /** `further` joins what else `columns` needs. */
  constructor(dialect: Dialect, columns: Sql, further = empty) {
    const reader = keyPart('reader');
    const lookup = (isVisible: Sql): Lookup<Key, Found<Row>> =>
      new Lookup(
        dialect,
        sql`${columns}, m.role AS _membership`,
        sql`libraries l ${dialect.useIndex('libraries_by_owner')} ${further}
          LEFT JOIN members m ${dialect.useKey('members')} ON m.libraryId = l.id AND m.reader = ${reader}
          WHERE l.owner = ${keyPart('owner')} AND ${isVisible}`,
      );
    // A reader needs no membership of their own library.
    this.forReaders = lookup(sql`(${reader} IS NULL OR m.role IS NOT NULL)`);
    // A library without members is no group: it only reserves the id of one.
    this.forAdministrators = lookup(sql`EXISTS (SELECT 1 FROM members o WHERE o.libraryId = l.id)`);
  }

  async find(caller: Caller, run: Run<Row>, key?: Key): Promise<{ row: Row; role: Role } | undefined> {
    const inGroup = caller.group !== undefined;
    const lookup = inGroup && caller.admin ? this.forAdministrators : this.forReaders;
    const row = await run(lookup, { owner: ownerOf(caller), reader: inGroup ? caller.reader : null, ...key });
    const role = row && (inGroup ? roleOf(caller, row._membership ?? undefined) : 'owner');
    return row && role && { row, role };
  }
}
