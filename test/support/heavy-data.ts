// Legal values that take the most memory.
import { range } from './client.js';

/** Parsed, its 15 KB take twenty times as much. A body has room for nine. */
export const smallLists = (n: number) => ({ lists: range(5000).map(() => []), n });

/** One letter beyond Latin-1 makes a string take two bytes for each of the others. */
export const wideText = (length: number) => `${'.'.repeat(length - 1)}ő`;

export const longAttributes = { text: wideText(16_000) };

export const longReading = {
  authors: range(200).map(() => wideText(255)),
  notes: `two words ${wideText(49_990)}`,
  attributes: longAttributes,
};

/** Bodies of batches that put `count` resources, `perBatch` at a time. */
export function* batches(count: number, perBatch: number, entryAt: (n: number) => object) {
  for (let from = 0; from < count; from += perBatch)
    yield { put: range(Math.min(perBatch, count - from)).map((n) => entryAt(from + n)) };
}

/** A small file of links, each of which is read with a path of 24 KB. */
export const deepBookmarks = (links: number) =>
  '<!DOCTYPE NETSCAPE-Bookmark-file-1>\n' +
  `<DT><H3>${wideText(300)}</H3><DL>`.repeat(40) +
  '<DT><A HREF="https://a.example/">A</A>'.repeat(links);
