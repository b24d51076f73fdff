import { READWISE } from './highlights.js';
import { PLAIN, PLAIN_VARIANTS, TITLE_COLUMNS } from './plain.js';
import { SERVICES } from './services.js';
import type { Source } from './source.js';

/** The first source that fits wins. */
const SOURCES = [...SERVICES, READWISE, ...PLAIN_VARIANTS];

export function detectSource(keys: string[]): Source {
  const fits = ({ signs, title }: Source): boolean =>
    title.some((key) => keys.includes(key)) && signs.some((sign) => sign.every((key) => keys.includes(key)));
  return SOURCES.find(fits) ?? PLAIN;
}

/** The score of a header with an ISBN column and no title column, which any with a title beats. */
export const ISBN_ONLY = 0.5;

/** How much a row looks like a header: 0 without a title or ISBN column, and more for each column that is read. */
export function headerScore(keys: string[], isFirstRow: boolean): number {
  if (!PLAIN.title.some((key) => keys.includes(key)))
    return keys.some((key) => Object.hasOwn(PLAIN.isbn, key)) ? ISBN_ONLY : 0;
  const { url = [], added, isbn, authors, notes, folders, attributes = {} } = detectSource(keys);
  const named = [isbn, authors, notes, folders, ...Object.values(attributes)].flatMap(Object.keys);
  const others = [...url, ...added, ...named].filter((key) => keys.includes(key)).length;
  if (TITLE_COLUMNS.some((key) => keys.includes(key))) return 1000 + others;
  return others > 0 || isFirstRow ? 1 + others : 0;
}
