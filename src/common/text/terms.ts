import { isbnTerm, partsOf, readableUrl, spellingsOf, termsOfPart, withoutArticle, WORD } from './words.js';

// What this file returns is stored, and a released migration depends on it. `documents.ts` adds to it.

/** Bounds the terms of a word that is a long chain of parts. */
const MAX_JOINED_ENDINGS = 6;

export interface Searchable {
  title: string | null;
  authors: string[];
  isbn: string | null;
  url: string | null;
  notes: string | null;
}

/** The texts in which a reading is searched. A phrase never spans two. */
export function textsOf({ title, authors, url, notes }: Omit<Searchable, 'isbn'>): string[] {
  return [title, ...authors, url && readableUrl(url), notes].filter((text) => text !== null);
}

/** Everything that a reading's terms are computed from. */
export interface Indexed {
  text: string;
  isbn: string | null;
}

export const indexedOf = (reading: Searchable): Indexed => ({
  text: textsOf(reading).join('\n'),
  isbn: reading.isbn,
});

export function termsOfIndexed({ text, isbn }: Indexed): string[] {
  const terms = termsOf(text);
  if (isbn !== null) terms.push(isbnTerm(isbn));
  return terms;
}

export const termsOfReading = (reading: Searchable): string[] => termsOfIndexed(indexedOf(reading));

const everywhere = (length: number): Iterable<number> => Array(length).keys();

/** A text's search terms, maybe with repeats. */
export function termsOf(text: string): string[] {
  // Most titles need none of the rules below.
  if (!/[^a-zA-Z\d \n]/.test(text) && (text.length <= 200 || !/\b\w{201}/.test(text)))
    return text.toLowerCase().match(/\w+/g) ?? [];
  const terms = new Set<string>();
  for (const spelling of spellingsOf(text)) {
    if (spelling.includes('&')) terms.add('and');
    // Korean is written with and without its spaces.
    for (const word of spelling.replace(/(?<=[가-힣]) +(?=[가-힣])/g, '').match(WORD) ?? []) {
      if (/^[a-z\d]{1,200}$/.test(word)) terms.add(word);
      else
        for (const form of formsOf(word)) for (const term of termsOfPart(form, everywhere)) terms.add(term);
    }
  }
  return [...terms];
}

/** "Jack-o'-lantern" is found by each of its parts, and by each of its endings without the signs. */
function formsOf(word: string): Set<string> {
  const parts = partsOf(word);
  const joined = parts.slice(0, MAX_JOINED_ENDINGS).map((_part, from) => parts.slice(from).join(''));
  return new Set(
    [...parts, ...joined].flatMap((form) => [form, withoutArticle(form), form.replace(/[+#]+$/, '')]),
  );
}
