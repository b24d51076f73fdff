import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ActivityModule } from '../../../core/activity/activity.module.js';
import { LibrariesModule } from '../../../core/libraries/libraries.module.js';
import { MemberEntity } from '../../../core/libraries/member.entity.js';
import { WritesModule } from '../../../core/writes/writes.module.js';
import { ObservabilityModule } from '../../../platform/observability/observability.module.js';
import { ChangesModule } from '../changes.module.js';
import { ActivityStreamsController } from './activity-streams.controller.js';
import { ActivityStreamsService } from './activity-streams.service.js';
import { ActivityWatcher } from './activity-watcher.js';
import { LibraryWatcher } from './library-watcher.js';
import { OpenStreams } from './open-streams.js';
import { StreamsController } from './streams.controller.js';
import { StreamsService } from './streams.service.js';

@Module({
  imports: [
    TypeOrmModule.forFeature([MemberEntity]),
    ObservabilityModule,
    ActivityModule,
    LibrariesModule,
    WritesModule,
    ChangesModule,
  ],
  controllers: [StreamsController, ActivityStreamsController],
  providers: [StreamsService, LibraryWatcher, ActivityStreamsService, ActivityWatcher, OpenStreams],
})
export class StreamsModule {}
