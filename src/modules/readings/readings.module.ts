import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { LibrariesModule } from '../../core/libraries/libraries.module.js';
import { WritesModule } from '../../core/writes/writes.module.js';
import { FoldersModule } from '../folders/folders.module.js';
import { HistoryModule } from '../history/history.module.js';
import { TagsModule } from '../tags/tags.module.js';
import { AboutLinks } from './about-links.js';
import { AttributeScans } from './listing/attribute-scans.js';
import { ReadingListsRepository } from './listing/reading-lists.repository.js';
import { ReadingListsService } from './listing/reading-lists.service.js';
import { ReadingWriter } from './reading-writer.js';
import { ReadingEntity } from './reading.entity.js';
import { ReadingsController } from './readings.controller.js';
import { ReadingsRepository } from './readings.repository.js';
import { ReadingsService } from './readings.service.js';
import { SearchIndex } from './search/search-index.js';
import { SearchService } from './search/search.service.js';
import { TermEntity } from './search/term.entity.js';
import { TermsRepository } from './search/terms.repository.js';

@Module({
  imports: [
    TypeOrmModule.forFeature([ReadingEntity, TermEntity]),
    LibrariesModule,
    WritesModule,
    HistoryModule,
    TagsModule,
    FoldersModule,
  ],
  controllers: [ReadingsController],
  providers: [
    ReadingsService,
    ReadingWriter,
    ReadingListsService,
    ReadingListsRepository,
    ReadingsRepository,
    AboutLinks,
    AttributeScans,
    SearchService,
    SearchIndex,
    TermsRepository,
  ],
  exports: [ReadingWriter, AboutLinks, ReadingListsService, ReadingsRepository],
})
export class ReadingsModule {}
