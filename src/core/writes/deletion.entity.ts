import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { ascii, BIG_INTEGER, ID, READER } from '../../platform/database/columns.js';
import { InLibraryEntity } from '../libraries/in-library.entity.js';

export const RESOURCE_TYPES = ['folder', 'reading', 'post'] as const;
export type ResourceType = (typeof RESOURCE_TYPES)[number];

/** All that is left of a deleted resource, so that the feed can tell of it. */
@Entity('deletions')
@Index('deletions_by_revision', ['libraryId', 'type', 'revision', 'id'])
export class DeletionEntity extends InLibraryEntity {
  @PrimaryColumn(ascii(16)) type!: ResourceType;
  @PrimaryColumn(ID) id!: string;
  @Column(BIG_INTEGER) revision!: number;
  @Column({ ...READER, nullable: true }) deletedBy!: string | null;
}
