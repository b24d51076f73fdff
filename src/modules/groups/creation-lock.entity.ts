import { Column, Entity, PrimaryColumn } from 'typeorm';
import { ascii, STAMP } from '../../platform/database/columns.js';

/**
 * A row to lock while a reader makes a group. The locks are striped: readers share 4,096 rows by a hash, so the
 * table stays small and names nobody.
 */
@Entity('group_creation_locks')
export class CreationLockEntity {
  @PrimaryColumn(ascii(2)) stripe!: string;

  /** Changes with every use. On Galera, locks are local to a node, and only a change makes two writers conflict. */
  @Column(STAMP) stamp!: string;
}
