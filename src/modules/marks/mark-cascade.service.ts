import { Injectable, type OnModuleInit } from '@nestjs/common';
import { byId } from '../../common/collections/lists.js';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { HistoryExpiry } from '../history/history-expiry.js';
import { Recorder } from '../history/recorder.js';
import { TrashService } from '../history/trash.service.js';
import { PostsRepository } from '../posts/posts.repository.js';
import { ReadingWriter } from '../readings/reading-writer.js';
import { MarkDeletions } from './mark-deletions.js';
import { SHOWN } from './mark.entity.js';
import { MarksRepository, type MarkSummary } from './marks.repository.js';

/** Marks follow their reading into the trash and back. They go for good with their post, or their writer's erasure. */
@Injectable()
export class MarkCascadeService implements OnModuleInit {
  constructor(
    private readonly marks: MarksRepository,
    private readonly deletions: MarkDeletions,
    private readonly readings: ReadingWriter,
    private readonly posts: PostsRepository,
    private readonly recorder: Recorder,
    private readonly trash: TrashService,
    private readonly expiry: HistoryExpiry,
  ) {}

  onModuleInit(): void {
    this.readings.onDelete.add((write, ids) => this.moveToTrash(write, ids));
    this.readings.onRestore.add((write, readings) => this.restore(write, readings));
    this.posts.onDelete.add(async (write, ids) =>
      this.delete(write, await this.marks.findOnPosts(write, ids)),
    );
    this.trash.onRemove.add(async (write, { type, ids }) => {
      if (type === 'reading') await this.delete(write, await this.marks.findTrashedAbout(write, ids));
    });
    this.expiry.add((transaction, libraryId, revisions) =>
      this.marks.deleteSomeTrashedIn(transaction, libraryId, revisions),
    );
  }

  async erase(write: LibraryWrite, reader: string): Promise<void> {
    await this.delete(write, await this.marks.findWrittenBy(write, reader));
    await this.deletions.erase(write, reader);
  }

  private async moveToTrash(write: LibraryWrite, readingIds: string[]): Promise<void> {
    const marks = await this.marks.findShownAbout(write, readingIds);
    if (!this.recorder.keepsHistory) return this.delete(write, marks);
    await this.marks.update(write, idsOf(marks), { hiddenIn: write.version().revision });
    await this.deletions.add(write, marks);
  }

  private async restore(write: LibraryWrite, restored: { id: string; deletedIn: number }[]): Promise<void> {
    const readings = byId(restored);
    const trashed = await this.marks.findTrashedAbout(write, [...readings.keys()]);
    // Marks that were trashed in another revision belong to an earlier reading with the same id.
    const own = trashed.filter(({ about, hiddenIn }) => readings.get(about ?? '')?.deletedIn === hiddenIn);
    // Each keeps its entity tag. Readers' marks share a URL, so with one tag a 304 would pass one for another's.
    await this.marks.update(write, idsOf(own), { hiddenIn: SHOWN, revision: write.version().revision });
    await this.deletions.forget(write, own);
  }

  private async delete(write: LibraryWrite, marks: MarkSummary[]): Promise<void> {
    await this.marks.delete(write, idsOf(marks));
    // A mark in the trash has left the feed already.
    const shown = marks.filter(({ hiddenIn }) => hiddenIn === SHOWN);
    await this.deletions.add(write, shown);
  }
}

const idsOf = (marks: MarkSummary[]): string[] => marks.map(({ id }) => id);
