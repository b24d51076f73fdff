import { Body, Controller, Delete, Get, Param, Patch, Put, Query } from '@nestjs/common';
import type { Listing } from '../../core/pagination/paging.js';
import { Deleted, Found, Listed, Patched, Saved } from '../../core/resources/answers.js';
import { Conditions } from '../../core/resources/conditions.decorator.js';
import type { Written } from '../../core/resources/resource.js';
import { PATCH_DESCRIPTION } from '../../core/resources/resource-types.js';
import { SignedIn } from '../../platform/auth/reader.decorator.js';
import { Operation, Refuses, Section } from '../../platform/http/operation.decorator.js';
import { AccessCheckedBy } from '../../platform/http/problem.filter.js';
import type { SignIn } from '../../platform/http/request-state.js';
import { PermanenceQuery } from '../history/trash.dto.js';
import type { Group } from './group.js';
import { GroupAccess } from './group-access.js';
import {
  GroupDto,
  GroupPageDto,
  GroupParams,
  ListGroupsQuery,
  PatchGroupDto,
  PutGroupDto,
} from './group.dto.js';
import { GroupsService } from './groups.service.js';

@Controller('groups')
@Section('Groups', 'Readers who share a library.')
export class GroupsController {
  constructor(private readonly groups: GroupsService) {}

  @Put(':id')
  @Operation('group.update', {
    summary: 'Create or replace a group',
    description:
      'Without `members`, an existing group keeps its members, and a new group gets you as its owner. Group ids are shared by everyone: one that is taken is 403. Sending it again changes nothing.',
  })
  @AccessCheckedBy(GroupAccess)
  @Saved(GroupDto)
  @Refuses('last-owner', 'limit-reached')
  putGroup(
    @SignedIn() person: SignIn,
    @Param() { id }: GroupParams,
    @Body() change: PutGroupDto,
    @Conditions() conditions: Conditions,
  ): Promise<Written<Group>> {
    return this.groups.save(person, { action: 'put', id, change, conditions });
  }

  @Get(':id')
  @Operation('group.get', { summary: 'Get a group', description: 'One group, with its members.' })
  @AccessCheckedBy(GroupAccess)
  @Found(GroupDto)
  getGroup(@SignedIn() person: SignIn, @Param() { id }: GroupParams): Promise<Group> {
    return this.groups.get(person, id);
  }

  @Patch(':id')
  @Operation('group.patch', {
    summary: 'Change some fields of a group',
    description: `${PATCH_DESCRIPTION} For owners; any member may remove themselves, or set their own name by adding themselves. Adding a member again sets the role, if one is given.`,
  })
  @AccessCheckedBy(GroupAccess)
  @Patched(GroupDto)
  @Refuses('last-owner')
  patchGroup(
    @SignedIn() person: SignIn,
    @Param() { id }: GroupParams,
    @Body() change: PatchGroupDto,
    @Conditions() conditions: Conditions,
  ): Promise<Written<Group>> {
    return this.groups.save(person, { action: 'patch', id, change, conditions });
  }

  @Delete(':id')
  @Operation('group.delete', {
    summary: 'Delete a group',
    description:
      'For owners. It goes to the trash with its library. Only those who own it at that time can restore it, or use the id again.',
  })
  @Deleted()
  deleteGroup(
    @SignedIn() person: SignIn,
    @Param() { id }: GroupParams,
    @Query() permanence: PermanenceQuery,
    @Conditions() conditions: Conditions,
  ): Promise<void> {
    return this.groups.delete(person, { action: 'delete', id, conditions }, permanence);
  }

  @Get()
  @Operation('group.list', {
    summary: 'List groups',
    description: 'The groups that you are in.',
  })
  @Listed(GroupPageDto)
  @Refuses('forbidden')
  listGroups(@SignedIn() person: SignIn, @Query() page: ListGroupsQuery): Promise<Listing<Group>> {
    return this.groups.list(person, page);
  }
}
