import { randomUUID } from 'node:crypto';
import { digest } from '../../common/text/digest.js';
import { now } from '../../common/text/timestamp.js';

/** Names one commit of a library. */
export interface Version {
  /** Grows with each commit, whatever the clock says. */
  revision: number;
  /** Random, so it is never used again: not by another library, and not after a restore. */
  stamp: string;
}

/** What a write puts on everything that it changes. Times are in microseconds since 1970. */
export interface LastChange extends Version {
  updatedAt: number;
  updatedBy: string | null;
}

export const LAST_CHANGE: (keyof LastChange)[] = ['revision', 'stamp', 'updatedAt', 'updatedBy'];

/**
 * The version of a library that was never written to. It follows from the owner, so a read need not create the
 * library's row.
 */
export function emptyVersion(owner: string): Version {
  return { revision: 0, stamp: digest(owner) };
}

/** Called under the library's lock, which is what puts revisions in commit order. */
export function changeAfter({ revision }: Version, updatedBy: string | null): LastChange {
  return { revision: revision + 1, stamp: digest(randomUUID()), updatedAt: now(), updatedBy };
}

export const etagOf = ({ stamp }: Version): string => `"${stamp}"`;
