import { parseIdentity } from '../matching/identity.js';
import type { Finder, KnownEntry } from '../matching/import-records.js';
import type { Format } from './source.js';

/**
 * These services export a whole library, so if one edition is gone and another is new, the reader swapped
 * them. In a group, the missing Goodreads edition may be another member's.
 */
export const swapsEditions = (format: Format, isShared: boolean): boolean =>
  format === 'storygraph' || (format === 'goodreads' && !isShared);

/** Finds a swapped edition by title and first author, since further authors may be translators or editors. */
export function byFirstAuthor(gone: KnownEntry[]): Finder {
  const readingIds = new Map<string, string>();
  for (const { identity, firstAuthor, readingId } of gone)
    if (firstAuthor) readingIds.set(`${parseIdentity(identity).title} ${firstAuthor}`, readingId);
  return ({ identity: { title }, fields }) =>
    title ? readingIds.get(`${title} ${fields.authors?.[0] ?? ''}`) : undefined;
}
