import { Entity, Index } from 'typeorm';
import { ascii, BIG_INTEGER, ID, READER, StoredAs } from '../../platform/database/columns.js';
import { InLibraryEntity } from '../libraries/in-library.entity.js';

export const RESOURCE_TYPES = ['folder', 'reading', 'post'] as const;
export type ResourceType = (typeof RESOURCE_TYPES)[number];

/** All that is left of a deleted resource, so that the feed can tell of it. */
@Entity('deletions')
@Index('deletions_by_revision', ['libraryId', 'type', 'revision', 'id'])
export class DeletionEntity extends InLibraryEntity {
  @StoredAs(ascii(16), { primary: true }) type!: ResourceType;
  @StoredAs(ID, { primary: true }) id!: string;
  @StoredAs(BIG_INTEGER) revision!: number;
  @StoredAs(READER, { nullable: true }) deletedBy!: string | null;
}
