import { Injectable, type OnModuleInit } from '@nestjs/common';
import sql from 'sql-template-tag';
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
import { type PostHead, PostsRepository } from './posts.repository.js';
import { ProgressRepository } from './progress.repository.js';

/** Takes posts out of sight and back, many at a time: with their reading, or with their writer's erasure. */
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
    const { posts, readingWriter, tracked, trash, expiry } = this;
    readingWriter.onDelete.add((write, readingIds) => this.hide(write, readingIds));
    readingWriter.onRestore.add((write, restored) => this.show(write, restored));
    trash.onRemove.add(async (write, { type, ids }) => {
      if (type === 'reading')
        await posts.delete(write, idsOf(await posts.about(write, ids, sql`> ${SHOWN}`)));
    });
    expiry.add((transaction, libraryId, revisions) =>
      posts.deleteSomeHiddenIn(transaction, libraryId, revisions),
    );
    // A post that came back with its reading may go with it again.
    tracked.addReferrerFinder('reading', async (library, ids, revision) =>
      (await posts.about(library, ids, sql`= ${SHOWN} AND revision > ${revision}`)).map(({ id, about }) => ({
        id,
        target: about,
      })),
    );
  }

  async erase(write: LibraryWrite, reader: string): Promise<void> {
    const own = await this.posts.writtenBy(write, reader);
    const shown = own.filter(({ hiddenIn }) => hiddenIn === SHOWN);
    await this.posts.delete(write, idsOf(own));
    await this.deletions.add(write, 'post', idsOf(shown));
    await this.recount(write, shown, -1);
  }

  private async hide(write: LibraryWrite, readingIds: string[]): Promise<void> {
    const ids = idsOf(await this.posts.about(write, readingIds, sql`= ${SHOWN}`));
    if (ids.length === 0) return;
    await (this.recorder.keepsHistory
      ? this.posts.set(write, ids, { hiddenIn: write.version().revision })
      : this.posts.delete(write, ids));
    await this.deletions.add(write, 'post', ids);
    await this.progress.forget(write, readingIds);
  }

  private async show(write: LibraryWrite, restored: { id: string; deletedIn: number }[]): Promise<void> {
    const readings = byId(restored);
    const hidden = await this.posts.about(write, [...readings.keys()], sql`> ${SHOWN}`);
    // Others belong to an earlier reading that had the same id.
    const own = hidden.filter(({ about, hiddenIn }) => readings.get(about)?.deletedIn === hiddenIn);
    const { revision, stamp } = write.version();
    await this.posts.set(write, idsOf(own), { hiddenIn: SHOWN, revision, stamp });
    await this.deletions.forget(write, 'post', idsOf(own));
    await this.recount(write, own, 1);
  }

  private async recount(write: LibraryWrite, posts: PostHead[], sign: number): Promise<void> {
    const byReading = new Map<string, PostHead[]>();
    for (const post of posts) addTo(byReading, post.about, post);
    for (const [about, own] of byReading) {
      await this.readings.addToPostCount(write, about, sign * own.filter(({ hasText }) => hasText).length);
      const writers = new Set(
        own.flatMap(({ hasProgress, createdBy }) => (hasProgress ? (createdBy ?? []) : [])),
      );
      for (const writer of writers) await this.progress.update(write, about, writer);
    }
  }
}

const idsOf = (posts: PostHead[]): string[] => posts.map(({ id }) => id);
