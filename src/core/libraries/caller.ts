import sql, { empty, raw, type Sql } from 'sql-template-tag';
import { Problem } from '../../common/problems/problem.js';
import type { Dialect } from '../../platform/database/dialect.js';
import { keyPart } from '../../platform/database/lookup.js';

/** Who asks, and for which library: a group's, or else their own. */
export interface Caller {
  reader: string;
  group?: string | undefined;
  /** For a write: what the history is to call it, and then the item that it became. */
  operation?: string;
  historyId?: string | undefined;
}

export function ownerOf({ reader, group }: Caller): string {
  return group === undefined ? `reader:${reader}` : `group:${group}`;
}

/** What a caller's library is looked up by. A reader needs no membership of their own library. */
export type CallerKey = Record<'owner', string> & Record<'reader', string | null>;

export function keyOf(caller: Caller): CallerKey {
  return { owner: ownerOf(caller), reader: caller.group === undefined ? null : caller.reader };
}

/** The caller's, in the rows of `toVisibleLibrary`. */
export const ROLE = raw("COALESCE(m.role, 'owner')");

/** For a `Lookup`: leads from each caller to their library `l` and their membership `m`, unless they may not see it. */
export function toVisibleLibrary(dialect: Dialect, further = empty): Sql {
  const reader = keyPart('reader');
  return sql`libraries l ${dialect.useIndex('libraries_by_owner')} ${further}
    LEFT JOIN members m ${dialect.useKey('members')} ON m.libraryId = l.id AND m.reader = ${reader}
    WHERE l.owner = ${keyPart('owner')} AND (${reader} IS NULL OR m.role IS NOT NULL)`;
}

/** The same words whether or not the group exists. */
export function noSuchGroup(group: string | undefined): Problem {
  return new Problem('not-found', `You are in no group "${group ?? ''}".`);
}

export function noSuchResource(noun: string, id: string, { group }: Caller): Problem {
  const where = group === undefined ? '' : ` in a group "${group}" of yours`;
  return new Problem('not-found', `There is no ${noun} "${id}"${where}.`);
}
