import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn, type Relation } from 'typeorm';
import type { ResourceEntity } from '../../core/libraries/in-library.entity.js';
import { BIG_INTEGER, ID, INTEGER } from '../../platform/database/columns.js';

/**
 * The many-to-many relation: this reading is in this folder. Both foreign keys include the library, so a
 * tag can never join two libraries. The two ends are named by table, since they import this entity.
 */
@Entity('tags', { withoutRowid: true })
@Index('tags_by_folder', ['libraryId', 'folderId', 'createdAt', 'readingId'])
export class TagEntity {
  @PrimaryColumn(INTEGER) libraryId!: number;
  @PrimaryColumn(ID) readingId!: string;
  @PrimaryColumn(ID) folderId!: string;

  /** Copied from the reading, so that the index gives a page of a folder in order. It never changes. */
  @Column(BIG_INTEGER) createdAt!: number;

  @ManyToOne('readings', 'tags', { onDelete: 'CASCADE' })
  @JoinColumn([
    { name: 'libraryId', referencedColumnName: 'libraryId', foreignKeyConstraintName: 'tags_reading' },
    { name: 'readingId', referencedColumnName: 'id' },
  ])
  reading?: Relation<ResourceEntity>;

  @ManyToOne('folders', 'tags')
  @JoinColumn([
    { name: 'libraryId', referencedColumnName: 'libraryId', foreignKeyConstraintName: 'tags_folder' },
    { name: 'folderId', referencedColumnName: 'id' },
  ])
  folder?: Relation<ResourceEntity>;
}
