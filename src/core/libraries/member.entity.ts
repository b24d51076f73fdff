import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { ascii, READER, TEXT } from '../../platform/database/columns.js';
import { InLibraryEntity } from './in-library.entity.js';
import type { Role } from './role.js';

/** A reader's access to a group's library. */
@Entity('members')
@Index('members_by_reader', ['reader'])
export class MemberEntity extends InLibraryEntity {
  @PrimaryColumn(READER) reader!: string;
  @Column(ascii(16)) role!: Role;
  @Column({ ...TEXT, nullable: true }) name!: string | null;
}
