import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BIG_INTEGER, ID, INTEGER, READER } from '../../platform/database/columns.js';

/** A reader's latest post with a progress in a reading. It follows from the posts, and serves the lists. */
@Entity('progress', { withoutRowid: true })
@Index('progress_by_reader', ['libraryId', 'reader', 'finished', 'createdAt', 'readingId'])
export class ProgressEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(ID) readingId!: string;
  @PrimaryColumn(READER) reader!: string;
  @Column(ID) postId!: string;

  /** 1 if that progress is 100. */
  @Column(INTEGER) finished!: number;

  /** The reading's, so that a page of finished readings is read straight off the index. */
  @Column(BIG_INTEGER) createdAt!: number;
}
