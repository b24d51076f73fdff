import { JoinColumn, ManyToOne, type Relation } from 'typeorm';
import { BIG_INTEGER, ID, INTEGER, READER, STAMP, StoredAs } from '../../platform/database/columns.js';
import type { Authorship } from '../resources/resource.js';
import { LibraryEntity } from './library.entity.js';

/** A row that belongs to a library, whose id leads its primary key. */
export abstract class InLibraryEntity {
  @StoredAs(INTEGER, { primary: true }) libraryId!: number;

  @ManyToOne(() => LibraryEntity)
  @JoinColumn({ name: 'libraryId' })
  library?: Relation<LibraryEntity>;
}

/** A folder, a reading or a group. Times are in microseconds since 1970. */
export abstract class ResourceEntity extends InLibraryEntity {
  @StoredAs(ID, { primary: true }) id!: string;
  @StoredAs(BIG_INTEGER) createdAt!: number;

  @StoredAs(BIG_INTEGER, { default: 0 }) updatedAt!: number;

  /** Of the commit that last changed it: its place in the feed, and its `etag`. */
  @StoredAs(BIG_INTEGER) revision!: number;
  @StoredAs(STAMP) stamp!: string;
}

export abstract class AuthoredEntity extends ResourceEntity implements Authorship {
  @StoredAs(READER, { nullable: true }) createdBy!: string | null;
  @StoredAs(READER, { nullable: true }) updatedBy!: string | null;
}
