import sql from 'sql-template-tag';
import { ROLE } from './caller.js';
import type { LibraryState } from './library.js';
import type { Role } from './role.js';

/** What an edit of one resource starts from, read by the statement that locks its library. */
export interface Footing<Found = object> {
  state: LibraryState;
  role: Role;
  /** Undefined proves nothing: a row that is locked elsewhere is left out like one that does not exist. */
  current: Found | undefined;
}

/** For the rows of `toVisibleLibrary`, under names that no selected column of a resource has. */
export const FOOTING = sql`${ROLE} AS callerRole, l.id AS libraryId, l.revision AS libraryRevision,
  l.stamp AS libraryStamp, l.prunedRevision, l.lastNumber`;

export interface FootingRow {
  callerRole: Role;
  libraryId: number;
  libraryRevision: number;
  libraryStamp: string;
  prunedRevision: number;
  lastNumber: number;
}

export function footingOf<Found>(row: FootingRow, current: Found | undefined): Footing<Found> {
  const { libraryId: id, libraryRevision: revision, libraryStamp: stamp, prunedRevision, lastNumber } = row;
  return { state: { id, revision, stamp, prunedRevision, lastNumber }, role: row.callerRole, current };
}
