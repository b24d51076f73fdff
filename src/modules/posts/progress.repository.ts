import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql from 'sql-template-tag';
import type { Repository } from 'typeorm';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { Table } from '../../platform/database/table.js';
import { SHOWN } from './post.js';
import { ProgressEntity } from './progress.entity.js';

@Injectable()
export class ProgressRepository {
  private readonly table: Table<ProgressEntity>;

  constructor(@InjectRepository(ProgressEntity) entities: Repository<ProgressEntity>) {
    this.table = new Table(entities);
  }

  /** Finds a writer's latest progress in a reading again. */
  async update({ transaction, id }: LibraryWrite, readingId: string, reader: string): Promise<void> {
    await transaction.execute(
      sql`DELETE FROM progress WHERE libraryId = ${id} AND readingId = ${readingId} AND reader = ${reader}`,
    );
    await transaction.execute(
      sql`INSERT INTO progress (libraryId, readingId, reader, postId, finished, createdAt)
          SELECT p.libraryId, p.about, p.createdBy, p.id, p.progress = 100, r.createdAt
          FROM posts p ${transaction.dialect.useIndex('posts_by_writer')}
          ${transaction.dialect.joinInOrder} readings r ON r.libraryId = p.libraryId AND r.id = p.about
          WHERE p.libraryId = ${id} AND p.createdBy = ${reader} AND p.about = ${readingId} AND p.hiddenIn = ${SHOWN} AND p.progress IS NOT NULL
          ORDER BY p.madeIn DESC LIMIT 1`,
    );
  }

  forget({ transaction, id }: LibraryWrite, readingIds: string[]): Promise<void> {
    return this.table.delete(transaction, id, 'readingId', readingIds);
  }
}
