import type { JsonObject } from '../../../platform/validation/merge-patch.js';
import type { StoredReading } from '../../readings/reading.js';
import type { Entry } from '../entry.js';
import { filledFrom, readIdentity, workOf, writeIdentity } from '../matching/identity.js';
import { type Baseline, type Formats, type ImportRecord, recordOf } from '../matching/import-records.js';
import type { Standing } from './three-way-merge.js';

/**
 * What made the record that an entry goes on from:
 * - `thisSource`: a file of this format, read as it is now, or nothing yet;
 * - `formerReading`: such a file, read in an earlier way;
 * - `takenForPlain`: this very file, when it was taken for a plain sheet;
 * - `otherSheet`: a plain sheet that has the same book.
 */
type Origin = 'thisSource' | 'formerReading' | 'takenForPlain' | 'otherSheet';

function originOf(found: ReturnType<typeof recordOf>, { former }: Entry, formats: Formats): Origin {
  if (!found) return 'thisSource';
  const { record, under } = found;
  if (under === formats.format)
    return !record.reader && formats.formerFormat ? 'formerReading' : 'thisSource';
  const isSameRow = former && workOf(former.identity) === workOf(readIdentity(record.identity));
  return !record.reader && isSameRow ? 'takenForPlain' : 'otherSheet';
}

/** What a reading remembers of one source: before an entry is applied to it, and after. */
export class Memory {
  readonly standing: Standing;
  private readonly last: ImportRecord | undefined;
  private readonly origin: Origin;

  constructor(
    private readonly entry: Entry,
    private readonly stored: StoredReading | undefined,
    private readonly formats: Formats,
  ) {
    const found = recordOf(stored, formats);
    this.last = found?.record;
    this.origin = originOf(found, entry, formats);
    // What another sheet has said is not this file's to take away.
    const last = this.origin === 'otherSheet' ? undefined : this.last?.baseline;
    this.standing = { stored, last, mends: this.origin !== 'thisSource' };
  }

  /** The reading's records of all sources. */
  after(readingId: string, baseline: Baseline): JsonObject {
    const { entry, last, formats } = this;
    const identity = writeIdentity(
      last ? filledFrom(entry.identity, readIdentity(last.identity)) : entry.identity,
    );
    const isUpgraded = formats.format === 'plain' && last && (last.upgraded ?? !last.reader);
    const record: ImportRecord = isUpgraded
      ? upgraded(identity, baseline)
      : { reader: 2, identity, baseline };
    const rowId = entry.id ?? last?.rowId;
    if (rowId !== undefined && rowId !== readingId) record.rowId = rowId;
    const records = Object.assign({}, this.stored?.imported);
    records[formats.format] = record;
    if (this.origin === 'takenForPlain') records.plain = upgraded(identity, { fields: {}, shelves: {} });
    return records;
  }
}

const upgraded = (identity: string, baseline: Baseline): ImportRecord => ({
  upgraded: true,
  reader: 2,
  identity,
  baseline,
});
