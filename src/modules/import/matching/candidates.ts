import { Pacer } from '../../../common/async/pacer.js';
import { sortedBy } from '../../../platform/validation/list-rules.js';
import type { Entry } from '../entry.js';
import { citationKeyOf } from '../sources/citation-keys.js';
import type { Format } from '../sources/source.js';
import { derivedIdOf, type Identity, parseIdentity, stableKeyOf } from './identity.js';
import type { KnownEntry } from './import-records.js';

/** Every rule of matching needs two books to agree in at least one of these. */
function cluesIn(identity: Identity): string[] {
  const { title, isbn, otherId, url } = identity;
  const clues = [title, isbn, otherId, url].filter(Boolean);
  return clues.length > 0 ? clues : [stableKeyOf(identity)];
}

const cluesOfEntry = (entry: Entry, format: Format): (string | undefined)[] => [
  ...[entry, entry.former, entry.legacy].flatMap((one) => (one ? cluesIn(one.identity) : [])),
  entry.id ?? derivedIdOf(format, entry.identity),
  entry.otherUrl,
  entry.highlight?.book,
  citationKeyOf(entry),
];

const cluesOfReading = ({
  identity,
  readingId,
  rowId,
  highlight,
  cited,
}: KnownEntry): (string | undefined)[] => [
  ...cluesIn(parseIdentity(identity)),
  readingId,
  // A derived id has a number at its end if another book had it first.
  readingId.replace(/\.\d+$/, ''),
  rowId,
  highlight?.book,
  cited?.key,
];

/**
 * The readings that a file's entries may match. The others are dropped as they are read, so that an import's memory
 * follows the size of its file and not of the library.
 */
export class Candidates {
  private readonly live: KnownEntry[] = [];
  private readonly trashed: KnownEntry[] = [];
  private clues: Set<string> | undefined;

  constructor(
    private readonly entries: Entry[],
    private readonly format: Format,
  ) {}

  /** Comes before `addLive`, which also keeps the readings that now have these readings' source rows. */
  async addTrashed(readings: KnownEntry[]): Promise<void> {
    for (const reading of await this.relevant(readings)) {
      this.trashed.push(reading);
      this.clues?.add(sourceRowOf(reading));
    }
  }

  async addLive(readings: KnownEntry[]): Promise<void> {
    this.live.push(...(await this.relevant(readings)));
  }

  /** The first wins a tie: the library's before the trash's, this source's before others. */
  inOrder(): KnownEntry[] {
    // A trashed reading is left out if its source row now belongs to a live one, such as another edition.
    const rows = new Set(this.live.map(sourceRowOf));
    const restorable = this.trashed.filter((reading) => !rows.has(sourceRowOf(reading)));
    return [this.live, restorable].flatMap((readings) =>
      sortedBy(readings, ({ isListed, readingId }) => `${isListed ? 0 : 1}${readingId}`),
    );
  }

  private async relevant(readings: KnownEntry[]): Promise<KnownEntry[]> {
    if (readings.length === 0) return readings;
    const clues = (this.clues ??= await this.cluesOfFile());
    return readings.filter((reading) => cluesOfReading(reading).some((clue) => clue && clues.has(clue)));
  }

  private async cluesOfFile(): Promise<Set<string>> {
    const pacer = new Pacer();
    const clues = new Set<string>();
    for (const entry of this.entries) {
      for (const clue of cluesOfEntry(entry, this.format)) if (clue) clues.add(clue);
      if (pacer.isDue) await pacer.pace();
    }
    return clues;
  }
}

const sourceRowOf = ({ rowId, readingId }: KnownEntry): string => rowId ?? readingId;
