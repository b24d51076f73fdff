import { documentOfReading } from '../../common/text/documents.js';
import type { DocumentChange } from '../../core/search/search-index.js';
import type { ReadingOutcome } from './reading.js';

const INDEXED: Record<keyof Parameters<typeof documentOfReading>[0], true> = {
  title: true,
  authors: true,
  isbn: true,
  url: true,
  notes: true,
  attributes: true,
};

/** What these outcomes change in the search index. */
export function* documentChangesIn(outcomes: ReadingOutcome[]): Generator<DocumentChange> {
  for (const { before, after, differing } of outcomes) {
    const { number } = after ?? before ?? {};
    if (number === undefined || (before && after && !differing.some((name) => name in INDEXED))) continue;
    yield { number, before: before && documentOfReading(before), after: after && documentOfReading(after) };
  }
}
