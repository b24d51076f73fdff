import { Module } from '@nestjs/common';
import { HealthService } from './health.service.js';
import { Metrics } from './metrics.js';
import { MetricsServer } from './metrics-server.js';
import { ObservabilityController } from './observability.controller.js';

@Module({
  controllers: [ObservabilityController],
  providers: [HealthService, Metrics, MetricsServer],
  exports: [Metrics],
})
export class ObservabilityModule {}
