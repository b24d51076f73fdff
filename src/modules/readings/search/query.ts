import { asciiDigits } from '../../../common/text/characters.js';
import { findIsbn } from '../../../common/text/isbn.js';
import { termsOf } from '../../../common/text/terms.js';
import {
  HAS_UNSPACED,
  isbnTerm,
  partsOf,
  readableUrl,
  spellingsOf,
  termsOfPart,
  WINDOW,
  withoutArticle,
  WORD,
} from '../../../common/text/words.js';

/** What is asked of a reading's texts. All that is given must hold. */
export interface TextSearch {
  q?: string;
  author?: string;
  /** As 13 digits. */
  isbn?: string;
}

export const asksForText = ({ q, author, isbn }: TextSearch): boolean => (q ?? author ?? isbn) !== undefined;

export interface Term {
  term: string;
  /** Otherwise it need only start a term of the text. */
  whole: boolean;
}

/** What a text has to have. */
export type Need = Term | { all: Need[] } | { any: Need[] };

export interface SearchQuery {
  need: Need;
  phrases: string[];
}

const PHRASE = /(?<![\p{L}\p{N}])["“”„‟]([^"“”„‟]+)["“”„‟]/gu;
/** An ISBN with its label and its spaces, or else whatever lies between two spaces. Initials stay together. */
const CHUNK =
  /(?:isbn(?:-?1[03])?:? ?)?(?:97[89][ -]?)?(?:\d[ -]?){9}[\dx](?!\S)|(?:\p{L}\. (?=\p{L}(?!\p{L})))*\S+/giu;
/** Fewer digits are a year or a volume. */
const ISBN_START = /^97[89]\d{4,10}$/;

/** `whole` asks for whole words, where a search asks only for their starts. */
export function parseQuery(text: string, whole = false): SearchQuery {
  const needs = (text.match(CHUNK) ?? []).flatMap((chunk) => needOfChunk(chunk, whole) ?? []);
  // Beside other words, "&" asks for nothing: it stands for an "and" that a title may do without.
  if (needs.length === 0 && text.includes('&')) needs.push({ term: 'and', whole: true });
  const phrases = Array.from(text.matchAll(PHRASE), ([, phrase = '']) => phrase).filter(
    (phrase) => termsOf(phrase).length > 0,
  );
  return { need: needs.length > 0 ? { all: needs } : { any: [] }, phrases };
}

export function termsIn(need: Need): Term[] {
  return 'term' in need ? [need] : ('all' in need ? need.all : need.any).flatMap(termsIn);
}

/** The terms of the first spelling of each word. */
export function wordsIn(need: Need): string[] {
  if ('term' in need) return [need.term];
  return [...new Set(('all' in need ? need.all : need.any.slice(0, 1)).flatMap(wordsIn))];
}

/** Judges a short text by its terms, as the index judges a whole reading. */
export function isMet(need: Need, terms: string[]): boolean {
  if ('all' in need) return need.all.every((part) => isMet(part, terms));
  if ('any' in need) return need.any.some((part) => isMet(part, terms));
  return terms.some((term) => (need.whole ? term === need.term : term.startsWith(need.term)));
}

function needOfChunk(chunk: string, whole: boolean): Need | undefined {
  const any = [...new Set([chunk, readableUrl(chunk)].flatMap(spellingsOf))].flatMap((spelling): Need[] => {
    // A sign on a word, such as that of 20°C, is optional like the others. An emoji never is.
    const words = spelling
      .match(WORD)
      ?.filter((word, _index, { length }) => length === 1 || /[\p{L}\p{N}\p{Emoji}]/u.test(word));
    return words?.length ? [{ all: words.map((word) => needOfWord(word, whole)) }] : [];
  });
  const digits = findIsbn(chunk) ?? asciiDigits(chunk).replace(/\p{Pd}/gu, '');
  if (ISBN_START.test(digits)) any.push({ term: isbnTerm(digits), whole }, { term: digits, whole });
  return any.length > 0 ? { any } : undefined;
}

/** "Spider-Man" is its parts, or one word without the sign. */
function needOfWord(word: string, whole: boolean): Need {
  const parts = partsOf(word);
  const apart = { all: parts.map((part) => needOfPart(part, whole)) };
  return parts.length > 1 ? { any: [apart, needOfPart(parts.join(''), whole)] } : apart;
}

function needOfPart(part: string, whole: boolean): Need {
  const all = termsOfPart(part, overlapping).map((term) => ({
    term,
    whole: whole && !HAS_UNSPACED.test(term),
  }));
  const bare = withoutArticle(part);
  if (bare === part) return { all };
  // Two letters would start too many words.
  return {
    any: [
      { all },
      { all: termsOfPart(bare, overlapping).map((term) => ({ term, whole: whole || term.length < 3 })) },
    ],
  };
}

/** A longer run without spaces is covered by windows that overlap. */
function overlapping(length: number): number[] {
  const last = Math.max(0, length - WINDOW);
  return Array.from({ length: Math.ceil(last / (WINDOW / 2)) + 1 }, (_, index) =>
    Math.min(last, (index * WINDOW) / 2),
  );
}
