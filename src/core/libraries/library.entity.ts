import { Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { BIG_INTEGER, INTEGER, key, STAMP, StoredAs } from '../../platform/database/columns.js';

/** A set of folders and readings. Its row is the lock that every write to them takes first. */
@Entity('libraries')
@Index('libraries_by_owner', ['owner'], { unique: true })
@Index('libraries_by_detachment', ['detachedAt'])
export class LibraryEntity {
  @PrimaryGeneratedColumn() id!: number;

  /** `reader:<subject>`, `group:<id>`, or `detached:<its id>` once it is nobody's. */
  @StoredAs(key(1040)) owner!: string;

  /** Of the latest commit. */
  @StoredAs(BIG_INTEGER) revision!: number;
  @StoredAs(STAMP) stamp!: string;

  /** Of the latest deletion that is no longer kept. */
  @StoredAs(BIG_INTEGER) prunedRevision!: number;

  /** Of its newest reading. */
  @StoredAs(INTEGER, { default: 0 }) lastNumber!: number;

  /** While it only keeps a deleted group's id taken: the library that the group had. */
  @StoredAs(INTEGER, { nullable: true }) formerLibrary!: number | null;

  /** When its group was deleted, or 0 if it cannot be restored. Once that has expired, its rows are removed. */
  @StoredAs(BIG_INTEGER, { nullable: true }) detachedAt!: number | null;
}
