import { Entity } from 'typeorm';
import { ascii, BIG_INTEGER, BOOLEAN, ID, STAMP, StoredAs } from '../../platform/database/columns.js';
import { AuthoredEntity } from '../../core/libraries/in-library.entity.js';
import type { Role } from '../../core/libraries/role.js';

@Entity('invitations')
export class InvitationEntity extends AuthoredEntity {
  /** GROUP is a reserved word. */
  @StoredAs(ID) groupId!: string;
  @StoredAs(ascii(16)) role!: Role;
  @StoredAs(BOOLEAN) once!: boolean;

  /** In ISO 8601, which sorts as time does. */
  @StoredAs(ascii(24)) expiresAt!: string;
  @StoredAs(BIG_INTEGER) madeIn!: number;
  @StoredAs(STAMP, { nullable: true }) usedBy!: string | null;
}

/** Leads from a link to its group. It is never deleted, so that nothing can revive a link that was withdrawn. */
@Entity('invitation_claims', { withoutRowid: true })
export class InvitationClaimEntity {
  @StoredAs(ID, { primary: true }) id!: string;
  @StoredAs(ID) groupId!: string;
}
