import { domainToUnicode } from 'node:url';
import { asciiDigits, cutToBytes, isAscii } from './characters.js';
import { fold } from './fold.js';

// The tokenizer, for both the index and a search. Stored terms depend on it, so a change needs a migration that
// indexes every reading again.

export const TERM_KEY_BYTES = 255;
/** Leaves room for the character that ends a range of prefixes. */
const TERM_BYTES = TERM_KEY_BYTES - 4;
/** In a script without spaces a word may start anywhere, so each character starts a term of this length. */
export const WINDOW = 8;

const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー〆]`;
export const HAS_UNSPACED = new RegExp(UNSPACED, 'u');
const UNSPACED_RUN = new RegExp(`(${UNSPACED}+)`, 'u');

const LETTERS = String.raw`[\p{L}\p{N}][\p{L}\p{N}\p{M}]*`;
const INNER_SIGNS = String.raw`[\p{Pd}\p{Pc}.,&'"’‘\x60·・‧٬٫׳״−]{1,2}`;
/** As in C++, C# and Google+, but not in 2+2. */
const SUFFIX = String.raw`\+\+|[+#](?![\p{L}\p{N}])|(?<=(?<![\p{L}\p{N}])\p{L})#`;
const SYMBOL = String.raw`\p{Regional_Indicator}{2}|(?![©®\p{ASCII}])[\p{So}\p{Sm}\p{Sc}]`;
const INITIALS = String.raw`\p{L}(?:\. ?\p{L}(?![\p{L}\p{N}\p{M}]))+`;

/** A word with the signs inside it, or a symbol. */
export const WORD = new RegExp(
  `(?:${INITIALS}|${LETTERS})(?:${INNER_SIGNS}${LETTERS})*(?:${SUFFIX})?|${SYMBOL}`,
  'gu',
);
const PART = new RegExp(`${LETTERS}(?:\\+\\+$|[+#]$)?`, 'gu');

const SAME_LETTER: Record<string, string> = {
  ک: 'ك',
  ڪ: 'ك',
  ی: 'ي',
  ى: 'ي',
  ې: 'ي',
  ة: 'ه',
  ە: 'ه',
  ہ: 'ه',
  ھ: 'ه',
  ۃ: 'ه',
};
const SPELT_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };
/** The article, alone or after a conjunction or a preposition, in Arabic and in Hebrew. */
const ARTICLE = /^(?:[وف]?(?:[بك]?ال|لل)|ו?[בכלמש]?ה)(?=..)/u;

/**
 * The normalised spellings of a text: lower case, with one form for letters that keyboards differ on. A text with a
 * letter such as `ö` gets a second spelling with `oe`.
 */
export function spellingsOf(text: string): string[] {
  if (isAscii(text)) return [text.toLowerCase()];
  const marked = text
    .normalize('NFC')
    .toLowerCase()
    .replace(/[´\u200c]/g, "'")
    .replaceAll('♯', '#');
  const speltOut = marked.replace(/[äöüøå]/g, (letter) => SPELT_OUT[letter] ?? letter);
  return [...new Set([marked, speltOut])].map((spelling) =>
    asciiDigits(fold(spelling))
      .replace(/[کڪیىېةەہھۃ]/g, (letter) => SAME_LETTER[letter] ?? letter)
      .replace(/[ァ-ヶヽヾ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60)),
  );
}

/** The runs of letters and digits in a word. A symbol is its own. */
export const partsOf = (word: string): string[] => word.match(PART) ?? [word];

export const withoutArticle = (part: string): string => part.replace(ARTICLE, '');

/** A part's terms: itself, or in a script without spaces the windows at the places that `starts` gives. */
export function termsOfPart(part: string, starts: (length: number) => Iterable<number>): string[] {
  if (!HAS_UNSPACED.test(part)) return [cutToBytes(part, TERM_BYTES)];
  // Splitting at a captured pattern puts its matches at the odd places.
  return part.split(UNSPACED_RUN).flatMap((run, index) => {
    if (index % 2 === 0) return run === '' ? [] : cutToBytes(run, TERM_BYTES);
    const characters = Array.from(run);
    return Array.from(starts(characters.length), (start) => characters.slice(start, start + WINDOW).join(''));
  });
}

/** What is worth finding a URL by: its site and its path, as people read them. */
export function readableUrl(url: string): string {
  const rest = url.replace(/^(https?:\/\/)?(www\.)?/i, '');
  return rest
    .replace(/xn--[a-z\d-]+/gi, (label) => domainToUnicode(label) || label)
    .replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

/** The "#" keeps ISBNs apart from words, so that a search for a short number does not find every book. */
export const isbnTerm = (digits: string): string => `#${digits}`;
