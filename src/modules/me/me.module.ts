import { Module } from '@nestjs/common';
import { LibrariesModule } from '../../core/libraries/libraries.module.js';
import { WritesModule } from '../../core/writes/writes.module.js';
import { GroupsModule } from '../groups/groups.module.js';
import { InvitationsModule } from '../invitations/invitations.module.js';
import { PostsModule } from '../posts/posts.module.js';
import { ErasureRepository } from './erasure.repository.js';
import { ErasureService } from './erasure.service.js';
import { MeController } from './me.controller.js';

@Module({
  // Invitations are imported for their listener: they go when their maker does.
  imports: [LibrariesModule, WritesModule, GroupsModule, InvitationsModule, PostsModule],
  controllers: [MeController],
  providers: [ErasureService, ErasureRepository],
})
export class MeModule {}
