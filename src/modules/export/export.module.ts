import { Module } from '@nestjs/common';
import { LibrariesModule } from '../../core/libraries/libraries.module.js';
import { FoldersModule } from '../folders/folders.module.js';
import { ReadingsModule } from '../readings/readings.module.js';
import { ExportController } from './export.controller.js';
import { ExportService } from './export.service.js';

@Module({
  imports: [LibrariesModule, FoldersModule, ReadingsModule],
  controllers: [ExportController],
  providers: [ExportService],
})
export class ExportModule {}
