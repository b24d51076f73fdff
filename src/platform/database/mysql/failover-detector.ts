import { setTimeout as sleep } from 'node:timers/promises';
import type { PoolConnection } from 'mysql2';

/** Holds a process to 200 new connections a second while a failover is suspected. */
const RECONNECT_AFTER_MS = 100;

/**
 * A failover moves the address to another server, and leaves open connections on the old one. So at the first
 * sign of a failover, on any connection, all open connections are replaced.
 */
export class FailoverDetector {
  /** What the server said when it was last asked. */
  readOnly = false;
  private trusted = new WeakSet<PoolConnection>();
  private suspectedAt = -Infinity;

  trust(connection: PoolConnection): void {
    this.trusted.add(connection);
  }

  trusts(connection: PoolConnection): boolean {
    return this.trusted.has(connection);
  }

  suspect(): void {
    this.trusted = new WeakSet();
    this.suspectedAt = performance.now();
  }

  async pauseIfSuspected(): Promise<void> {
    const remainingMs = this.suspectedAt + RECONNECT_AFTER_MS - performance.now();
    if (remainingMs > 0) await sleep(remainingMs);
  }
}
