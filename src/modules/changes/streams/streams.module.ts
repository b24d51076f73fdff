import { Module } from '@nestjs/common';
import { ChangesModule } from '../changes.module.js';
import { LibrariesModule } from '../../../core/libraries/libraries.module.js';
import { WritesModule } from '../../../core/writes/writes.module.js';
import { LibraryWatcher } from './library-watcher.js';
import { StreamsController } from './streams.controller.js';
import { StreamsService } from './streams.service.js';

@Module({
  imports: [LibrariesModule, WritesModule, ChangesModule],
  controllers: [StreamsController],
  providers: [StreamsService, LibraryWatcher],
  exports: [StreamsService],
})
export class StreamsModule {}
