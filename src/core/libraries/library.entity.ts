import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { BIG_INTEGER, INTEGER, key, STAMP } from '../../platform/database/columns.js';

/** A set of folders and readings. Its row is the lock that every write to them takes first. */
@Entity('libraries')
@Index('libraries_by_owner', ['owner'], { unique: true })
@Index('libraries_by_detachment', ['detachedAt'])
export class LibraryEntity {
  @PrimaryGeneratedColumn() id!: number;

  /** `reader:<subject>`, `group:<id>`, or `detached:<its id>` once it is nobody's. */
  @Column(key(1040)) owner!: string;

  /** The revision and the stamp of the latest commit. */
  @Column(BIG_INTEGER) revision!: number;
  @Column(STAMP) stamp!: string;

  /** The revision of the latest deletion that the change feed has forgotten. */
  @Column(BIG_INTEGER) prunedRevision!: number;

  /** The `number` of its newest reading. */
  @Column({ ...INTEGER, default: 0 }) lastNumber!: number;

  /** How many items it holds outside the trash. It is stored so that no write has to count rows. */
  @Column({ ...BIG_INTEGER, default: 0 }) itemCount!: number;

  /** When it last changed in a way that all its members can see. It differs after each such change. */
  @Column({ ...BIG_INTEGER, default: 0 }) activeAt!: number;

  /** Set in a placeholder that reserves a deleted group's id: the id of the library that the group had. */
  @Column({ ...INTEGER, nullable: true }) formerLibrary!: number | null;

  /** When its group was deleted, or 0 if it cannot be restored. Once that has expired, its rows are removed. */
  @Column({ ...BIG_INTEGER, nullable: true }) detachedAt!: number | null;
}
