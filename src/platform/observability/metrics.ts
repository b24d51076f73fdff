import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Database } from '../database/database.js';

/** No label holds an id or a reader. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();

  private readonly requests = new Histogram({
    name: 'carrel_request_duration_seconds',
    help: 'Time from the arrival of a request to the end of its answer.',
    labelNames: ['operation', 'status'],
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30],
    registers: [this.registry],
  });

  constructor(database: Database) {
    collectDefaultMetrics({ register: this.registry });
    this.count(
      'carrel_database_statements_total',
      'SQL statements run, without those that begin or end a transaction.',
      () => database.counts.statements,
    );
    this.count(
      'carrel_database_retries_total',
      'Transactions run again after a conflict or a lost connection.',
      () => database.counts.retries,
    );
  }

  /** Adds a gauge whose value is read whenever the metrics are. */
  gauge(name: string, help: string, value: () => number): void {
    new Gauge({
      name,
      help,
      registers: [this.registry],
      collect() {
        this.set(value());
      },
    });
  }

  observe(operation: string, status: number, seconds: number): void {
    this.requests.observe({ operation, status }, seconds);
  }

  private count(name: string, help: string, total: () => number): void {
    new Counter({
      name,
      help,
      registers: [this.registry],
      collect() {
        this.reset();
        this.inc(total());
      },
    });
  }
}
