import { Controller, Get, Query } from '@nestjs/common';
import { Caller } from '../../core/libraries/caller.decorator.js';
import { Listed } from '../../core/resources/answers.js';
import { Operation, Refuses, Section } from '../../platform/http/operation.decorator.js';
import { ChangePageDto, ChangesQuery } from './changes.dto.js';
import { type ChangeListing, ChangesService } from './changes.service.js';
import { feedOf } from './feed-cursor.js';

@Controller('changes')
@Section('Changes', 'What has happened in a library, for keeping a copy of it.')
export class ChangesController {
  constructor(private readonly changes: ChangesService) {}

  @Get()
  @Operation('change.list', {
    summary: 'Follow the changes to a library',
    description: 'Each changed resource comes once, in its latest state, in commit order.',
  })
  @Listed(ChangePageDto)
  @Refuses('cursor-expired')
  listChanges(@Caller() caller: Caller, @Query() query: ChangesQuery): Promise<ChangeListing> {
    return this.changes.list(caller, feedOf(query), query.limit);
  }
}
