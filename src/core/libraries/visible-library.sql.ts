import sql, { empty, raw, type Sql } from 'sql-template-tag';
import type { Dialect } from '../../platform/database/dialect.js';
import { keyPart } from '../../platform/database/lookup.js';
import { type Caller, ownerOf } from './caller.js';

// Hand-written SQL, because it is part of nearly every request, and a `Lookup` batches it across requests.

/** What a caller's library is looked up by. A reader needs no membership of their own library. */
export type CallerKey = Record<'owner', string> & Record<'reader', string | null>;

export function keyOf(caller: Caller): CallerKey {
  return { owner: ownerOf(caller), reader: caller.group === undefined ? null : caller.reader };
}

/** The caller's role, in a query that uses `toVisibleLibrary`. */
export const ROLE = raw("COALESCE(m.role, 'owner')");

/** The FROM clause of a `Lookup` for the caller's library `l` and membership `m`. It finds no row for an outsider. */
export function toVisibleLibrary(dialect: Dialect, further = empty): Sql {
  const reader = keyPart('reader');
  return sql`libraries l ${dialect.useIndex('libraries_by_owner')} ${further}
    LEFT JOIN members m ${dialect.useKey('members')} ON m.libraryId = l.id AND m.reader = ${reader}
    WHERE l.owner = ${keyPart('owner')} AND (${reader} IS NULL OR m.role IS NOT NULL)`;
}
