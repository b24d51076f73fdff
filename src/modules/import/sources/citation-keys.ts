import { addTo } from '../../../common/collections/lists.js';
import { areNearlyEqual } from '../../../common/text/typos.js';
import { attributesOf, type Entry } from '../entry.js';
import { conflict, MAX_CANDIDATES, parseIdentity } from '../matching/identity.js';
import { type Finder, fingerprintOf, type KnownEntry } from '../matching/import-records.js';

export const citationKeyOf = (entry: Entry): string => fingerprintOf(attributesOf(entry)?.get('citationKey'));

/** Finds the reference that an entry corrects. */
export function byCitationKey(records: KnownEntry[], isFree: (record: KnownEntry) => boolean): Finder {
  const candidates = new Map<string, KnownEntry[]>();
  for (const record of records)
    if (record.cited && isFree(record)) addTo(candidates, record.cited.key, record);
  if (candidates.size === 0) return () => undefined;
  return (entry) =>
    candidates
      .get(citationKeyOf(entry))
      ?.slice(0, MAX_CANDIDATES)
      .find((record) => isFree(record) && corrects(entry, record))?.readingId;
}

/** The titles must be nearly equal, since unrelated files reuse keys such as `smith2020`. */
function corrects(entry: Entry, { identity, cited }: KnownEntry): boolean {
  const [a, b] = [parseIdentity(identity), entry.identity];
  return (
    [b, entry.former?.identity].some((one) => one?.authors === a.authors) &&
    !(['isbn', 'otherId', 'edition'] as const).some((part) => conflict(a[part], b[part])) &&
    (a.title === b.title || areNearlyEqual(cited?.title ?? '', entry.fields.title ?? ''))
  );
}
