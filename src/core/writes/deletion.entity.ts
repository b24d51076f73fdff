import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { ascii, BIG_INTEGER, ID, READER } from '../../platform/database/columns.js';
import { InLibraryEntity } from '../libraries/in-library.entity.js';

export const RESOURCE_TYPES = ['folder', 'reading', 'post', 'mark'] as const;
export type ResourceType = (typeof RESOURCE_TYPES)[number];

/** The type of a deletion that only the reader in `privateTo` is told of. */
export const PRIVATE_MARK = 'privateMark' as const;
export const DELETION_TYPES = [...RESOURCE_TYPES, PRIVATE_MARK];
export type DeletionType = (typeof DELETION_TYPES)[number];

/** All that is left of a deleted resource, so that the feed can tell of it. */
@Entity('deletions')
@Index('deletions_by_revision', ['libraryId', 'type', 'revision', 'id'])
export class DeletionEntity extends InLibraryEntity {
  @PrimaryColumn(ascii(16)) type!: DeletionType;
  @PrimaryColumn(ID) id!: string;
  @Column(BIG_INTEGER) revision!: number;
  @Column({ ...READER, nullable: true }) deletedBy!: string | null;

  /** The writer of a private mark. With the type `mark`, it has only turned private, and this reader is not told. */
  @Column({ ...READER, nullable: true }) privateTo!: string | null;
}
