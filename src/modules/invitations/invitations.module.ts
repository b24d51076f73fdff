import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { LibrariesModule } from '../../core/libraries/libraries.module.js';
import { WritesModule } from '../../core/writes/writes.module.js';
import { GroupsModule } from '../groups/groups.module.js';
import { InvitationClaimEntity, InvitationEntity } from './invitation.entity.js';
import { InvitationsController } from './invitations.controller.js';
import { InvitationsRepository } from './invitations.repository.js';
import { InvitationsService } from './invitations.service.js';

@Module({
  imports: [
    TypeOrmModule.forFeature([InvitationEntity, InvitationClaimEntity]),
    LibrariesModule,
    WritesModule,
    GroupsModule,
  ],
  controllers: [InvitationsController],
  providers: [InvitationsService, InvitationsRepository],
})
export class InvitationsModule {}
