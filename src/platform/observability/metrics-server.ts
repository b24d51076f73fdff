import { once } from 'node:events';
import { createServer } from 'node:http';
import { Injectable, type OnApplicationBootstrap, type OnApplicationShutdown } from '@nestjs/common';
import { prometheusContentType } from 'prom-client';
import { Settings } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';
import { Metrics } from './metrics.js';

/** With `METRICS_PORT`, serves the metrics on a port that no gateway leads to. */
@Injectable()
export class MetricsServer implements OnApplicationBootstrap, OnApplicationShutdown {
  private readonly server = createServer(({ url = '' }, response) => {
    if (!/^\/metrics\/?(\?|$)/.test(url)) return void response.writeHead(404).end();
    this.metrics.registry.metrics().then(
      (body) => response.setHeader('content-type', prometheusContentType).end(body),
      () => response.writeHead(500).end(),
    );
  });

  constructor(
    private readonly settings: Settings,
    private readonly metrics: Metrics,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const { host, metricsPort } = this.settings;
    if (metricsPort === undefined) return;
    await once(this.server.listen(metricsPort, host), 'listening').catch((error: unknown) => {
      const { code = 'failed' } = error as NodeJS.ErrnoException;
      throw new StartupError(`Cannot listen on METRICS_PORT ${metricsPort} (${code}).`);
    });
  }

  onApplicationShutdown(): void {
    this.server.close().closeAllConnections();
  }
}
