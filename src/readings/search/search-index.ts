import { Injectable } from '@nestjs/common';
import { Pacer } from '../../concurrency/pacer.js';
import type { LibraryWrite } from '../../libraries/library.js';
import { BLOCK_SIZE, Postings } from '../../text/postings.js';
import { type Searchable, termsOfReading } from '../../text/terms.js';
import type { ReadingOutcome } from '../reading.js';
import { TermsRepository } from './terms.repository.js';

/** Bounds the memory of a large write. */
const MAX_PENDING = 1_000_000;

const SEARCHED: Record<keyof Searchable, true> = {
  title: true,
  authors: true,
  isbn: true,
  url: true,
  notes: true,
};

/** Keeps the terms of readings, in the transaction that changes them. */
@Injectable()
export class SearchIndex {
  /** An import comes in many steps, which would each rewrite the same rows. */
  private readonly pending = new WeakMap<LibraryWrite, { added: Postings; removed: Postings }>();

  constructor(private readonly terms: TermsRepository) {}

  /** A write may change a reading's text only once. */
  async update(write: LibraryWrite, outcomes: ReadingOutcome[]): Promise<void> {
    const pacer = new Pacer();
    for (const { before, after, differing } of outcomes) {
      const { number } = after ?? before ?? {};
      if (number === undefined || (before && after && !differing.some((name) => name in SEARCHED))) continue;
      const [had, has] = [before, after].map((reading) => reading && termsOfReading(reading));
      // New readings fill one block after another, so the last is done with.
      if (!before && number % BLOCK_SIZE === 0) await this.flush(write);
      const { added, removed } = this.pendingOf(write);
      if (had) removed.add(number, without(had, has));
      added.add(number, without(has, had));
      if (added.size + removed.size > MAX_PENDING) await this.flush(write);
      if (pacer.isDue) await pacer.pace();
    }
  }

  private pendingOf(write: LibraryWrite): { added: Postings; removed: Postings } {
    let pending = this.pending.get(write);
    if (!pending) {
      this.pending.set(write, (pending = { added: new Postings(), removed: new Postings() }));
      write.atEnd(() => this.flush(write));
    }
    return pending;
  }

  private async flush(write: LibraryWrite): Promise<void> {
    const pending = this.pending.get(write);
    if (!pending) return;
    this.pending.delete(write);
    await this.terms.remove(write, pending.removed);
    await this.terms.add(write, pending.added);
  }
}

function without(terms: Set<string> | undefined, notIn: Set<string> | undefined): Iterable<string> {
  return terms && notIn ? [...terms].filter((term) => !notIn.has(term)) : (terms ?? []);
}
