import { Injectable } from '@nestjs/common';
import { Semaphore } from '../../common/async/semaphore.js';
import { Problem } from '../../common/problems/problem.js';
import type { Caller } from '../../core/libraries/caller.js';
import { LibrariesService } from '../../core/libraries/libraries.service.js';
import { requireRole } from '../../core/libraries/role.js';
import type { Edit } from '../../core/resources/edit.js';
import { type TrackedType, TrackedTypes } from './tracked.js';
import { TrashRepository } from './trash.repository.js';
import { isRestore } from './trash.service.js';

const MIB = 1024 * 1024;
const LARGE_BYTES = 4 * MIB;
const MAX_BYTES = 64 * MIB;
/** A batch of this many resources cannot be large, so it is not measured. */
const MAX_UNMEASURED = 8;

/**
 * A batch cannot go in steps, since its answer has all that it names. So one that names much runs alone in
 * its process, and one that names too much is refused. It waits before it takes its library's lock.
 * Folders do without this: a full batch of the largest holds 17 MB.
 */
@Injectable()
export class LargeBatches {
  private readonly semaphore = new Semaphore({
    concurrency: 1,
    maxWaiting: 100,
    maxWaitMs: 60_000,
    refusal: 'Other large batches are under way. Send this one again shortly.',
  });

  constructor(
    private readonly libraries: LibrariesService,
    private readonly types: TrackedTypes,
    private readonly trash: TrashRepository,
  ) {}

  async admit<T>(
    caller: Caller,
    type: TrackedType,
    edits: Edit<object>[],
    write: () => Promise<T>,
  ): Promise<T> {
    const bytes = edits.length > MAX_UNMEASURED ? await this.bytesNamedBy(caller, type, edits) : 0;
    if (bytes > MAX_BYTES) {
      const detail = `The ${type}s that a batch names may hold at most ${MAX_BYTES / MIB} MiB. Send it in parts.`;
      throw new Problem('too-large', detail);
    }
    if (bytes <= LARGE_BYTES) return write();
    return new Promise((resolve, reject) => {
      // The answer holds the resources until it is sent, so the next batch waits for that too.
      const writeAndAnswer = async (): Promise<void> => {
        resolve(await write());
        await caller.answered?.();
      };
      this.semaphore.run(writeAndAnswer).catch(reject);
    });
  }

  private bytesNamedBy(caller: Caller, type: TrackedType, edits: Edit<object>[]): Promise<number> {
    const idsOf = (some: Edit<object>[]): string[] => some.map(({ id }) => id);
    return this.libraries.read(caller, async (library) => {
      requireRole(caller, library.role, 'editor');
      const [stored, trashed] = await Promise.all([
        this.types.get(type).rows.sizesOf(library, idsOf(edits)),
        this.trash.find(library, type, idsOf(edits.filter(isRestore))),
      ]);
      return [...stored.values(), ...trashed.map(({ size }) => size)].reduce((sum, size) => sum + size, 0);
    });
  }
}
