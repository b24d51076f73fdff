import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { empty, join } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import type { Library } from '../../core/libraries/library.js';
import { alongIndex, type Plan } from '../../core/libraries/page-plan.sql.js';
import { PagedRepository } from '../../core/libraries/paged.repository.js';
import type { Position, RowPage } from '../../core/pagination/paging.js';
import { Database } from '../../platform/database/database.js';
import { countOf } from '../../platform/database/table.js';
import { subjectsOf } from '../readings/listing/criteria.sql.js';
import { PostFields, SHOWN, type StoredPost } from './post.js';
import { PostEntity } from './post.entity.js';

export interface PostFilter {
  about?: string[];
  recursive: boolean;
  createdBy?: string;
  latest: boolean;
  maxProgress?: number;
  sort: 'createdAt' | '-createdAt';
}

/** Pages of posts, for the list and the feed. The SQL is hand-written, because each must follow an exact index. */
@Injectable()
export class PostListsRepository extends PagedRepository<PostEntity, StoredPost> {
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
    return this.changedWhere(library, after, limit, sql`AND r.hiddenIn = ${SHOWN}`);
  }

  count({ transaction }: Library, { from, where }: Plan): Promise<number> {
    return countOf(transaction, sql`FROM ${from} WHERE ${where}`);
  }
}
