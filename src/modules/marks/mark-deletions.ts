import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, type Repository } from 'typeorm';
import { chunks } from '../../common/collections/chunks.js';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { DeletionEntity, PRIVATE_MARK } from '../../core/writes/deletion.entity.js';
import { DeletionsRepository } from '../../core/writes/deletions.repository.js';
import { inChunks } from '../../platform/database/orm/in-chunks.js';
import type { StoredMark } from './mark.js';

type Mark = Pick<StoredMark, 'id' | 'createdBy' | 'private'>;

const ROWS_PER_INSERT = 500;

/**
 * Tells the feed which marks are gone, and for whom. A mark can have two tombstones: one from when the others lost
 * sight of it, and one for its writer. So the others never learn what became of it once it was private.
 */
@Injectable()
export class MarkDeletions {
  constructor(
    private readonly shared: DeletionsRepository,
    @InjectRepository(DeletionEntity) private readonly deletions: Repository<DeletionEntity>,
  ) {}

  /** For the others, a mark that turns private is deleted, and one that turns shared is new. */
  async recordPut(write: LibraryWrite, before: Mark | undefined, after: Mark): Promise<void> {
    const wasShared = before?.private === false;
    if (wasShared && after.private) await this.shared.add(write, 'mark', [after.id], after.createdBy);
    if (!wasShared && !after.private) await this.shared.forget(write, 'mark', [after.id]);
  }

  /** For marks that were deleted, or went to the trash. */
  async add(write: LibraryWrite, marks: Mark[]): Promise<void> {
    await this.shared.add(write, 'mark', idsOf(marks, false));
    for (const step of chunks(
      marks.filter((mark) => mark.private),
      ROWS_PER_INSERT,
    )) {
      const { revision, updatedBy: deletedBy } = write.version();
      await write.repository(this.deletions).insert(
        step.map(({ id, createdBy }) => ({
          type: PRIVATE_MARK,
          id,
          revision,
          deletedBy,
          privateTo: createdBy,
        })),
      );
    }
  }

  /** For marks that are back from the trash. */
  async forget(write: LibraryWrite, marks: Mark[]): Promise<void> {
    await this.shared.forget(write, 'mark', idsOf(marks, false));
    await inChunks(idsOf(marks, true), (ids) =>
      write.repository(this.deletions).delete({ type: PRIVATE_MARK, id: In(ids) }),
    );
  }

  async erase(write: LibraryWrite, reader: string): Promise<void> {
    const deletions = write.repository(this.deletions);
    await deletions.delete({ type: PRIVATE_MARK, privateTo: reader });
    await deletions.update({ type: 'mark', privateTo: reader }, { privateTo: null });
  }
}

const idsOf = (marks: Mark[], isPrivate: boolean): string[] =>
  marks.filter((mark) => mark.private === isPrivate).map(({ id }) => id);
