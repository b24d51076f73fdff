import { Pacer } from '../../../common/async/pacer.js';
import { addTo } from '../../../common/collections/lists.js';
import { digest } from '../../../common/text/digest.js';
import { areNearlyEqual } from '../../../common/text/typos.js';
import { attributesOf, type Entry } from '../entry.js';
import type { Format } from '../sources/source.js';
import {
  conflict,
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
import { fingerprintOf, type KnownEntry } from './import-records.js';

interface MatchRule {
  /** Books with equal keys are candidates. An empty key means that the rule does not apply to the book. */
  key: (identity: Identity) => string;
  fits: (a: Identity, b: Identity, swapsEditions: boolean) => boolean;
  /** The rule applies only if exactly one entry and one known reading have the key. */
  unique?: boolean;
}

/** The rules for recognising a book from an earlier import, from the most certain to the least. */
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
  const matcher = new Matcher(entries, known, format, isShared);
  if (format !== 'carrel') matcher.byRowId();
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
  await matcher.byCitationKey();
  matcher.byFirstAuthor();
  return matcher.finish();
}

class Matcher {
  private readonly pacer = new Pacer();
  private readonly ids = new Map<Entry, string>();
  private readonly knownIds: Set<string>;
  private readonly taken: Set<string>;
  private readonly swapsEditions: boolean;
  private unmatched: Entry[];

  constructor(
    private readonly entries: Entry[],
    private readonly known: KnownEntry[],
    private readonly format: Format,
    isShared: boolean,
  ) {
    this.knownIds = new Set(known.map(({ readingId }) => readingId));
    this.taken = new Set(entries.flatMap(({ id }) => id ?? []));
    this.unmatched = entries.filter(
      ({ id }) => id === undefined || (format !== 'carrel' && !this.knownIds.has(id)),
    );
    // These services export a whole library, so if one edition is gone and another is new, the reader swapped
    // them. In a group, the missing Goodreads edition may be another member's.
    this.swapsEditions = format === 'storygraph' || (format === 'goodreads' && !isShared);
  }

  byRowId(): void {
    const readingIds = new Map(
      this.known.filter(({ rowId }) => rowId).map(({ rowId, readingId }) => [rowId, readingId]),
    );
    for (const entry of this.unmatched) this.assign(entry, readingIds.get(entry.id));
  }

  /** Matches a corrected reference. Its title must be nearly equal, since files reuse keys such as `smith2020`. */
  async byCitationKey(): Promise<void> {
    const candidates = new Map<string, KnownEntry[]>();
    for (const record of this.known)
      if (record.cited && !this.taken.has(record.readingId)) addTo(candidates, record.cited.key, record);
    for (const entry of candidates.size > 0 ? this.unmatched.filter((one) => !this.ids.has(one)) : []) {
      if (this.pacer.isDue) await this.pacer.pace();
      const key = fingerprintOf(attributesOf(entry)?.get('citationKey') ?? null);
      const match = candidates
        .get(key)
        ?.slice(0, MAX_CANDIDATES)
        .find(({ readingId, identity, cited }) => {
          const [a, b] = [parseIdentity(identity), entry.identity];
          return (
            !this.taken.has(readingId) &&
            [b, entry.former?.identity].some((one) => one?.authors === a.authors) &&
            !(['isbn', 'otherId', 'edition'] as const).some((part) => conflict(a[part], b[part])) &&
            (a.title === b.title || areNearlyEqual(cited?.title ?? '', entry.fields.title ?? ''))
          );
        });
      this.assign(entry, match?.readingId);
    }
  }

  /** Matches swapped editions by title and first author, since further authors may be translators or editors. */
  byFirstAuthor(): void {
    const gone = this.known.filter(
      ({ readingId, firstAuthor }) => this.swapsEditions && firstAuthor && !this.taken.has(readingId),
    );
    const readingIds = new Map(
      gone.map((record) => [
        `${parseIdentity(record.identity).title} ${record.firstAuthor ?? ''}`,
        record.readingId,
      ]),
    );
    for (const entry of this.unmatched)
      if (!this.ids.has(entry) && entry.identity.title)
        this.assign(entry, readingIds.get(`${entry.identity.title} ${entry.fields.authors?.[0] ?? ''}`));
  }

  async byRule(
    { key, fits, unique }: MatchRule,
    records: KnownEntry[],
    identityOf: (entry: Entry) => Identity | undefined,
  ): Promise<void> {
    if (records.length === 0) return;
    this.unmatched = this.unmatched.filter((entry) => !this.ids.has(entry));
    if (!this.unmatched.some(identityOf)) return;
    const candidates = new Map<string, KnownEntry[]>();
    for (const record of unique ? records : records.filter(({ readingId }) => !this.taken.has(readingId))) {
      const recordKey = key(parseIdentity(record.identity));
      if (recordKey !== '' && (candidates.get(recordKey)?.length ?? 0) < MAX_CANDIDATES)
        addTo(candidates, recordKey, record);
      if (this.pacer.isDue) await this.pacer.pace();
    }
    if (candidates.size === 0) return;
    const entriesByKey = new Map<string, Entry[]>();
    for (const entry of unique ? this.entries : [])
      addTo(entriesByKey, key(identityOf(entry) ?? entry.identity), entry);
    for (const entry of this.unmatched) {
      if (this.pacer.isDue) await this.pacer.pace();
      const identity = identityOf(entry);
      const found = identity && candidates.get(key(identity));
      if (!found || (unique && (found.length > 1 || entriesByKey.get(key(identity))?.length !== 1))) continue;
      // Parts that earlier rules ignored can still show that this is a different book.
      const completed = withFallback(identity, entry.identity);
      const match = found.find((record) => {
        const other = parseIdentity(record.identity);
        return this.canMatch(entry, record, other) && fits(completed, other, this.swapsEditions);
      });
      this.assign(entry, match?.readingId);
    }
  }

  async finish(): Promise<Map<string, Entry>> {
    const attempts = new Map<string, number>();
    const identified = new Map<string, Entry>();
    for (const entry of this.entries) {
      let id = this.ids.get(entry) ?? entry.id;
      while (id === undefined) {
        const hash = digest(stableKeyOf(entry.identity));
        const attempt = (attempts.get(hash) ?? 0) + 1;
        attempts.set(hash, attempt);
        const derived = `${this.format}.${hash}${attempt > 1 ? `.${attempt}` : ''}`;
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

  private assign(entry: Entry, readingId: string | undefined): void {
    if (readingId === undefined || this.taken.has(readingId)) return;
    this.taken.add(readingId);
    this.ids.set(entry, readingId);
  }
}
