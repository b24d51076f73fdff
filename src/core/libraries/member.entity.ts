import { Entity, Index } from 'typeorm';
import { ascii, READER, StoredAs, TEXT } from '../../platform/database/columns.js';
import { InLibraryEntity } from './in-library.entity.js';
import type { Role } from './role.js';

/** A reader's access to a group's library. */
@Entity('members')
@Index('members_by_reader', ['reader'])
export class MemberEntity extends InLibraryEntity {
  @StoredAs(READER, { primary: true }) reader!: string;
  @StoredAs(ascii(16)) role!: Role;
  @StoredAs(TEXT, { nullable: true }) name!: string | null;
}
