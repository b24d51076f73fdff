import type { StoredReading } from '../../readings/reading.js';
import type { JsonObject } from '../../validation/merge-patch.js';
import type { Entry } from '../entry.js';
import { filledFrom, readIdentity, workOf, writeIdentity } from '../match/identity.js';
import { type Baseline, type Formats, type ImportRecord, recordOf } from '../match/import-records.js';
import type { Standing } from './baseline.js';

/** What a reading remembers of one source: before an entry is applied to it, and after. */
export class Memory {
  readonly standing: Standing;
  private readonly last: ImportRecord | undefined;
  /** The record is a plain sheet's, and this file is now known as something else. */
  private readonly isAdopted: boolean;

  constructor(
    private readonly entry: Entry,
    private readonly stored: StoredReading | undefined,
    private readonly formats: Formats,
  ) {
    const { record: last, under } = recordOf(stored, formats) ?? {};
    this.last = last;
    this.isAdopted = last !== undefined && under !== formats.format;
    // What another sheet has said is not this file's to take away.
    const isOthers =
      this.isAdopted &&
      (last?.reader ??
        workOf(readIdentity(last?.identity ?? '')) !== (entry.former && workOf(entry.former.identity)));
    const mends =
      this.isAdopted || (last !== undefined && !last.reader && formats.formerFormat !== undefined);
    this.standing = { stored, last: isOthers ? undefined : last?.baseline, mends };
  }

  /** The reading's records of all sources. */
  after(readingId: string, baseline: Baseline): JsonObject {
    const { entry, last, formats, isAdopted } = this;
    const identity = writeIdentity(
      last ? filledFrom(entry.identity, readIdentity(last.identity)) : entry.identity,
    );
    const isUpgraded = formats.format === 'plain' && last && (last.upgraded ?? !last.reader);
    const record: ImportRecord = isUpgraded
      ? { upgraded: true, reader: 2, identity, baseline }
      : { reader: 2, identity, baseline };
    const rowId = entry.id ?? last?.rowId;
    if (rowId !== undefined && rowId !== readingId) record.rowId = rowId;
    const records = Object.assign({}, this.stored?.imported);
    records[formats.format] = record;
    if (isAdopted && this.standing.last)
      records.plain = {
        upgraded: true,
        reader: 2,
        identity,
        baseline: { fields: {}, shelves: {} },
      } satisfies ImportRecord;
    return records;
  }
}
