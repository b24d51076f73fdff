import { Pacer } from '../../../common/async/pacer.js';
import { addTo } from '../../../common/collections/lists.js';
import { digest } from '../../../common/text/digest.js';
import type { Entry } from '../entry.js';
import type { Format } from '../sources/source.js';
import {
  conflict,
  essenceOf,
  filledFrom,
  type Identity,
  marksAgree,
  MAX_NAMESAKES,
  numberOf,
  readIdentity,
  workOf,
  writeIdentity,
} from './identity.js';
import type { KnownEntry } from './import-records.js';

interface Match {
  /** Finds the candidates; empty for a book that cannot be matched this way. */
  key: (identity: Identity) => string;
  fits: (a: Identity, b: Identity, swapsEditions: boolean) => boolean;
  /** Only if no other book of the file, and no other known one, has that key. */
  unique?: boolean;
}

/** From the surest way of knowing a book again to the least sure. */
const MATCHES: Match[] = [
  { key: writeIdentity, fits: () => true },
  { key: essenceOf, fits: () => true },
  // A mark was filled in or lost.
  { key: (identity) => identity.title && workOf(identity), fits: marksAgree },
  // The title or the authors were corrected.
  { key: numberOf, fits: (a, b) => (a.title === b.title || a.authors === b.authors) && marksAgree(a, b) },
  // A preprint was published.
  { key: ({ otherId, title }) => otherId && title && otherId + title, fits: () => true },
  // A page has a new title. A URL that several books have is that of a shop or a course.
  {
    key: ({ url }) => url,
    fits: (a, b) => !conflict(a.authors, b.authors) && marksAgree(a, b),
    unique: true,
  },
  // The authors were filled in or lost.
  { key: ({ title }) => title, fits: (a, b) => !conflict(a.authors, b.authors) && marksAgree(a, b) },
  {
    key: (identity) => identity.title && identity.authors && workOf(identity),
    fits: (_a, _b, swaps) => swaps,
  },
];

/**
 * Gives each book its reading's id: that of the reading which an earlier import made of the same book, or
 * else the file's own, or else one derived from its identity. No two books get the same.
 */
export async function identify(
  entries: Entry[],
  known: KnownEntry[],
  format: Format,
  isShared: boolean,
): Promise<Map<string, Entry>> {
  const matching = new Matching(entries, known, format, isShared);
  if (format !== 'carrel') matching.byRowId();
  for (const match of known.length > 0 ? MATCHES : []) {
    await matching.by(
      match,
      known.filter(({ isOwn }) => isOwn),
      ({ identity }) => identity,
    );
    await matching.by(
      match,
      known.filter(({ isFormer }) => isFormer),
      ({ former }) => former?.identity,
    );
  }
  matching.byFirstAuthor();
  return matching.finish();
}

class Matching {
  private readonly pacer = new Pacer();
  private readonly ids = new Map<Entry, string>();
  private readonly knownIds: Set<string>;
  private readonly taken: Set<string>;
  private readonly swapsEditions: boolean;
  private open: Entry[];

  constructor(
    private readonly entries: Entry[],
    private readonly known: KnownEntry[],
    private readonly format: Format,
    isShared: boolean,
  ) {
    this.knownIds = new Set(known.map(({ readingId }) => readingId));
    this.taken = new Set(entries.flatMap(({ id }) => id ?? []));
    this.open = entries.filter(
      ({ id }) => id === undefined || (format !== 'carrel' && !this.knownIds.has(id)),
    );
    // These export a whole library, so an edition that is gone from it was swapped. In a group it may be another member's.
    this.swapsEditions = format === 'storygraph' || (format === 'goodreads' && !isShared);
  }

  byRowId(): void {
    const readingIds = new Map(
      this.known.filter(({ rowId }) => rowId).map(({ rowId, readingId }) => [rowId, readingId]),
    );
    for (const entry of readingIds.size > 0 ? this.open : []) this.take(entry, readingIds.get(entry.id));
  }

  /** Editions differ in their translators and editors. */
  byFirstAuthor(): void {
    const gone = this.known.filter(
      ({ readingId, firstAuthor }) => this.swapsEditions && firstAuthor && !this.taken.has(readingId),
    );
    const readingIds = new Map(
      gone.map((record) => [
        `${readIdentity(record.identity).title} ${record.firstAuthor ?? ''}`,
        record.readingId,
      ]),
    );
    for (const entry of readingIds.size > 0 ? this.open : [])
      if (!this.ids.has(entry) && entry.identity.title)
        this.take(entry, readingIds.get(`${entry.identity.title} ${entry.fields.authors?.[0] ?? ''}`));
  }

  async by(
    { key, fits, unique }: Match,
    records: KnownEntry[],
    identityOf: (entry: Entry) => Identity | undefined,
  ): Promise<void> {
    this.open = this.open.filter((entry) => !this.ids.has(entry));
    if (this.open.length === 0) return;
    const candidates = new Map<string, KnownEntry[]>();
    for (const record of unique ? records : records.filter(({ readingId }) => !this.taken.has(readingId))) {
      const recordKey = key(readIdentity(record.identity));
      if (recordKey !== '' && (candidates.get(recordKey)?.length ?? 0) < MAX_NAMESAKES)
        addTo(candidates, recordKey, record);
      if (this.pacer.isDue) await this.pacer.pace();
    }
    if (candidates.size === 0) return;
    const rivals = new Map<string, Entry[]>();
    for (const entry of unique ? this.entries : []) addTo(rivals, key(entry.identity), entry);
    for (const entry of this.open) {
      if (this.pacer.isDue) await this.pacer.pace();
      const identity = identityOf(entry);
      const found = identity && candidates.get(key(identity));
      if (!found || (unique && (found.length > 1 || rivals.get(key(identity))?.length !== 1))) continue;
      // What was not read then can still tell that it is another book.
      const whole = filledFrom(identity, entry.identity);
      const match = found.find((record) => {
        const other = readIdentity(record.identity);
        return this.mayBe(entry, record, other) && fits(whole, other, this.swapsEditions);
      });
      this.take(entry, match?.readingId);
    }
  }

  async finish(): Promise<Map<string, Entry>> {
    const attempts = new Map<string, number>();
    const identified = new Map<string, Entry>();
    for (const entry of this.entries) {
      let id = this.ids.get(entry) ?? entry.id;
      while (id === undefined) {
        const stem = digest(essenceOf(entry.identity));
        const attempt = (attempts.get(stem) ?? 0) + 1;
        attempts.set(stem, attempt);
        const derived = `${this.format}.${stem}${attempt > 1 ? `.${attempt}` : ''}`;
        // A known reading that did not match is another book by now, even if it began as this one.
        if (!this.taken.has(derived) && !this.knownIds.has(derived)) id = derived;
      }
      identified.set(id, entry);
      if (this.pacer.isDue) await this.pacer.pace();
    }
    return identified;
  }

  /** Two row ids are two books, however alike, unless one edition has taken the other's place. */
  private mayBe({ id, identity }: Entry, { readingId }: KnownEntry, other: Identity): boolean {
    if (this.taken.has(readingId)) return false;
    if (id === undefined || [this.format, 'plain'].some((format) => readingId.startsWith(`${format}.`)))
      return true;
    return (
      this.swapsEditions &&
      identity.title !== '' &&
      identity.authors !== '' &&
      workOf(identity) === workOf(other)
    );
  }

  private take(entry: Entry, readingId: string | undefined): void {
    if (readingId === undefined || this.taken.has(readingId)) return;
    this.taken.add(readingId);
    this.ids.set(entry, readingId);
  }
}
