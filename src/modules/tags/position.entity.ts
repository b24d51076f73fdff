import { Entity, Index } from 'typeorm';
import { BIG_INTEGER, ID, INTEGER, REAL, StoredAs } from '../../platform/database/columns.js';

/** A reading's place in a folder. Apart from the tags, so that filing without positions costs nothing more. */
@Entity('positions', { withoutRowid: true })
@Index('positions_by_folder', ['libraryId', 'folderId', 'place', 'createdAt', 'readingId'])
export class PositionEntity {
  @StoredAs(INTEGER, { primary: true }) libraryId!: number;
  @StoredAs(ID, { primary: true }) readingId!: string;
  @StoredAs(ID, { primary: true }) folderId!: string;
  @StoredAs(REAL) place!: number;

  /** The reading's, which breaks ties. */
  @StoredAs(BIG_INTEGER) createdAt!: number;
}
