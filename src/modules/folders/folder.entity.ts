import { Column, Entity, Index, JoinColumn, ManyToOne, OneToMany, type Relation } from 'typeorm';
import { SORT_KEY_BYTES } from '../../common/text/sort-key.js';
import { AuthoredEntity } from '../../core/libraries/in-library.entity.js';
import type { Attributes } from '../../core/resources/attributes.js';
import {
  BIG_INTEGER,
  DERIVED,
  ID,
  INTEGER,
  key,
  TEXT,
  UNPARSED_OBJECT,
} from '../../platform/database/columns.js';
import { TagEntity } from '../tags/tag.entity.js';
import type { FolderFields } from './folder.js';

/** Sibling names have no unique index: it would refuse two folders that swap names. The library's lock guards them. */
@Entity('folders')
@Index('folders_by_name', ['libraryId', 'nameKey', 'id'])
@Index('folders_by_parent', ['libraryId', 'parent'])
@Index('folders_by_revision', ['libraryId', 'revision', 'id'])
export class FolderEntity extends AuthoredEntity implements FolderFields {
  @Column(TEXT) name!: string;
  @Column({ ...key(SORT_KEY_BYTES), ...DERIVED }) nameKey!: string;
  @Column({ ...ID, nullable: true }) parent!: string | null;
  @Column({ ...UNPARSED_OBJECT, nullable: true }) attributes!: Attributes;

  /** The revision that created it. With `createdAt`, tells it from other folders that have had its id. */
  @Column({ ...BIG_INTEGER, default: 0 }) madeIn!: number;

  /** Only the tags service changes it. It saves a list of folders from counting tags. */
  @Column({ ...INTEGER, ...DERIVED, update: false }) readingCount!: number;

  @ManyToOne(() => FolderEntity)
  @JoinColumn([
    { name: 'libraryId', referencedColumnName: 'libraryId', foreignKeyConstraintName: 'folders_parent' },
    { name: 'parent', referencedColumnName: 'id' },
  ])
  parentFolder?: Relation<FolderEntity>;

  /** One side of the many-to-many relation with readings: each tag leads to one. */
  @OneToMany(() => TagEntity, 'folder')
  tags?: Relation<TagEntity>[];
}
