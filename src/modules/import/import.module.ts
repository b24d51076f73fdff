import { Module } from '@nestjs/common';
import { LibrariesModule } from '../../core/libraries/libraries.module.js';
import { WritesModule } from '../../core/writes/writes.module.js';
import { HttpModule } from '../../platform/http/http.module.js';
import { FoldersModule } from '../folders/folders.module.js';
import { HistoryModule } from '../history/history.module.js';
import { ReadingsModule } from '../readings/readings.module.js';
import { ImportController } from './import.controller.js';
import { ImportRepository } from './import.repository.js';
import { ImportService } from './import.service.js';
import { EntryWriter } from './merging/entry-writer.js';
import { BookmarkFolders } from './sources/bookmark-folders.js';

/**
 * An import has four stages, each in its folder: parsing, mapping (by the rules in `sources/`), matching and
 * merging.
 */
@Module({
  imports: [HttpModule, LibrariesModule, WritesModule, HistoryModule, FoldersModule, ReadingsModule],
  controllers: [ImportController],
  providers: [ImportService, ImportRepository, EntryWriter, BookmarkFolders],
})
export class ImportModule {}
