import { Entity, Index } from 'typeorm';
import { BIG_INTEGER, ID, INTEGER, READER, StoredAs } from '../../platform/database/columns.js';

/** A reader's latest post with a progress in a reading. It follows from the posts, and serves the lists. */
@Entity('progress', { withoutRowid: true })
@Index('progress_by_reader', ['libraryId', 'reader', 'finished', 'createdAt', 'readingId'])
export class ProgressEntity {
  @StoredAs(INTEGER, { primary: true }) libraryId!: number;
  @StoredAs(ID, { primary: true }) readingId!: string;
  @StoredAs(READER, { primary: true }) reader!: string;
  @StoredAs(ID) postId!: string;

  /** 1 if that progress is 100. */
  @StoredAs(INTEGER) finished!: number;

  /** The reading's, so that a page of finished readings is read straight off the index. */
  @StoredAs(BIG_INTEGER) createdAt!: number;
}
