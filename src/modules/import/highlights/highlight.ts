import { addTo } from '../../../common/collections/lists.js';

/** A passage that a reader has marked. It is stored in import records, so its keys cannot change. */
export interface Highlight {
  /** The same for all highlights of one book. */
  book: string;
  /** Each is a number or a range such as `41-43`, or empty. A page may also be in Roman numerals. */
  page: string;
  location: string;
  /** Empty for a note that stands alone. */
  text: string;
}

const PLACES_PER_BUCKET = 8;
/** These two keep the work for one highlight constant, whatever the file holds. */
const MAX_BUCKETS = 32;
const MAX_NEIGHBOURS = 200;

const spaced = (text: string): string => text.replace(/\s+/g, ' ');

export const holds = (outer: Highlight, inner: Highlight): boolean =>
  outer.text.length >= inner.text.length && spaced(outer.text).includes(spaced(inner.text));

/** Its locations, or in a book without any its pages. */
export function rangeOf({ location, page }: Highlight): { from: number; to: number } {
  const [from = 0, to = from] = (location || page).match(/\d{1,9}/g)?.map(Number) ?? [];
  return { from, to: Math.max(from, to) };
}

function bucketsOf(highlight: Highlight): string[] {
  const { book, location, page } = highlight;
  const { from, to } = rangeOf(highlight);
  if (to === 0) return [`${book}\n${page}`];
  const size = location ? PLACES_PER_BUCKET : 1;
  const first = Math.floor(from / size);
  const length = Math.min(Math.floor(to / size) - first + 1, MAX_BUCKETS);
  return Array.from({ length }, (_, nth) => `${book}\n${size} ${first + nth}`);
}

/** Finds the highlights of a book whose places overlap. */
export class HighlightIndex<Item extends { highlight: Highlight }> {
  private readonly buckets = new Map<string, { item: Item; from: number; to: number }[]>();

  add(item: Item): void {
    const placed = { item, ...rangeOf(item.highlight) };
    for (const bucket of bucketsOf(item.highlight)) addTo(this.buckets, bucket, placed);
  }

  overlapping(highlight: Highlight): Item[] {
    const { from, to } = rangeOf(highlight);
    const near = bucketsOf(highlight).flatMap(
      (bucket) => this.buckets.get(bucket)?.slice(-MAX_NEIGHBOURS) ?? [],
    );
    const items = near.filter((other) => other.from <= to && from <= other.to).map(({ item }) => item);
    return [...new Set(items)].slice(0, MAX_NEIGHBOURS);
  }
}
