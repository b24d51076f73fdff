import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import {
  type FindOptionsWhere,
  In,
  IsNull,
  MoreThan,
  Raw,
  type Repository,
  type SelectQueryBuilder,
} from 'typeorm';
import { digest } from '../../common/text/digest.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { SWEEP_ROWS } from '../../core/writes/sweeper.js';
import { inLibrary } from '../../platform/database/orm/bound-repositories.js';
import { inChunks } from '../../platform/database/orm/in-chunks.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Address, StoredMark } from './mark.js';
import { MarkEntity, SHOWN } from './mark.entity.js';

/** A mark without its value, so that many fit in memory. */
export type MarkSummary = Pick<MarkEntity, 'id' | 'about' | 'createdBy' | 'private' | 'hiddenIn'>;

type Where = FindOptionsWhere<MarkEntity>;

/** Single marks and their upkeep. It sees private marks, whoever asks. */
@Injectable()
export class MarksRepository {
  constructor(@InjectRepository(MarkEntity) private readonly marks: Repository<MarkEntity>) {}

  findAt(library: Library, address: Address): Promise<StoredMark | null> {
    return this.select(library, 'marks_by_writer', { ...onTarget(address), name: address.name }).getOne();
  }

  /** The marks that this writer has on this target. */
  countOnTarget(library: Library, address: Address): Promise<number> {
    return this.select(library, 'marks_by_writer', onTarget(address)).getCount();
  }

  countPrivate(library: Library, createdBy: string): Promise<number> {
    return this.select(library, 'marks_by_writer', { createdBy, hiddenIn: SHOWN, private: true }).getCount();
  }

  findShownAbout(library: Library, readingIds: string[]): Promise<MarkSummary[]> {
    return inChunks(readingIds, (ids) =>
      this.findSummaries(library, 'marks_by_about', { about: In(ids), hiddenIn: SHOWN }),
    );
  }

  findTrashedAbout(library: Library, readingIds: string[]): Promise<MarkSummary[]> {
    return inChunks(readingIds, (ids) =>
      this.findSummaries(library, 'marks_by_about', { about: In(ids), hiddenIn: MoreThan(SHOWN) }),
    );
  }

  findOnPosts(library: Library, postIds: string[]): Promise<MarkSummary[]> {
    return inChunks(postIds, (ids) => this.findSummaries(library, 'marks_by_post', { post: In(ids) }));
  }

  findWrittenBy(library: Library, createdBy: string): Promise<MarkSummary[]> {
    return this.findSummaries(library, 'marks_by_writer', { createdBy });
  }

  async save(write: LibraryWrite, mark: StoredMark): Promise<void> {
    const valueDigest = digest(JSON.stringify(mark.value), 22);
    await write.repository(this.marks).upsert({ ...mark, valueDigest, hiddenIn: SHOWN }, ['libraryId', 'id']);
  }

  async update(
    write: LibraryWrite,
    ids: string[],
    values: Partial<Pick<MarkEntity, 'hiddenIn' | 'revision'>>,
  ): Promise<void> {
    await inChunks(ids, (chunk) => write.repository(this.marks).update({ id: In(chunk) }, values));
  }

  async delete(write: LibraryWrite, ids: string[]): Promise<void> {
    await inChunks(ids, (chunk) => write.repository(this.marks).delete({ id: In(chunk) }));
  }

  /** Deletes some of the marks that went to the trash in these revisions. Returns whether there were any. */
  async deleteSomeTrashedIn(
    transaction: Transaction,
    libraryId: number,
    revisions: number[],
  ): Promise<boolean> {
    const marks = inLibrary(transaction, libraryId, this.marks);
    const expired = await marks
      .createQueryBuilder('mark')
      .useIndex('marks_by_age')
      .select(['mark.libraryId', 'mark.id'])
      .where({ hiddenIn: In(revisions) })
      // Keeps MySQL from scanning the index: see `Dialect.useIndex`.
      .distinct()
      .limit(SWEEP_ROWS)
      .getMany();
    if (expired.length > 0) await marks.delete({ id: In(expired.map(({ id }) => id)) });
    return expired.length > 0;
  }

  private findSummaries(library: Library, index: string, where: Where): Promise<MarkSummary[]> {
    return this.select(library, index, where)
      .select(['mark.libraryId', 'mark.id', 'mark.about', 'mark.createdBy', 'mark.private', 'mark.hiddenIn'])
      .getMany();
  }

  private select(library: Library, index: string, where: Where): SelectQueryBuilder<MarkEntity> {
    return library.repository(this.marks).createQueryBuilder('mark').useIndex(index).where(where);
  }
}

/** It names both values of `private`, so that the columns after it in the index are used too. */
const onTarget = ({ createdBy, about, post }: Address): Where => ({
  createdBy,
  hiddenIn: SHOWN,
  private: Raw((column) => `${column} IN (0, 1)`),
  about: about ?? IsNull(),
  post: post ?? IsNull(),
});
