import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { LibrariesModule } from '../../../core/libraries/libraries.module.js';
import { MemberEntity } from '../../../core/libraries/member.entity.js';
import { WritesModule } from '../../../core/writes/writes.module.js';
import { ObservabilityModule } from '../../../platform/observability/observability.module.js';
import { ChangesModule } from '../changes.module.js';
import { LibraryWatcher } from './library-watcher.js';
import { StreamsController } from './streams.controller.js';
import { StreamsService } from './streams.service.js';

@Module({
  imports: [
    TypeOrmModule.forFeature([MemberEntity]),
    ObservabilityModule,
    LibrariesModule,
    WritesModule,
    ChangesModule,
  ],
  controllers: [StreamsController],
  providers: [StreamsService, LibraryWatcher],
})
export class StreamsModule {}
