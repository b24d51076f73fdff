import { Body, Controller, Get, Param, Patch, Query } from '@nestjs/common';
import { Caller } from '../../core/libraries/caller.decorator.js';
import type { Listing } from '../../core/pagination/paging.js';
import { Listed, Patched, Tagged } from '../../core/resources/answers.js';
import { Conditions } from '../../core/resources/conditions.decorator.js';
import type { Written } from '../../core/resources/resource.js';
import { Operation, Refuses, Section, Undoable } from '../../platform/http/operation.decorator.js';
import { AccessCheckedBy } from '../../platform/http/problem.filter.js';
import { HistoryAccess } from './history-access.js';
import {
  HistoryItemDto,
  HistoryPageDto,
  HistoryParams,
  ListHistoryQuery,
  PatchHistoryDto,
} from './history.dto.js';
import { type HistoryItem, HistoryService } from './history.service.js';

@Controller('history')
@Section(
  'History',
  'The requests that changed folders or readings, each of which can be undone. For editors and owners.',
)
export class HistoryController {
  constructor(private readonly history: HistoryService) {}

  @Get()
  @Operation('history.list', { summary: 'List the history', description: 'Newest first.' })
  @AccessCheckedBy(HistoryAccess)
  @Listed(HistoryPageDto)
  listHistory(@Caller() caller: Caller, @Query() search: ListHistoryQuery): Promise<Listing<HistoryItem>> {
    return this.history.list(caller, search);
  }

  @Get(':id')
  @Operation('history.get', {
    summary: 'Get an item of the history',
    description: "Its id is in the `History-Id` header of the write's answer.",
  })
  @AccessCheckedBy(HistoryAccess)
  @Tagged(HistoryItemDto, 'The item.')
  getHistoryItem(@Caller() caller: Caller, @Param() { id }: HistoryParams): Promise<{ value: HistoryItem }> {
    return this.history.get(caller, id);
  }

  @Patch(':id')
  @Operation('history.undo', {
    summary: 'Undo a write',
    description:
      'An undo never overwrites later work: `kept` lists what it had to leave. If it was blocked, because another resource had taken an id or a resource was in the trash, you can send it again later.',
  })
  @Undoable()
  @Patched(HistoryItemDto)
  @Refuses('name-taken', 'folder-cycle', 'folder-too-deep', 'about-cycle', 'limit-reached')
  patchHistoryItem(
    @Caller() caller: Caller,
    @Param() { id }: HistoryParams,
    @Body() patch: PatchHistoryDto,
    @Conditions() conditions: Conditions,
  ): Promise<Written<HistoryItem>> {
    return this.history.patch(caller, id, patch, conditions);
  }
}
