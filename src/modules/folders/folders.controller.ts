import { Body, Controller, Delete, Get, Param, Patch, Put, Query } from '@nestjs/common';
import { Caller } from '../../core/libraries/caller.decorator.js';
import type { Listing } from '../../core/pagination/paging.js';
import { Batched, Deleted, Found, Listed, Patched, Saved } from '../../core/resources/answers.js';
import { BATCH_DESCRIPTION } from '../../core/resources/batch-type.js';
import { Conditions } from '../../core/resources/conditions.decorator.js';
import type { Written } from '../../core/resources/resource.js';
import { PATCH_DESCRIPTION } from '../../core/resources/resource-types.js';
import { Operation, Refuses, Section, Undoable } from '../../platform/http/operation.decorator.js';
import { PermanenceQuery } from '../history/trash.dto.js';
import type { Folder } from './folder.js';
import {
  DeleteFolderQuery,
  FolderBatchDto,
  FolderBatchResultDto,
  FolderDto,
  FolderPageDto,
  FolderParams,
  ListFoldersQuery,
  PatchFolderDto,
  PutFolderDto,
} from './folder.dto.js';
import { FoldersService } from './folders.service.js';

const TREE_RULES = [
  'name-taken',
  'folder-cycle',
  'folder-too-deep',
  'folder-not-empty',
  'unknown-folder',
] as const;

@Controller('folders')
@Section('Folders', 'A tree of named folders.')
export class FoldersController {
  constructor(private readonly folders: FoldersService) {}

  @Put(':id')
  @Operation('folder.update', {
    summary: 'Create or replace a folder',
    description:
      'Replaces the whole folder: without `parent` it moves to the top level. Its readings stay in it. Sending it again changes nothing.',
  })
  @Undoable()
  @Saved(FolderDto)
  @Refuses(...TREE_RULES, 'limit-reached')
  putFolder(
    @Caller() caller: Caller,
    @Param() { id }: FolderParams,
    @Body() change: PutFolderDto,
    @Conditions() conditions: Conditions,
  ): Promise<Written<Folder>> {
    return this.folders.save(caller, { action: 'put', id, change, conditions });
  }

  @Get(':id')
  @Operation('folder.get', {
    summary: 'Get a folder',
    description: 'One folder, without its count of readings.',
  })
  @Found(FolderDto)
  getFolder(@Caller() caller: Caller, @Param() { id }: FolderParams): Promise<Folder> {
    return this.folders.get(caller, id);
  }

  @Patch(':id')
  @Operation('folder.patch', {
    summary: 'Change some fields of a folder',
    description: `${PATCH_DESCRIPTION} This is how a folder is renamed or moved.`,
  })
  @Undoable()
  @Patched(FolderDto)
  @Refuses(...TREE_RULES, 'limit-reached')
  patchFolder(
    @Caller() caller: Caller,
    @Param() { id }: FolderParams,
    @Body() change: PatchFolderDto,
    @Conditions() conditions: Conditions,
  ): Promise<Written<Folder>> {
    return this.folders.save(caller, { action: 'patch', id, change, conditions });
  }

  @Delete(':id')
  @Operation('folder.delete', {
    summary: 'Delete a folder',
    description: 'Its readings are never deleted: they leave the folder, or go to `mergeInto`.',
    byParameter: { mergeInto: 'folder.merge' },
  })
  @Undoable()
  @Deleted()
  @Refuses(...TREE_RULES)
  deleteFolder(
    @Caller() caller: Caller,
    @Param() { id }: FolderParams,
    @Query() options: DeleteFolderQuery,
    @Conditions() conditions: Conditions,
  ): Promise<void> {
    return this.folders.delete(caller, { action: 'delete', id, conditions }, options);
  }

  @Get()
  @Operation('folder.list', {
    summary: 'List folders',
    description: 'In name order, each with its count of readings.',
  })
  @Listed(FolderPageDto)
  @Refuses('unknown-folder')
  listFolders(
    @Caller() caller: Caller,
    @Query() search: ListFoldersQuery,
    @Conditions() conditions: Conditions,
  ): Promise<Listing<Folder>> {
    return this.folders.list(caller, search, conditions);
  }

  @Patch()
  @Operation('folder.batch', { summary: 'Change many folders at once', description: BATCH_DESCRIPTION })
  @Undoable()
  @Batched(FolderBatchResultDto)
  @Refuses(...TREE_RULES, 'limit-reached')
  patchFolders(
    @Caller() caller: Caller,
    @Body() { edits }: FolderBatchDto,
    @Query() permanence: PermanenceQuery,
  ): Promise<Written<Folder>[]> {
    return this.folders.write(caller, edits, permanence);
  }
}
