import { Injectable } from '@nestjs/common';
import sql, { join } from 'sql-template-tag';
import { chunks } from '../../common/collections/chunks.js';
import { now } from '../../common/text/timestamp.js';
import { Database } from '../../platform/database/database.js';
import { deleteSome, queryIn } from '../../platform/database/table.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { groupOf, ownerOf } from '../libraries/caller.js';
import { type ActivityEntity, activityFingerprint, type ActivityKind, stripeOf } from './activity.entity.js';

/** A day, in microseconds. Streams read a row within a second, unless the database is out of their reach. */
const KEEP_FOR = 86_400_000_000;
const ROWS_PER_STATEMENT = 250;

/** What a write has done to a group. */
export interface Activity {
  /** Whether anything has changed that all members can see. */
  changed: boolean;
  privateWriters?: Iterable<string>;
  leavers?: Iterable<string>;
}

/** The ordinals of one stripe that are above `after`, up to and including `upTo`. */
export interface OrdinalRange {
  stripe: number;
  after: number;
  upTo: number;
}

/** `activeAt` is the group's present one, and null if the group is deleted. */
export type FoundActivity = Pick<ActivityEntity, 'groupId' | 'kind' | 'fingerprint' | 'activeAt'>;

/**
 * Which groups have changed, in an order that needs no clock. The SQL is hand-written, because every write to a
 * group runs it in the commit's round trip, and every poll must go by an index.
 */
@Injectable()
export class ActivityRepository {
  constructor(private readonly database: Database) {}

  /** Call it last in a transaction, since it takes a lock that other groups share. It ignores a private library. */
  async record(transaction: Transaction, owner: string, activity: Activity): Promise<void> {
    const group = groupOf(owner);
    if (group === undefined) return;
    const { dialect } = transaction;
    const stripe = stripeOf(group);
    const ordinal = sql`(SELECT c.ordinal FROM activity_counters c WHERE c.stripe = ${stripe})`;
    const activeAt = sql`(SELECT l.activeAt FROM libraries l ${dialect.joinInOrder} study_groups g ON g.libraryId = l.id
      WHERE l.owner = ${owner})`;
    const about = (kind: ActivityKind, readers: Iterable<string> = []) =>
      Array.from(
        readers,
        (reader) =>
          sql`(${group}, ${kind}, ${activityFingerprint(reader)}, ${stripe}, ${ordinal}, NULL, ${now() + KEEP_FOR})`,
      );
    const rows = [...about('private', activity.privateWriters), ...about('left', activity.leavers)];
    if (activity.changed) rows.push(sql`(${group}, 'changed', '', ${stripe}, ${ordinal}, ${activeAt}, NULL)`);

    await transaction.execute(
      sql`INSERT INTO activity_counters (stripe, ordinal) VALUES (${stripe}, 1) ${dialect.orIncrement(['stripe'], 'ordinal')}`,
    );
    for (const some of chunks(rows, ROWS_PER_STATEMENT))
      await transaction.execute(
        sql`INSERT INTO activity (groupId, kind, fingerprint, stripe, ordinal, activeAt, expiresAt) VALUES ${join(some)}
            ${dialect.orUpdate(['groupId', 'kind', 'fingerprint'], ['stripe', 'ordinal', 'activeAt', 'expiresAt'])}`,
      );
  }

  /** The latest committed ordinal of each stripe that has one. */
  async counters(): Promise<Map<number, number>> {
    const rows = await this.database.query<{ stripe: number; ordinal: number }>(
      sql`SELECT stripe, ordinal FROM activity_counters`,
    );
    return new Map(rows.map(({ stripe, ordinal }) => [stripe, ordinal]));
  }

  async within(transaction: Transaction, ranges: OrdinalRange[]): Promise<FoundActivity[]> {
    const { dialect } = transaction;
    const queries = ranges.map(({ stripe, after, upTo }) =>
      transaction.query<FoundActivity>(
        sql`SELECT a.groupId, a.kind, a.fingerprint, c.activeAt FROM activity a ${dialect.useIndex('activity_by_ordinal')}
            LEFT JOIN activity c ${dialect.useKey('activity')} ON c.groupId = a.groupId AND c.kind = 'changed' AND c.fingerprint = ''
            WHERE a.stripe = ${stripe} AND a.ordinal > ${after} AND a.ordinal <= ${upTo}`,
      ),
    );
    return (await Promise.all(queries)).flat();
  }

  /** The readers in each of these groups. */
  async membersOf(transaction: Transaction, groups: string[]): Promise<Map<string, Set<string>>> {
    const { dialect } = transaction;
    const rows = await queryIn<Record<'owner' | 'reader', string | Buffer>>(
      transaction,
      groups.map((group) => ownerOf({ reader: '', group })),
      (owners) => sql`SELECT l.owner, m.reader FROM libraries l ${dialect.useIndex('libraries_by_owner')}
        ${dialect.joinInOrder} members m ${dialect.useKey('members')} ON m.libraryId = l.id WHERE l.owner IN (${owners})`,
    );
    const members = new Map(groups.map((group) => [group, new Set<string>()]));
    for (const { owner, reader } of rows) members.get(groupOf(String(owner)) ?? '')?.add(String(reader));
    return members;
  }

  /** A step of the sweeper. False if nothing had expired. */
  async deleteSomeExpired(): Promise<boolean> {
    const expired = sql`FROM activity WHERE expiresAt < ${now()}`;
    if ((await this.database.query(sql`SELECT 1 ${expired} LIMIT 1`)).length === 0) return false;
    return this.database.write('sweep:activity', (transaction) =>
      deleteSome(transaction, expired, ROWS_PER_STATEMENT),
    );
  }
}
