import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { chunks } from '../../common/collections/chunks.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { alongIndex, type Plan } from '../../core/libraries/page-plan.sql.js';
import { lengthOf, PagedRepository } from '../../core/libraries/paged.repository.js';
import type { Position, RowPage } from '../../core/pagination/paging.js';
import { SWEEP_ROWS } from '../../core/writes/sweeper.js';
import { Database } from '../../platform/database/database.js';
import { IN_LIST_SIZE, queryIn, type Row } from '../../platform/database/table.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { subjectsOf } from '../readings/listing/criteria.sql.js';
import { DELETED, PostFields, SHOWN, type StoredPost } from './post.js';
import { PostEntity } from './post.entity.js';

export interface PostFilter {
  about?: string[];
  recursive: boolean;
  createdBy?: string;
  latest: boolean;
  maxProgress?: number;
  sort: 'createdAt' | '-createdAt';
}

/** A post without its long values. The last two are 1 or 0. */
export type PostHead = Pick<StoredPost, 'id' | 'about' | 'createdBy' | 'hiddenIn'> & {
  hasText: number;
  hasProgress: number;
};

const HEAD = raw(
  'id, about, CAST(createdBy AS CHAR) AS createdBy, hiddenIn, text IS NOT NULL AS hasText, progress IS NOT NULL AS hasProgress',
);
const EMPTIED = raw(`text = NULL, progress = NULL, attributes = NULL, textLength = 0, hiddenIn = ${DELETED}`);

@Injectable()
export class PostsRepository extends PagedRepository<PostEntity, StoredPost> {
  constructor(database: Database, @InjectRepository(PostEntity) entities: Repository<PostEntity>) {
    super(database, entities, { fields: PostFields, long: ['text', 'attributes'] });
  }

  planFor(library: Library, { about, recursive, createdBy, latest, maxProgress, sort }: PostFilter): Plan {
    const { dialect } = library.transaction;
    const [only] = about?.length === 1 && !recursive && !latest ? about : [];
    const conditions = [
      sql`AND r.hiddenIn = ${SHOWN}`,
      only === undefined ? empty : sql`AND r.about = ${only}`,
      createdBy === undefined ? empty : sql`AND r.createdBy = ${createdBy}`,
      maxProgress === undefined ? empty : sql`AND (r.spoils IS NULL OR r.spoils <= ${maxProgress})`,
    ];
    const index = about ? 'posts_by_about' : 'posts_by_age';
    const plan = alongIndex(
      library,
      'posts',
      index,
      'createdAt',
      sort === 'createdAt' ? 'ASC' : 'DESC',
      join(conditions, ' '),
    );
    if (only !== undefined || (!about && !latest)) return plan;

    const subjects = about ? sql`(${subjectsOf(library, about, recursive)}) s ${dialect.joinInOrder}` : empty;
    if (!latest) return { ...plan, from: sql`${subjects} ${plan.from} ON r.about = s.id`, indexed: false };
    const from = sql`${subjects} progress p ${about ? sql`ON p.readingId = s.id` : empty}
                     ${dialect.joinInOrder} posts r ${dialect.useKey('posts')} ON r.libraryId = p.libraryId AND r.id = p.postId`;
    return { ...plan, from, where: sql`p.libraryId = ${library.id} AND ${plan.where}`, indexed: false };
  }

  override changedAfter(library: Library, after: Position, limit: number): Promise<RowPage<StoredPost>> {
    return super.changedAfter(library, after, limit, sql`AND r.hiddenIn = ${SHOWN}`);
  }

  /** The posts about a reading that answer another, and have no progress of their own. */
  plainReplies({ transaction, id }: Library, about: string): Promise<{ id: string; replyTo: string }[]> {
    return transaction.query(
      sql`SELECT id, replyTo FROM posts ${transaction.dialect.useIndex('posts_by_about')}
          WHERE libraryId = ${id} AND about = ${about} AND hiddenIn = ${SHOWN} AND replyTo IS NOT NULL AND progress IS NULL`,
    );
  }

  /** `hiddenIn` is a condition on that column. */
  about({ transaction, id }: Library, readingIds: string[], hiddenIn: Sql): Promise<PostHead[]> {
    const table = sql`posts ${transaction.dialect.useIndex('posts_by_about')}`;
    return queryIn(
      transaction,
      readingIds,
      (list) =>
        sql`SELECT ${HEAD} FROM ${table} WHERE libraryId = ${id} AND about IN (${list}) AND hiddenIn ${hiddenIn}`,
    );
  }

  writtenBy({ transaction, id }: Library, reader: string): Promise<PostHead[]> {
    return transaction.query(
      sql`SELECT ${HEAD} FROM posts ${transaction.dialect.useIndex('posts_by_writer')} WHERE libraryId = ${id} AND createdBy = ${reader}`,
    );
  }

  /** Deletes a step of the posts that went to the trash in these revisions, and tells whether there were any. */
  async deleteSomeHiddenIn(transaction: Transaction, libraryId: number, revisions: Sql): Promise<boolean> {
    const hidden = sql`WHERE libraryId = ${libraryId} AND hiddenIn IN (${revisions})`;
    if ((await transaction.query(sql`SELECT 1 FROM posts ${hidden} LIMIT 1`)).length === 0) return false;
    await transaction.execute(sql`UPDATE posts SET ${EMPTIED} ${hidden} LIMIT ${raw(String(SWEEP_ROWS))}`);
    return true;
  }

  save({ transaction, id: libraryId }: LibraryWrite, post: StoredPost): Promise<void> {
    return this.table.upsert(transaction, [
      { ...post, libraryId, textLength: lengthOf(post.text, post.attributes) },
    ]);
  }

  set({ transaction, id }: LibraryWrite, ids: string[], values: Partial<Row<PostEntity>>): Promise<void> {
    return this.table.update(
      transaction,
      id,
      ids.map((one) => Object.assign({ id: one }, values)),
      Object.keys(values),
    );
  }

  /** For good: only the row stays. */
  override async delete({ transaction, id }: LibraryWrite, ids: string[]): Promise<void> {
    for (const chunk of chunks(ids, IN_LIST_SIZE))
      await transaction.execute(
        sql`UPDATE posts ${transaction.dialect.useKey('posts')} SET ${EMPTIED} WHERE libraryId = ${id} AND id IN (${join(chunk)})`,
      );
  }
}
