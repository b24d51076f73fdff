import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { type FindOptionsWhere, In, IsNull, MoreThan, Not, type Repository } from 'typeorm';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { lengthOf } from '../../core/libraries/paged.repository.js';
import { NO_ATTRIBUTES } from '../../core/resources/attributes.js';
import { Hook } from '../../core/writes/hook.js';
import { SWEEP_ROWS } from '../../core/writes/sweeper.js';
import { inLibrary } from '../../platform/database/orm/bound-repositories.js';
import { inChunks } from '../../platform/database/orm/in-chunks.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { DELETED, SHOWN, type StoredPost } from './post.js';
import { PostEntity } from './post.entity.js';

/** A post without its text and attributes, so that many fit in memory. */
export interface PostSummary extends Pick<StoredPost, 'id' | 'about' | 'createdBy' | 'progress'> {
  revision: number;
  hiddenIn: number;
  hasText: 0 | 1;
}

/** A deleted post keeps its row, with these values. */
const TOMBSTONE = { text: null, progress: null, attributes: NO_ATTRIBUTES, textLength: 0, hiddenIn: DELETED };

@Injectable()
export class PostsRepository {
  /** Emitted when a write deletes posts for good. */
  readonly onDelete = new Hook<string[]>();

  constructor(@InjectRepository(PostEntity) private readonly posts: Repository<PostEntity>) {}

  /** Also finds a post that is deleted, or in the trash. */
  findById(library: Library, id: string): Promise<StoredPost | null> {
    return library.repository(this.posts).findOneBy({ id });
  }

  findRepliesWithoutProgress(library: Library, about: string): Promise<Pick<StoredPost, 'id' | 'replyTo'>[]> {
    return library.repository(this.posts).find({
      select: { libraryId: true, id: true, replyTo: true },
      where: { about, hiddenIn: SHOWN, replyTo: Not(IsNull()), progress: IsNull() },
    });
  }

  findShownAbout(library: Library, readingIds: string[]): Promise<PostSummary[]> {
    return inChunks(readingIds, (ids) =>
      this.findSummaries(library, 'posts_by_about', { about: In(ids), hiddenIn: SHOWN }),
    );
  }

  findTrashedAbout(library: Library, readingIds: string[]): Promise<PostSummary[]> {
    return inChunks(readingIds, (ids) =>
      this.findSummaries(library, 'posts_by_about', { about: In(ids), hiddenIn: MoreThan(SHOWN) }),
    );
  }

  findWrittenBy(library: Library, reader: string): Promise<PostSummary[]> {
    return this.findSummaries(library, 'posts_by_writer', { createdBy: reader });
  }

  async save(write: LibraryWrite, post: StoredPost): Promise<void> {
    const textLength = lengthOf(post.text, post.attributes);
    await write.repository(this.posts).upsert({ ...post, textLength }, ['libraryId', 'id']);
  }

  async update(write: LibraryWrite, ids: string[], values: Partial<StoredPost>): Promise<void> {
    await inChunks(ids, (chunk) => write.repository(this.posts).update({ id: In(chunk) }, values));
  }

  async delete(write: LibraryWrite, ids: string[]): Promise<void> {
    await this.update(write, ids, TOMBSTONE);
    await this.onDelete.emit(write, ids);
  }

  /** Deletes some of the posts that went to the trash in these revisions. Returns whether there were any. */
  async deleteSomeTrashedIn(
    transaction: Transaction,
    libraryId: number,
    revisions: number[],
  ): Promise<boolean> {
    const posts = inLibrary(transaction, libraryId, this.posts);
    const expired = await posts.find({
      select: { libraryId: true, id: true },
      where: { hiddenIn: In(revisions) },
      take: SWEEP_ROWS,
    });
    if (expired.length === 0) return false;
    await posts.update({ id: In(expired.map(({ id }) => id)) }, TOMBSTONE);
    return true;
  }

  private findSummaries(
    library: Library,
    index: string,
    where: FindOptionsWhere<PostEntity>,
  ): Promise<PostSummary[]> {
    return library
      .repository(this.posts)
      .createQueryBuilder('post')
      .useIndex(index)
      .select('post.id', 'id')
      .addSelect('post.about', 'about')
      .addSelect('CAST(post.createdBy AS CHAR)', 'createdBy')
      .addSelect('post.progress', 'progress')
      .addSelect('post.revision', 'revision')
      .addSelect('post.hiddenIn', 'hiddenIn')
      .addSelect('post.text IS NOT NULL', 'hasText')
      .where(where)
      .getRawMany<PostSummary>();
  }
}
