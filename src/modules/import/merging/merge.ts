import type { ReadingChange, StoredReading } from '../../readings/reading.js';
import type { Entry } from '../entry.js';
import type { Baseline } from '../matching/import-records.js';

export interface MergeResult {
  /** The whole reading after the merge. */
  change: ReadingChange;
  baseline: Baseline;
  /** Says which values were left out because they exceed a limit. */
  warnings: string[];
}

/** What an entry is compared with: the stored reading, and what the source's previous file had for it. */
export interface MergeBase {
  stored: StoredReading | undefined;
  previous: Baseline | undefined;
  /** The previous file was mapped by other rules, so a value may differ although the source has not changed it. */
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
