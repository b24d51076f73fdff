import { Injectable, type OnModuleInit } from '@nestjs/common';
import { chunks } from '../../common/collections/chunks.js';
import { addTo, byId } from '../../common/collections/lists.js';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { DeletionsRepository } from '../../core/writes/deletions.repository.js';
import { HistoryExpiry } from '../history/history-expiry.js';
import { Recorder } from '../history/recorder.js';
import { TrackedTypes } from '../history/tracked.js';
import { TrashService } from '../history/trash.service.js';
import { ReadingWriter } from '../readings/reading-writer.js';
import { ReadingsRepository } from '../readings/readings.repository.js';
import { SHOWN } from './post.js';
import { type PostSummary, PostsRepository } from './posts.repository.js';
import { ProgressRepository } from './progress.repository.js';

const REFRESHES_PER_STEP = 200;

/** Posts follow their reading into the trash and back, and are deleted when their writer is erased. */
@Injectable()
export class PostCascadeService implements OnModuleInit {
  constructor(
    private readonly posts: PostsRepository,
    private readonly progress: ProgressRepository,
    private readonly readings: ReadingsRepository,
    private readonly deletions: DeletionsRepository,
    private readonly recorder: Recorder,
    private readonly readingWriter: ReadingWriter,
    private readonly tracked: TrackedTypes,
    private readonly trash: TrashService,
    private readonly expiry: HistoryExpiry,
  ) {}

  onModuleInit(): void {
    this.readingWriter.onDelete.add((write, readingIds) => this.moveToTrash(write, readingIds));
    this.readingWriter.onRestore.add((write, readings) => this.restore(write, readings));
    this.trash.onRemove.add(async (write, { type, ids }) => {
      if (type === 'reading')
        await this.posts.delete(write, idsOf(await this.posts.findTrashedAbout(write, ids)));
    });
    this.expiry.add((transaction, libraryId, revisions) =>
      this.posts.deleteSomeTrashedIn(transaction, libraryId, revisions),
    );
    // An undo keeps a reading that has newer posts. Posts that were restored with the reading do not count.
    this.tracked.addReferrerFinder('reading', async (library, ids, revision) =>
      (await this.posts.findShownAbout(library, ids))
        .filter((post) => post.revision > revision)
        .map(({ id, about }) => ({ id, target: about })),
    );
  }

  async erase(write: LibraryWrite, reader: string): Promise<void> {
    const own = await this.posts.findWrittenBy(write, reader);
    const shown = own.filter(({ hiddenIn }) => hiddenIn === SHOWN);
    await this.posts.delete(write, idsOf(own));
    await this.deletions.add(write, 'post', idsOf(shown));
    await this.updateTotals(write, shown, -1);
  }

  private async moveToTrash(write: LibraryWrite, readingIds: string[]): Promise<void> {
    const ids = idsOf(await this.posts.findShownAbout(write, readingIds));
    if (ids.length === 0) return;
    if (this.recorder.keepsHistory)
      await this.posts.update(write, ids, { hiddenIn: write.version().revision });
    else await this.posts.delete(write, ids);
    await this.deletions.add(write, 'post', ids);
    await this.progress.deleteForReadings(write, readingIds);
  }

  private async restore(write: LibraryWrite, restored: { id: string; deletedIn: number }[]): Promise<void> {
    const readings = byId(restored);
    const trashed = await this.posts.findTrashedAbout(write, [...readings.keys()]);
    // Posts that were trashed in another revision belong to an earlier reading with the same id.
    const own = trashed.filter(({ about, hiddenIn }) => readings.get(about)?.deletedIn === hiddenIn);
    const { revision, stamp } = write.version();
    await this.posts.update(write, idsOf(own), { hiddenIn: SHOWN, revision, stamp });
    await this.deletions.forget(write, 'post', idsOf(own));
    await this.updateTotals(write, own, 1);
  }

  /** Updates post counts and progress after these posts have appeared (1) or disappeared (-1). */
  private async updateTotals(write: LibraryWrite, posts: PostSummary[], sign: 1 | -1): Promise<void> {
    const byReading = new Map<string, PostSummary[]>();
    for (const post of posts) addTo(byReading, post.about, post);
    const stale: { about: string; reader: string }[] = [];
    for (const [about, own] of byReading) {
      await this.readings.addToPostCount(write, about, sign * own.filter(({ hasText }) => hasText).length);
      const readers = new Set(
        own.filter(({ progress }) => progress !== null).map(({ createdBy }) => createdBy),
      );
      for (const reader of readers) if (reader !== null) stale.push({ about, reader });
    }
    // Queries that are started together share a round trip.
    for (const step of chunks(stale, REFRESHES_PER_STEP))
      await Promise.all(step.map(({ about, reader }) => this.progress.refresh(write, about, reader)));
  }
}

const idsOf = (posts: PostSummary[]): string[] => posts.map(({ id }) => id);
