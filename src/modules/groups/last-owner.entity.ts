import { Entity, Index, PrimaryColumn } from 'typeorm';
import { InLibraryEntity } from '../../core/libraries/in-library.entity.js';
import { READER } from '../../platform/database/columns.js';

/**
 * An owner of a group when it was deleted. Only these may use its id again, because a write that a member's
 * device sends late would otherwise end up in a stranger's group.
 */
@Entity('last_owners')
@Index('last_owners_by_reader', ['reader'])
export class LastOwnerEntity extends InLibraryEntity {
  @PrimaryColumn(READER) reader!: string;
}
