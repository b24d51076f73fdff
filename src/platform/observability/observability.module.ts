import { Module } from '@nestjs/common';
import { StreamsModule } from '../../modules/changes/streams/streams.module.js';
import { HealthService } from './health.service.js';
import { MetricsServer } from './metrics-server.js';
import { Metrics } from './metrics.js';
import { ObservabilityController } from './observability.controller.js';

@Module({
  imports: [StreamsModule],
  controllers: [ObservabilityController],
  providers: [HealthService, Metrics, MetricsServer],
})
export class ObservabilityModule {}
