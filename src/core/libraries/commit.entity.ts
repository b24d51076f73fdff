import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BIG_INTEGER, STAMP } from '../../platform/database/columns.js';
import { InLibraryEntity } from './in-library.entity.js';

/**
 * A state that the library has been in. A state that is missing here was lost when the database was restored from a
 * backup.
 */
@Entity('commits', { withoutRowid: true })
@Index('commits_by_age', ['createdAt'])
export class CommitEntity extends InLibraryEntity {
  @PrimaryColumn(BIG_INTEGER) revision!: number;
  @Column(STAMP) stamp!: string;

  /** Null in the oldest commit that is kept, once all earlier ones have been removed. */
  @Column({ ...BIG_INTEGER, nullable: true }) createdAt!: number | null;
}
