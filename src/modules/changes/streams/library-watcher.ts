import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { LibrariesRepository } from '../../../core/libraries/libraries.repository.js';
import { emptyVersion } from '../../../core/resources/version.js';
import { WritesService } from '../../../core/writes/writes.service.js';
import { Database } from '../../../platform/database/database.js';

const POLL_EVERY_MS = 200;

export type StampListener = (stamp: string) => void;

/** Asks the database for the stamps of all watched libraries at once, however many clients watch each. */
@Injectable()
export class LibraryWatcher implements OnModuleInit {
  private readonly logger = new Logger(LibraryWatcher.name);
  private readonly listeners = new Map<string, Set<StampListener>>();
  private readonly justWritten = new Set<string>();
  private polling = false;

  constructor(
    private readonly database: Database,
    private readonly libraries: LibrariesRepository,
    private readonly writes: WritesService,
  ) {}

  onModuleInit(): void {
    this.writes.events.on('commit', (owner) => this.askSoon(owner));
  }

  /** The listener hears the library's stamp after every poll and every write, until the returned function is called. */
  watch(owner: string, listener: StampListener): () => void {
    const listeners = this.listeners.get(owner) ?? new Set();
    this.listeners.set(owner, listeners.add(listener));
    this.schedule();
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(owner);
    };
  }

  /** A write of this process need not wait for the poll. Those of one turn share a query. */
  private askSoon(owner: string): void {
    if (!this.listeners.has(owner)) return;
    if (this.justWritten.size === 0) {
      setImmediate(() => {
        void this.ask([...this.justWritten]);
        this.justWritten.clear();
      });
    }
    this.justWritten.add(owner);
  }

  private schedule(): void {
    if (this.polling || this.listeners.size === 0) return;
    this.polling = true;
    setTimeout(() => void this.poll(), POLL_EVERY_MS).unref();
  }

  private async poll(): Promise<void> {
    if (this.listeners.size > 0) await this.ask([...this.listeners.keys()]);
    this.polling = false;
    this.schedule();
  }

  private async ask(owners: string[]): Promise<void> {
    try {
      const rows = await this.database.read((transaction) => this.libraries.stampsOf(transaction, owners));
      const stamps = new Map(rows.map(({ owner, stamp }) => [owner, stamp]));
      for (const owner of owners) {
        const stamp = stamps.get(owner) ?? emptyVersion(owner).stamp;
        for (const listener of this.listeners.get(owner) ?? []) listener(stamp);
      }
    } catch (error) {
      // Streams stay open through an outage, and catch up after it.
      this.logger.debug(`Polling failed: ${String(error)}`);
    }
  }
}
