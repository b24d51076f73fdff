import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';

const EVERY_MS = 3_600_000;
const AFTER_FAILURE_MS = 10_000;

/** As many rows as one step may delete. */
export const SWEEP_ROWS = 500;

/** Does one small piece of work, and tells whether there may be more. What is left to do is in the database. */
export type Sweep = () => Promise<boolean>;

/** Removes what is no longer needed: at start, every hour, and when woken. Several processes may do so at once. */
@Injectable()
export class Sweeper implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly logger = new Logger(Sweeper.name);
  private readonly sweeps: Sweep[] = [];
  private timer: NodeJS.Timeout | undefined;
  private running = Promise.resolve();
  private due = false;
  private stopped = false;

  add(sweep: Sweep): void {
    this.sweeps.push(sweep);
  }

  wake(): void {
    if (this.due) return;
    this.due = true;
    this.running = this.running.then(() => this.run());
  }

  onApplicationBootstrap(): void {
    this.wake();
  }

  async onModuleDestroy(): Promise<void> {
    this.stopped = true;
    await this.running;
    clearTimeout(this.timer);
  }

  private async run(): Promise<void> {
    this.due = false;
    clearTimeout(this.timer);
    let wait = EVERY_MS;
    // In turns, so that a long sweep holds up no other.
    for (const open = new Set(this.sweeps); open.size > 0;) {
      for (const sweep of open) {
        if (this.stopped) return;
        const began = performance.now();
        const more = await sweep().catch((error: unknown) => {
          this.logger.warn(`Old rows were not removed, and will be tried again: ${String(error)}`);
          wait = AFTER_FAILURE_MS;
          return false;
        });
        // Requests get at least half of the database's time.
        if (more) await sleep(Math.min(performance.now() - began, 1000));
        else open.delete(sweep);
      }
    }
    this.timer = setTimeout(() => this.wake(), wait).unref();
  }
}
