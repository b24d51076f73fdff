import { Controller, Get, Header } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { prometheusContentType } from 'prom-client';
import { Settings } from '../config/settings.js';
import { Operation } from '../http/operation.decorator.js';
import { routeNotFound } from '../http/problem.filter.js';
import { Public } from '../http/public.decorator.js';
import { HealthService } from './health.service.js';
import { Metrics } from './metrics.js';

@Controller()
@ApiExcludeController()
export class ObservabilityController {
  constructor(
    private readonly health: HealthService,
    private readonly metrics: Metrics,
    private readonly settings: Settings,
  ) {}

  @Get('health/live')
  @Public()
  @Operation('operator.live')
  live(): { status: 'ok' } {
    return { status: 'ok' };
  }

  @Get('health/ready')
  @Public()
  @Operation('operator.ready')
  async ready(): Promise<{ status: 'ok' }> {
    await this.health.checkReady();
    return { status: 'ok' };
  }

  @Get('metrics')
  @Public()
  @Operation('operator.metrics')
  @Header('content-type', prometheusContentType)
  scrape(): Promise<string> {
    if (this.settings.metricsPort !== undefined) throw routeNotFound();
    return this.metrics.registry.metrics();
  }
}
