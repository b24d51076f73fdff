import type { JsonObject } from '../../../platform/validation/merge-patch.js';
import type { Entry } from '../entry.js';
import { citationKeyOf } from '../sources/citation-keys.js';
import { type Identity, parseIdentity } from './identity.js';
import { recordsIn } from './import-records.js';

// An entry can match a reading only if it has that reading's id, or if the two share a match key. A reading's keys
// are stored: a change to them needs a migration that makes them again.

/** Books without a title, a number or a URL match only if all else is equal, so their authors will do. */
function keysOfIdentity({ title, isbn, otherId, url, authors }: Identity): string[] {
  const keys = [title, isbn, otherId, url].filter(Boolean);
  return keys.length > 0 ? keys : [authors || 'nameless'];
}

/** The key of every reading whose record of this format began under the legacy rules. */
export const legacyKeyOf = (format: string): string => `legacy:${format}`;

export const keysOfEntry = (entry: Entry): string[] =>
  [
    ...[entry, entry.former, entry.legacy].flatMap((one) => (one ? keysOfIdentity(one.identity) : [])),
    entry.otherUrl,
    entry.highlight?.book,
    citationKeyOf(entry),
  ].filter((key) => key !== undefined);

export function keysOfReading(readingId: string, imported: JsonObject | undefined): Set<string> {
  const keys = Object.entries(recordsIn(imported)).flatMap(([format, record]) => [
    ...keysOfIdentity(parseIdentity(record.identity)),
    // The id without the number that a derived id gets if another book had it first.
    /^(.+)\.\d+$/.exec(readingId)?.[1],
    record.rowId,
    record.highlight?.book,
    record.baseline.attributes?.citationKey,
    record.upgraded || !record.reader ? legacyKeyOf(format) : undefined,
  ]);
  return new Set(keys.filter((key) => key !== undefined));
}
