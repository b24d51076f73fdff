import type { JsonObject } from '../../../platform/validation/merge-patch.js';
import type { StoredReading } from '../../readings/reading.js';
import type { Entry } from '../entry.js';
import { withFallback, parseIdentity, workKeyOf, serializeIdentity } from '../matching/identity.js';
import { type Baseline, type Formats, type ImportRecord, recordOf } from '../matching/import-records.js';
import type { MergeBase } from './merge.js';

/**
 * What made the record that an entry goes on from:
 * - `thisSource`: a file of this format, read as it is now, or nothing yet;
 * - `legacyRules`: such a file, read in an earlier way;
 * - `legacyPlain`: this very file, when it was taken for a plain sheet;
 * - `otherSheet`: a plain sheet that has the same book.
 */
type Origin = 'thisSource' | 'legacyRules' | 'legacyPlain' | 'otherSheet';

function originOf(found: ReturnType<typeof recordOf>, { legacy }: Entry, formats: Formats): Origin {
  if (!found) return 'thisSource';
  const { record, under } = found;
  if (under === formats.format) return !record.reader && formats.legacyFormat ? 'legacyRules' : 'thisSource';
  const isSameRow = legacy && workKeyOf(legacy.identity) === workKeyOf(parseIdentity(record.identity));
  return !record.reader && isSameRow ? 'legacyPlain' : 'otherSheet';
}

/** What a reading remembers of one source: before an entry is applied to it, and after. */
export class Provenance {
  readonly base: MergeBase;
  private readonly previous: ImportRecord | undefined;
  private readonly origin: Origin;

  constructor(
    private readonly entry: Entry,
    private readonly stored: StoredReading | undefined,
    private readonly formats: Formats,
  ) {
    const found = recordOf(stored, formats);
    this.previous = found?.record;
    this.origin = originOf(found, entry, formats);
    // What another sheet has said is not this file's to take away.
    const previous = this.origin === 'otherSheet' ? undefined : this.previous?.baseline;
    this.base = { stored, previous, isReparse: this.origin !== 'thisSource' };
  }

  /** The reading's records of all sources. */
  updatedRecords(readingId: string, baseline: Baseline): JsonObject {
    const { entry, previous, formats } = this;
    const identity = serializeIdentity(
      previous ? withFallback(entry.identity, parseIdentity(previous.identity)) : entry.identity,
    );
    const isUpgraded = formats.format === 'plain' && previous && (previous.upgraded ?? !previous.reader);
    const record: ImportRecord = isUpgraded
      ? upgraded(identity, baseline)
      : { reader: 2, identity, baseline };
    const rowId = entry.id ?? previous?.rowId;
    if (rowId !== undefined && rowId !== readingId) record.rowId = rowId;
    const records = { ...this.stored?.imported };
    records[formats.format] = record;
    if (this.origin === 'legacyPlain') records.plain = upgraded(identity, { fields: {}, shelves: {} });
    return records;
  }
}

const upgraded = (identity: string, baseline: Baseline): ImportRecord => ({
  upgraded: true,
  reader: 2,
  identity,
  baseline,
});
