import { Module } from '@nestjs/common';
import { LibrariesModule } from '../../core/libraries/libraries.module.js';
import { WritesModule } from '../../core/writes/writes.module.js';
import { FoldersModule } from '../folders/folders.module.js';
import { HistoryModule } from '../history/history.module.js';
import { ReadingsModule } from '../readings/readings.module.js';
import { ImportController } from './import.controller.js';
import { ImportRepository } from './import.repository.js';
import { ImportService } from './import.service.js';
import { EntryWriter } from './merging/entry-writer.js';

/** A file is decoded, read as its source writes it, matched with what is known, and applied. */
@Module({
  imports: [LibrariesModule, WritesModule, HistoryModule, FoldersModule, ReadingsModule],
  controllers: [ImportController],
  providers: [ImportService, ImportRepository, EntryWriter],
})
export class ImportModule {}
