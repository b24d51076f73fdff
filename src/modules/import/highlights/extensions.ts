import { Pacer } from '../../../common/async/pacer.js';
import type { Entry } from '../entry.js';
import type { KnownEntry } from '../matching/import-records.js';
import { type Highlight, HighlightIndex, holds } from './highlight.js';
import { setHighlight } from './passages.js';

/**
 * Gives the id of a known passage to each entry that is the same highlight, extended or not. The longer text
 * wins, whichever file came first. Returns the entries without those that add nothing to such a passage.
 */
export async function matchExtensions(entries: Entry[], known: KnownEntry[]): Promise<Entry[]> {
  const pacer = new Pacer();
  const index = new HighlightIndex<{ readingId: string; highlight: Highlight }>();
  for (const { readingId, highlight } of known) {
    if (highlight) index.add({ readingId, highlight });
    if (pacer.isDue) await pacer.pace();
  }
  const taken = new Set<string>();
  const redundant = new Set<Entry>();
  const isSame = (a: Highlight, b: Highlight): boolean => a.text === b.text && a.location === b.location;
  for (const fits of [isSame, (a: Highlight, b: Highlight) => holds(a, b) || holds(b, a)]) {
    for (const entry of entries) {
      const { highlight } = entry;
      if (!highlight || entry.id !== undefined) continue;
      if (pacer.isDue) await pacer.pace();
      const found = index.overlapping(highlight).filter((other) => fits(other.highlight, highlight));
      const match = found.find(({ readingId }) => !taken.has(readingId));
      if (match) {
        taken.add((entry.id = match.readingId));
        if (holds(match.highlight, highlight)) setHighlight(entry, (entry.highlight = match.highlight));
      } else if (highlight.text && found.some((other) => other.highlight.text.length > highlight.text.length))
        redundant.add(entry);
    }
  }
  return entries.filter((entry) => !redundant.has(entry));
}
