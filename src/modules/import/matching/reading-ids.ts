import { Pacer } from '../../../common/async/pacer.js';
import { addTo } from '../../../common/collections/lists.js';
import type { Entry } from '../entry.js';
import { byCitationKey } from '../sources/citation-keys.js';
import { byFirstAuthor, swapsEditions } from '../sources/editions.js';
import type { Format } from '../sources/source.js';
import {
  conflict,
  derivedIdOf,
  stableKeyOf,
  withFallback,
  type Identity,
  qualifiersAgree,
  MAX_CANDIDATES,
  standardNumberOf,
  parseIdentity,
  workKeyOf,
  serializeIdentity,
} from './identity.js';
import type { Finder, KnownEntry } from './import-records.js';

interface MatchRule {
  /** Books with equal keys are candidates. An empty key means that the rule does not apply to the book. */
  key: (identity: Identity) => string;
  fits: (a: Identity, b: Identity, swapsEditions: boolean) => boolean;
  /** The rule applies only if exactly one entry and one known reading have the key. */
  unique?: boolean;
}

/**
 * The rules for recognising a book from an earlier import, from the most certain to the least. They see only the
 * readings that share a match key with the file, so a rule with a new kind of key needs one in `match-keys.ts`.
 */
const MATCH_RULES: MatchRule[] = [
  { key: serializeIdentity, fits: () => true },
  { key: stableKeyOf, fits: () => true },
  // A qualifier, such as the ISBN, was added or removed.
  { key: (identity) => identity.title && workKeyOf(identity), fits: qualifiersAgree },
  // The title or the authors were corrected, or filled in.
  {
    key: standardNumberOf,
    fits: (a, b) => (!conflict(a.title, b.title) || a.authors === b.authors) && qualifiersAgree(a, b),
  },
  // A preprint was published.
  { key: ({ otherId, title }) => otherId && title && otherId + title, fits: () => true },
  // A web page has a new title. The URL must be unique, since several books may link to one shop or course.
  {
    key: ({ url }) => url,
    fits: (a, b) => !conflict(a.authors, b.authors) && qualifiersAgree(a, b),
    unique: true,
  },
  // The authors were filled in or lost.
  { key: ({ title }) => title, fits: (a, b) => !conflict(a.authors, b.authors) && qualifiersAgree(a, b) },
  // The reader swapped one edition for another.
  {
    key: (identity) => identity.title && identity.authors && workKeyOf(identity),
    fits: (_a, _b, swaps) => swaps,
  },
];

/**
 * Gives each entry a distinct reading id. In order of preference: that of the reading which an earlier import
 * made of the same book, the file's own id, or one derived from the entry's identity.
 */
export async function assignReadingIds(
  entries: Entry[],
  known: KnownEntry[],
  format: Format,
  isShared: boolean,
): Promise<Map<string, Entry>> {
  const swaps = swapsEditions(format, isShared);
  const matcher = new Matcher(entries, known, format, swaps);
  const byRowId = new Map(known.flatMap(({ rowId, readingId }) => (rowId ? [[rowId, readingId]] : [])));
  if (format !== 'carrel') await matcher.match(({ id }) => id && byRowId.get(id));
  const own = known.filter(({ isOwn }) => isOwn);
  const former = known.filter(({ reader }) => reader === 2);
  const legacy = known.filter(({ reader, isOwn }) => !reader || !isOwn);
  for (const rule of MATCH_RULES) {
    await matcher.byRule(rule, own, ({ identity }) => identity);
    await matcher.byRule(rule, own, ({ identity, otherUrl }) =>
      otherUrl ? { ...identity, url: otherUrl } : undefined,
    );
    // A highlight takes over a book only if that was made of this very row.
    if (format === 'readwise' && rule !== MATCH_RULES[0]) continue;
    await matcher.byRule(rule, former, (entry) => entry.former?.identity);
    await matcher.byRule(rule, legacy, (entry) => entry.legacy?.identity);
  }
  await matcher.match(byCitationKey(known, matcher.isFree));
  if (swaps) await matcher.match(byFirstAuthor(known.filter(matcher.isFree)));
  return matcher.finish();
}

class Matcher {
  private readonly pacer = new Pacer();
  private readonly ids = new Map<Entry, string>();
  private readonly knownIds: Set<string>;
  private readonly taken: Set<string>;
  private unmatched: Entry[];

  constructor(
    private readonly entries: Entry[],
    known: KnownEntry[],
    private readonly format: Format,
    private readonly swapsEditions: boolean,
  ) {
    this.knownIds = new Set(known.map(({ readingId }) => readingId));
    this.taken = new Set(entries.flatMap(({ id }) => id ?? []));
    this.unmatched = entries.filter(
      ({ id }) => id === undefined || (format !== 'carrel' && !this.knownIds.has(id)),
    );
  }

  readonly isFree = ({ readingId }: KnownEntry): boolean => !this.taken.has(readingId);

  /** Gives each unmatched entry the reading that is found for it, unless another entry has that. */
  async match(find: Finder): Promise<void> {
    for (const entry of this.unmatched) {
      if (this.pacer.isDue) await this.pacer.pace();
      const readingId = find(entry);
      if (readingId === undefined || this.taken.has(readingId)) continue;
      this.taken.add(readingId);
      this.ids.set(entry, readingId);
    }
    this.unmatched = this.unmatched.filter((entry) => !this.ids.has(entry));
  }

  async byRule(
    { key, fits, unique }: MatchRule,
    records: KnownEntry[],
    identityOf: (entry: Entry) => Identity | undefined,
  ): Promise<void> {
    if (records.length === 0 || !this.unmatched.some(identityOf)) return;
    const candidates = new Map<string, KnownEntry[]>();
    for (const record of unique ? records : records.filter(this.isFree)) {
      const recordKey = key(parseIdentity(record.identity));
      if (recordKey !== '' && (candidates.get(recordKey)?.length ?? 0) < MAX_CANDIDATES)
        addTo(candidates, recordKey, record);
      if (this.pacer.isDue) await this.pacer.pace();
    }
    if (candidates.size === 0) return;
    const entriesByKey = new Map<string, Entry[]>();
    for (const entry of unique ? this.entries : [])
      addTo(entriesByKey, key(identityOf(entry) ?? entry.identity), entry);
    await this.match((entry) => {
      const identity = identityOf(entry);
      const found = identity && candidates.get(key(identity));
      if (!found || (unique && (found.length > 1 || entriesByKey.get(key(identity))?.length !== 1)))
        return undefined;
      // Parts that earlier rules ignored can still show that this is a different book.
      const completed = withFallback(identity, entry.identity);
      return found.find((record) => {
        const other = parseIdentity(record.identity);
        return this.canMatch(entry, record, other) && fits(completed, other, this.swapsEditions);
      })?.readingId;
    });
  }

  async finish(): Promise<Map<string, Entry>> {
    const attempts = new Map<string, number>();
    const identified = new Map<string, Entry>();
    for (const entry of this.entries) {
      let id = this.ids.get(entry) ?? entry.id;
      while (id === undefined) {
        const first = derivedIdOf(this.format, entry.identity);
        const attempt = (attempts.get(first) ?? 0) + 1;
        attempts.set(first, attempt);
        const derived = attempt > 1 ? `${first}.${attempt}` : first;
        // Never reuse the id of a known reading that did not match: it has become a different book since.
        if (!this.taken.has(derived) && !this.knownIds.has(derived)) id = derived;
      }
      identified.set(id, entry);
      if (this.pacer.isDue) await this.pacer.pace();
    }
    return identified;
  }

  /**
   * Different row ids mean different books, unless one edition replaced the other. A derived id, such as
   * `plain.abc`, is no row id.
   */
  private canMatch({ id, identity }: Entry, { readingId }: KnownEntry, other: Identity): boolean {
    if (this.taken.has(readingId)) return false;
    if (id === undefined || [this.format, 'plain'].some((format) => readingId.startsWith(`${format}.`)))
      return true;
    return (
      this.swapsEditions &&
      identity.title !== '' &&
      identity.authors !== '' &&
      workKeyOf(identity) === workKeyOf(other)
    );
  }
}
