import { Injectable } from '@nestjs/common';
import { Pacer } from '../../../common/async/pacer.js';
import { BLOCK_SIZE, Postings } from '../../../common/text/postings.js';
import { type Indexed, indexedOf, type Searchable, termsOfIndexed } from '../../../common/text/terms.js';
import type { LibraryWrite } from '../../../core/libraries/library.js';
import type { ReadingOutcome } from '../reading.js';
import { TermsRepository } from './terms.repository.js';

/** How many characters of text may wait to be indexed. This bounds the memory of a large write. */
const MAX_PENDING = 3_000_000;
/**
 * Rows are sorted synchronously, which blocks other requests. Chinese text reaches this limit, with a term for each
 * character.
 */
const MAX_ROWS = 60_000;

interface Pending {
  changes: { number: number; before: Indexed | undefined; after: Indexed | undefined }[];
  length: number;
}

const SEARCHED: Record<keyof Searchable, true> = {
  title: true,
  authors: true,
  isbn: true,
  url: true,
  notes: true,
};

/** Updates the inverted index of readings, in the transaction that changes them. */
@Injectable()
export class SearchIndex {
  /**
   * Changes are buffered for each write, since the steps of an import would otherwise rewrite the same rows many
   * times.
   */
  private readonly pending = new WeakMap<LibraryWrite, Pending>();

  constructor(private readonly terms: TermsRepository) {}

  /** A write may change a reading's text only once. */
  async update(write: LibraryWrite, outcomes: ReadingOutcome[]): Promise<void> {
    for (const { before, after, differing } of outcomes) {
      const { number } = after ?? before ?? {};
      if (number === undefined || (before && after && !differing.some((name) => name in SEARCHED))) continue;
      // New readings are numbered in order, so the block before this one is complete and can be stored.
      if (!before && number % BLOCK_SIZE === 0) await this.flush(write);
      const pending = this.pendingOf(write);
      const change = { number, before: before && indexedOf(before), after: after && indexedOf(after) };
      pending.changes.push(change);
      pending.length += (change.before?.text.length ?? 0) + (change.after?.text.length ?? 0);
      if (pending.length > MAX_PENDING) await this.flush(write);
    }
  }

  private pendingOf(write: LibraryWrite): Pending {
    let pending = this.pending.get(write);
    if (!pending) {
      this.pending.set(write, (pending = { changes: [], length: 0 }));
      write.atEnd(() => this.flush(write));
    }
    return pending;
  }

  /**
   * Turns the buffered texts into terms, and stores them. That is quicker for many texts in a row than for each as
   * it comes.
   */
  private async flush(write: LibraryWrite): Promise<void> {
    const pending = this.pending.get(write);
    if (!pending) return;
    this.pending.delete(write);
    const pacer = new Pacer();
    let [added, removed] = [new Postings(), new Postings()];
    const store = async (): Promise<void> => {
      await this.terms.remove(write, removed);
      await this.terms.add(write, added);
      [added, removed] = [new Postings(), new Postings()];
    };
    for (const { number, before, after } of pending.changes.sort((a, b) => a.number - b.number)) {
      const had = before && termsOfIndexed(before);
      const has = after && termsOfIndexed(after);
      if (had) removed.add(number, without(had, has));
      if (has) added.add(number, without(has, had));
      if (added.rowCount + removed.rowCount > MAX_ROWS) await store();
      if (pacer.isDue) await pacer.pace();
    }
    await store();
  }
}

function without(terms: string[], others: string[] | undefined): string[] {
  if (!others) return terms;
  const shared = new Set(others);
  return terms.filter((term) => !shared.has(term));
}
