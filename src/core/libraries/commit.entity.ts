import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BIG_INTEGER, STAMP } from '../../platform/database/columns.js';
import { InLibraryEntity } from './in-library.entity.js';

/** A state that the library has been in. After a restore, the states that were lost are missing here. */
@Entity('commits', { withoutRowid: true })
@Index('commits_by_age', ['createdAt'])
export class CommitEntity extends InLibraryEntity {
  @PrimaryColumn(BIG_INTEGER) revision!: number;
  @Column(STAMP) stamp!: string;

  /** Null for the oldest that is kept, once all before it has been forgotten. */
  @Column({ ...BIG_INTEGER, nullable: true }) createdAt!: number | null;
}
