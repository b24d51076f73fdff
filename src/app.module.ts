import { type DynamicModule, Module, type ModuleMetadata } from '@nestjs/common';
import { AuthModule } from './auth/auth.module.js';
import { ChangesModule } from './changes/changes.module.js';
import { ConfigModule } from './config/config.module.js';
import type { Settings } from './config/settings.js';
import type { Database } from './database/database.js';
import { DatabaseModule } from './database/database.module.js';
import { ExportModule } from './export/export.module.js';
import { FoldersModule } from './folders/folders.module.js';
import { GroupsModule } from './groups/groups.module.js';
import { HistoryModule } from './history/history.module.js';
import { HttpModule } from './http/http.module.js';
import { ImportModule } from './import/import.module.js';
import { InvitationsModule } from './invitations/invitations.module.js';
import { MeModule } from './me/me.module.js';
import { OpenApiModule } from './openapi/openapi.module.js';
import { OperationsModule } from './operations/operations.module.js';
import { PostsModule } from './posts/posts.module.js';
import { ReadingsModule } from './readings/readings.module.js';
import { StreamsModule } from './streams/streams.module.js';

/**
 * A new module is registered here, and nowhere else. Guards run in this order, and of two modules that share a
 * route, the one that speaks JSON is first.
 */
@Module({
  imports: [
    AuthModule,
    HttpModule,
    FoldersModule,
    ReadingsModule,
    ExportModule,
    ImportModule,
    PostsModule,
    GroupsModule,
    InvitationsModule,
    HistoryModule,
    MeModule,
    ChangesModule,
    StreamsModule,
    OpenApiModule,
    OperationsModule,
  ],
})
export class AppModule {
  static using(
    settings: Settings,
    database: Database,
    extraModules: ModuleMetadata['imports'] = [],
  ): DynamicModule {
    return {
      module: AppModule,
      imports: [ConfigModule.using(settings), DatabaseModule.using(database), ...extraModules],
    };
  }
}
