import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ActivityModule } from '../../core/activity/activity.module.js';
import { LibrariesModule } from '../../core/libraries/libraries.module.js';
import { MemberEntity } from '../../core/libraries/member.entity.js';
import { WritesModule } from '../../core/writes/writes.module.js';
import { CreationLockEntity } from './creation-lock.entity.js';
import { DeletedGroupsService } from './deleted-groups.service.js';
import { DepartureEntity } from './departure.entity.js';
import { GroupAccess } from './group-access.js';
import { GroupLimit } from './group-limit.js';
import { GroupListsRepository } from './group-lists.repository.js';
import { GroupEntity } from './group.entity.js';
import { GroupsController } from './groups.controller.js';
import { GroupsRepository } from './groups.repository.js';
import { GroupsService } from './groups.service.js';
import { LastOwnerEntity } from './last-owner.entity.js';

@Module({
  imports: [
    TypeOrmModule.forFeature([
      GroupEntity,
      MemberEntity,
      LastOwnerEntity,
      DepartureEntity,
      CreationLockEntity,
    ]),
    ActivityModule,
    LibrariesModule,
    WritesModule,
  ],
  controllers: [GroupsController],
  providers: [
    GroupsService,
    GroupsRepository,
    GroupListsRepository,
    DeletedGroupsService,
    GroupAccess,
    GroupLimit,
  ],
  exports: [GroupsService, DeletedGroupsService, GroupsRepository],
})
export class GroupsModule {}
