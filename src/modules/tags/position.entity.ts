import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BIG_INTEGER, ID, INTEGER, REAL } from '../../platform/database/columns.js';

/** A reading's place in a folder. Apart from the tags, so that filing without positions costs nothing more. */
@Entity('positions', { withoutRowid: true })
@Index('positions_by_folder', ['libraryId', 'folderId', 'place', 'createdAt', 'readingId'])
export class PositionEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(ID) readingId!: string;
  @PrimaryColumn(ID) folderId!: string;
  @Column(REAL) place!: number;

  /** The reading's, which breaks ties. */
  @Column(BIG_INTEGER) createdAt!: number;
}
