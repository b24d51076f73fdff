import { EventEmitter } from 'node:events';
import { Injectable } from '@nestjs/common';
import { type Caller, ownerOf } from '../libraries/caller.js';
import type { FoundLibrary, LibraryWrite } from '../libraries/library.js';
import { requireRole, type Role } from '../libraries/role.js';
import { Commits } from './commits.js';
import { type Applier, type Job, WriteQueue } from './write-queue.js';

/** Thrown to roll back, since locking a name that no library has makes one. */
class LibraryMoved extends Error {}

/** The one way to change a library: under its lock, with the caller's role read inside it. */
@Injectable()
export class WritesService {
  /** Emits `commit` with the library's owner, once a write of this process is durable. */
  readonly events = new EventEmitter<{ commit: [owner: string] }>();
  private readonly queues = new Map<string, WriteQueue>();

  constructor(private readonly commits: Commits) {}

  /** For callers with at least the role `least`. `alone` is for work that is long, or may be rolled back. */
  write<T>(
    caller: Caller,
    work: (write: LibraryWrite) => Promise<T>,
    { least = 'editor', alone = false, sole }: { least?: Role } & Partial<Pick<Job, 'alone' | 'sole'>> = {},
  ): Promise<T> {
    const checked = (write: LibraryWrite): Promise<T> => {
      requireRole(caller, write.role, least);
      return work(write);
    };
    return this.enqueue({ caller, work: checked, alone, sole }) as Promise<T>;
  }

  /** A single edit that stands alone, and so may share its statements with those of other requests. */
  edit<Edit extends { id: string }, Outcome>(
    caller: Caller,
    applier: Applier<Edit, Outcome>,
    edit: Edit,
  ): Promise<Outcome[]> {
    return this.write(caller, (write) => applier.apply(write, [edit]), { sole: { applier, edit } });
  }

  /** For work that judges `write.role` itself, and may change who has which. */
  writeUnchecked<T>(caller: Caller, work: (write: LibraryWrite) => Promise<T>): Promise<T> {
    return this.enqueue({ caller, work, alone: true }) as Promise<T>;
  }

  /**
   * The same for a library that was found before its lock was taken. Deleting or restoring a group changes which
   * library has a name. If that has happened meanwhile, nothing is written, and the caller has to look again.
   */
  async writeIfUnmoved(
    caller: Caller,
    { id, owner }: FoundLibrary,
    work: (write: LibraryWrite) => Promise<void>,
  ): Promise<void> {
    const checked = (write: LibraryWrite): Promise<void> => {
      if (write.id !== id) throw new LibraryMoved();
      return work(write);
    };
    await this.enqueue({ caller, work: checked, alone: true }, owner).catch((error: unknown) => {
      if (!(error instanceof LibraryMoved)) throw error;
    });
  }

  /** Goes on, in the same transaction, in the library that has just become the caller's. */
  async continueIn<T>(
    { transaction, caller }: LibraryWrite,
    work: (write: LibraryWrite) => Promise<T>,
  ): Promise<T> {
    const [result] = await this.commits.runIn(transaction, ownerOf(caller), () => [
      { caller, work, alone: true },
    ]);
    if (result && 'value' in result) return result.value as T;
    throw result?.error;
  }

  private async enqueue(job: Job, owner = ownerOf(job.caller)): Promise<unknown> {
    const queue = this.queues.get(owner) ?? new WriteQueue((take) => this.commits.run(owner, take));
    this.queues.set(owner, queue);
    try {
      const result = await queue.run(job);
      this.events.emit('commit', owner);
      return result;
    } finally {
      if (queue.idle && this.queues.get(owner) === queue) this.queues.delete(owner);
    }
  }
}
