import type { JsonObject } from '../../../platform/validation/merge-patch.js';
import type { StoredReading } from '../../readings/reading.js';
import type { Entry } from '../entry.js';
import { withFallback, parseIdentity, workKeyOf, serializeIdentity } from '../matching/identity.js';
import { type Baseline, type Formats, type ImportRecord, recordOf } from '../matching/import-records.js';
import type { MergeBase } from './merge.js';

/**
 * Where the reading's previous import record came from:
 * - `thisSource`: a file of this format under today's rules, or there is no record yet;
 * - `legacyRules`: a file of this format under the legacy rules;
 * - `legacyPlain`: this same file, which the legacy rules took for a plain sheet;
 * - `otherSheet`: a different plain sheet that had the same book.
 */
type Origin = 'thisSource' | 'legacyRules' | 'legacyPlain' | 'otherSheet';

function originOf(found: ReturnType<typeof recordOf>, { legacy }: Entry, formats: Formats): Origin {
  if (!found) return 'thisSource';
  const { record, under } = found;
  if (under === formats.format) return !record.reader && formats.legacyFormat ? 'legacyRules' : 'thisSource';
  const isSameRow = legacy && workKeyOf(legacy.identity) === workKeyOf(parseIdentity(record.identity));
  return !record.reader && isSameRow ? 'legacyPlain' : 'otherSheet';
}

/** A reading's provenance: gives the merge base from its import record, and the new records after the merge. */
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
    // Values from a different sheet are no merge base: this file would remove those that it lacks.
    const previous = this.origin === 'otherSheet' ? undefined : this.previous?.baseline;
    this.base = { stored, previous, isReparse: this.origin !== 'thisSource' };
  }

  /** The new value of the reading's `imported` column, which has one record for each format. */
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
