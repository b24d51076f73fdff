import { Entity, Index, PrimaryColumn } from 'typeorm';
import { InLibraryEntity } from '../../core/libraries/in-library.entity.js';
import { READER } from '../../platform/database/columns.js';

/** May use a deleted group's id again. Nobody else may, or a member's queued write could land with a stranger. */
@Entity('last_owners')
@Index('last_owners_by_reader', ['reader'])
export class LastOwnerEntity extends InLibraryEntity {
  @PrimaryColumn(READER) reader!: string;
}
