import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { digest } from '../../common/text/digest.js';
import { ascii, BIG_INTEGER, ID, INTEGER, STAMP } from '../../platform/database/columns.js';

/** `changed` concerns everyone who sees the group. `private` and `left` concern one reader, who wrote or left. */
export type ActivityKind = 'changed' | 'private' | 'left';

/** The latest activity of one kind in a group. It is in no library, because it must outlast a deleted group's. */
@Entity('activity')
@Index('activity_by_ordinal', ['stripe', 'ordinal'])
@Index('activity_by_time', ['activeAt', 'groupId'])
@Index('activity_by_expiry', ['expiresAt'])
export class ActivityEntity {
  @PrimaryColumn(ID) groupId!: string;
  @PrimaryColumn(ascii(16)) kind!: ActivityKind;

  /** Of the one reader whom it concerns, or else empty. */
  @PrimaryColumn(STAMP) fingerprint!: string;

  /** Its place in the commit order of its stripe. */
  @Column(INTEGER) stripe!: number;
  @Column(BIG_INTEGER) ordinal!: number;

  /** For `changed`, while the group exists: a copy of its library's, so that one index holds just the groups. */
  @Column({ ...BIG_INTEGER, nullable: true }) activeAt!: number | null;

  /** Set in a row about one reader. */
  @Column({ ...BIG_INTEGER, nullable: true }) expiresAt!: number | null;
}

/**
 * Numbers the commits of a share of the groups. Its lock is held until the commit, so no lower number can commit
 * later. With a single counter, all groups would wait for each other's flush to disk.
 */
@Entity('activity_counters')
export class ActivityCounterEntity {
  @PrimaryColumn(INTEGER) stripe!: number;
  @Column(BIG_INTEGER) ordinal!: number;
}

/** One of 256. */
export const stripeOf = (group: string): number => Buffer.from(digest(group), 'base64url').readUInt8();

/** Stands for the reader, so that an erasure has nothing to find here. */
export const activityFingerprint = (reader: string): string => digest(`activity ${reader}`);
