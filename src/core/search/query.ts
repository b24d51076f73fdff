import { asciiDigits } from '../../common/text/characters.js';
import { findIsbn } from '../../common/text/isbn.js';
import { termsOf } from '../../common/text/terms.js';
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
} from '../../common/text/words.js';

export interface Term {
  term: string;
  /** True for an exact match, and false for a prefix. */
  whole: boolean;
}

/** A boolean expression over terms. */
export type Expression = Term | { all: Expression[] } | { any: Expression[] };

export interface SearchQuery {
  expression: Expression;
  phrases: string[];
}

const PHRASE = /(?<![\p{L}\p{N}])["“”„‟]([^"“”„‟]+)["“”„‟]/gu;
/** An ISBN with its label and its spaces, or else whatever lies between two spaces. Initials stay together. */
const CHUNK =
  /(?:isbn(?:-?1[03])?:? ?)?(?:97[89][ -]?)?(?:\d[ -]?){9}[\dx](?!\S)|(?:\p{L}\. (?=\p{L}(?!\p{L})))*\S+/giu;
/** Fewer digits are a year or a volume. */
const ISBN_START = /^97[89]\d{4,10}$/;

/** A search matches the starts of words. With `whole`, it matches whole words only. */
export function parseQuery(text: string, whole = false): SearchQuery {
  const expressions = (text.match(CHUNK) ?? []).flatMap((chunk) => parseChunk(chunk, whole) ?? []);
  // Beside other words "&" is ignored, since a title may leave out the "and" that it stands for.
  if (expressions.length === 0 && text.includes('&')) expressions.push({ term: 'and', whole: true });
  const phrases = Array.from(text.matchAll(PHRASE), ([, phrase = '']) => phrase).filter(
    (phrase) => termsOf(phrase).length > 0,
  );
  return { expression: expressions.length > 0 ? { all: expressions } : { any: [] }, phrases };
}

export function termsIn(expression: Expression): Term[] {
  return 'term' in expression
    ? [expression]
    : ('all' in expression ? expression.all : expression.any).flatMap(termsIn);
}

/** The terms of the first spelling of each word. */
export function wordsIn(expression: Expression): string[] {
  if ('term' in expression) return [expression.term];
  return [...new Set(('all' in expression ? expression.all : expression.any.slice(0, 1)).flatMap(wordsIn))];
}

/** Evaluates the expression for one text in memory, as the index does for whole documents. */
export function matchesTerms(expression: Expression, terms: string[]): boolean {
  if ('all' in expression) return expression.all.every((part) => matchesTerms(part, terms));
  if ('any' in expression) return expression.any.some((part) => matchesTerms(part, terms));
  return terms.some((term) =>
    expression.whole ? term === expression.term : term.startsWith(expression.term),
  );
}

function parseChunk(chunk: string, whole: boolean): Expression | undefined {
  const any = [...new Set([chunk, readableUrl(chunk)].flatMap(spellingsOf))].flatMap(
    (spelling): Expression[] => {
      // A sign on a word, such as that of 20°C, is optional like the others. An emoji never is.
      const words = spelling
        .match(WORD)
        ?.filter((word, _index, { length }) => length === 1 || /[\p{L}\p{N}\p{Emoji}]/u.test(word));
      return words?.length ? [{ all: words.map((word) => parseWord(word, whole)) }] : [];
    },
  );
  const digits = findIsbn(chunk) ?? asciiDigits(chunk).replace(/\p{Pd}/gu, '');
  if (ISBN_START.test(digits)) any.push({ term: isbnTerm(digits), whole }, { term: digits, whole });
  return any.length > 0 ? { any } : undefined;
}

/** "Spider-Man" matches "spider" with "man", or "spiderman". */
function parseWord(word: string, whole: boolean): Expression {
  const parts = partsOf(word);
  const apart = { all: parts.map((part) => parsePart(part, whole)) };
  return parts.length > 1 ? { any: [apart, parsePart(parts.join(''), whole)] } : apart;
}

function parsePart(part: string, whole: boolean): Expression {
  const all = termsOfPart(part, overlapping).map((term) => ({
    term,
    whole: whole && !HAS_UNSPACED.test(term),
  }));
  const bare = withoutArticle(part);
  if (bare === part) return { all };
  // A prefix of two letters would match too many words, so it has to match exactly.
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
