import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BIG_INTEGER, ID, INTEGER, REAL } from '../../platform/database/columns.js';

/** A reading's position in a folder. It has its own table, so that tags without positions cost nothing more. */
@Entity('positions', { withoutRowid: true })
@Index('positions_by_folder', ['libraryId', 'folderId', 'place', 'createdAt', 'readingId'])
export class PositionEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(ID) readingId!: string;
  @PrimaryColumn(ID) folderId!: string;
  @Column(REAL) place!: number;

  /** Copied from the reading, to break ties. */
  @Column(BIG_INTEGER) createdAt!: number;
}
