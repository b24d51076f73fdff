import type { ReadingChange, StoredReading } from '../../readings/reading.js';
import type { Entry } from '../entry.js';
import type { Baseline } from '../matching/import-records.js';

export interface MergeResult {
  /** The whole reading as it is to be. */
  change: ReadingChange;
  baseline: Baseline;
  /** What was left out for a limit. */
  warnings: string[];
}

/** What an entry is held against. */
export interface MergeBase {
  stored: StoredReading | undefined;
  previous: Baseline | undefined;
  /** The last file was read in an earlier way, so a difference may be a better reading and no change at the source. */
  isReparse: boolean;
}

/** One entry's merge in progress. Each step adds to `result`. */
export interface Merge {
  entry: Entry;
  base: MergeBase;
  /** The file is an edited export of the reading as it is now, so its values replace the stored ones. */
  fileIsNewer: boolean;
  result: MergeResult;
}
