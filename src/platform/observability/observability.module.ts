import { Module } from '@nestjs/common';
import { StreamsModule } from '../../modules/changes/streams/streams.module.js';
import { HealthService } from './health.service.js';
import { MetricsServer } from './metrics-server.js';
import { Metrics } from './metrics.js';
import { OperationsController } from './observability.controller.js';

@Module({
  imports: [StreamsModule],
  controllers: [OperationsController],
  providers: [HealthService, Metrics, MetricsServer],
})
export class OperationsModule {}
