import { Column, Entity, PrimaryColumn } from 'typeorm';
import { AuthoredEntity } from '../../core/libraries/in-library.entity.js';
import type { Role } from '../../core/libraries/role.js';
import { ascii, BIG_INTEGER, BOOLEAN, ID, STAMP } from '../../platform/database/columns.js';

@Entity('invitations')
export class InvitationEntity extends AuthoredEntity {
  /** GROUP is a reserved word in SQL. */
  @Column({ ...ID, name: 'groupId' }) group!: string;
  @Column(ascii(16)) role!: Role;
  @Column(BOOLEAN) once!: boolean;

  /** In ISO 8601, so that comparing the text compares the times. */
  @Column(ascii(24)) expiresAt!: string;
  @Column(BIG_INTEGER) madeIn!: number;
  @Column({ ...STAMP, nullable: true }) usedBy!: string | null;
}

/** Maps an invitation's id to its group. It is never deleted, so that a withdrawn link can never work again. */
@Entity('invitation_claims', { withoutRowid: true })
export class InvitationClaimEntity {
  @PrimaryColumn(ID) id!: string;
  @Column(ID) groupId!: string;
}
