import { Column, JoinColumn, ManyToOne, PrimaryColumn, type Relation } from 'typeorm';
import { BIG_INTEGER, ID, INTEGER, READER, STAMP } from '../../platform/database/columns.js';
import type { Authorship } from '../resources/resource.js';
import { LibraryEntity } from './library.entity.js';

/** A row that belongs to a library, whose id leads its primary key. */
export abstract class InLibraryEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;

  @ManyToOne(() => LibraryEntity)
  @JoinColumn({ name: 'libraryId' })
  library?: Relation<LibraryEntity>;
}

/** A folder, a reading or a group. Times are in microseconds since 1970. */
export abstract class ResourceEntity extends InLibraryEntity {
  @PrimaryColumn(ID) id!: string;
  @Column(BIG_INTEGER) createdAt!: number;

  @Column({ ...BIG_INTEGER, default: 0 }) updatedAt!: number;

  /**
   * The revision and the stamp of the commit that last changed it. They give its place in the feed, and its `etag`.
   */
  @Column(BIG_INTEGER) revision!: number;
  @Column(STAMP) stamp!: string;
}

export abstract class AuthoredEntity extends ResourceEntity implements Authorship {
  @Column({ ...READER, nullable: true }) createdBy!: string | null;
  @Column({ ...READER, nullable: true }) updatedBy!: string | null;
}
