import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BIG_INTEGER, ID, INTEGER, READER } from '../../platform/database/columns.js';

/** A reader's latest post with a progress in a reading. Derived from the posts, to keep lists fast. */
@Entity('progress', { withoutRowid: true })
@Index('progress_by_reader', ['libraryId', 'reader', 'finished', 'createdAt', 'readingId'])
export class ProgressEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(ID) readingId!: string;
  @PrimaryColumn(READER) reader!: string;
  @Column(ID) postId!: string;

  /** 1 if that progress is 100. */
  @Column(INTEGER) finished!: number;

  /** Copied from the reading, so that the index gives a page of finished readings in order. */
  @Column(BIG_INTEGER) createdAt!: number;
}
