import { oneLine } from '../../../common/text/characters.js';
import { plainText } from '../../../common/text/markup.js';
import type { StoredReading } from '../../readings/reading.js';

/** What is exported, each with the attributes that may hold it: the three formats name some differently. */
const DETAILS = {
  citationKey: ['citationKey'],
  year: ['year'],
  pages: ['pages'],
  publisher: ['publisher'],
  series: ['series'],
  journal: ['journal'],
  doi: ['doi'],
  volume: ['volume'],
  issue: ['issue'],
  pageRange: ['pageRange'],
  booktitle: ['booktitle', 'BT'],
  edition: ['edition', 'ET'],
  address: ['address', 'location', 'CY', 'publisher-place'],
  issn: ['issn', 'ISSN'],
  language: ['language', 'LA'],
  school: ['school'],
  institution: ['institution'],
};

/** A book as the reference formats need it. A text is empty if the book lacks it. */
export interface Reference extends Record<keyof typeof DETAILS, string> {
  entryType: string;
  title: string;
  authors: string[];
  editors: string[];
  isbn: string;
  url: string;
  keywords: string[];
  /** The only text that may have several lines. */
  abstract: string;
}

/** Attributes are any JSON, so a value of another shape counts as absent. */
function linesOf(value: unknown): string[] {
  if (typeof value !== 'string' && typeof value !== 'number') return [];
  return String(value)
    .split(/\r\n?|\n/)
    .map((line) => oneLine(line.replace(/[\p{Cc}\p{Noncharacter_Code_Point}]/gu, ' ')));
}

const textOf = (value: unknown): string => oneLine(linesOf(value).join(' '));
const listOf = (value: unknown): string[] =>
  (Array.isArray(value) ? value.map(textOf) : linesOf(value)).filter(Boolean);

export function referenceOf(
  reading: Pick<StoredReading, 'title' | 'authors' | 'isbn' | 'url' | 'attributes'>,
): Reference {
  const attributes = reading.attributes.parse();
  const details = Object.fromEntries(
    Object.entries(DETAILS).map(([name, keys]) => [
      name,
      keys.map((key) => textOf(attributes[key])).find(Boolean) ?? '',
    ]),
  ) as Record<keyof typeof DETAILS, string>;
  const authors = listOf(reading.authors);
  const editorLists = [attributes.editor, attributes.ED, attributes.A2, attributes.A3].map(listOf);
  // An import makes the editors the authors of a book that has no others.
  const hasOnlyEditors =
    authors.length > 0 && editorLists.some((names) => names.join('\n') === authors.join('\n'));
  const written = textOf(attributes.entryType).toLowerCase();
  const isType = /^(?!comment|string|preamble)[a-z]+$/.test(written);
  return {
    ...details,
    entryType: isType ? written : details.journal ? 'article' : 'book',
    title: textOf(reading.title),
    authors: hasOnlyEditors ? [] : authors,
    editors: hasOnlyEditors ? authors : (editorLists.slice(0, 3).find((names) => names.length > 0) ?? []),
    isbn: reading.isbn ?? '',
    url: reading.url ?? '',
    keywords: listOf(attributes.keywords),
    abstract: linesOf(attributes.abstract).join('\n').trim(),
  };
}

/** Programs read tags and entities in RIS and CSL. Text that has none stays as it is, for those that do not. */
export const asMarkup = (text: string): string =>
  plainText(text) === text ? text : text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
