import anyAscii from 'any-ascii';
import { isAscii } from './characters.js';

// What this file returns is stored, in search terms and in the ids that imports derive. It must not change.

/**
 * Marks that people leave out when they type: Latin, Greek and Cyrillic accents, Hebrew, Arabic and Syriac
 * vowel points, variation selectors. Indic vowel signs and Japanese voicing marks make other letters, and stay.
 */
const OPTIONAL_MARK =
  /(?=\p{M})[\u02ff-\u08ff\u1aaf-\u1aff\u1dbf-\u1dff\u20cf-\u20ff\ufdff-\ufe2f\u{e00ff}-\u{e01ef}]/gu;
/** Soft hyphens, joiners, the Arabic stretching stroke and the ʻokina; the zero-width space parts words, and stays. */
const INVISIBLE = /(?!\u200b)[\p{Cf}\u0640\u02b9-\u02bf]/gu;
/** Letters such as ø, ł, ß and æ, whose accent is no separate mark. */
const SPECIAL_LATIN = /(?![a-z])\p{Script=Latin}/gu;
const OTHER_FORMS: Record<string, string> = { ς: 'σ', ٱ: 'ا', ґ: 'г' };

/** Text as someone would type it in a search: lower case, without accents. */
export function fold(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(OPTIONAL_MARK, '')
    .replace(INVISIBLE, '')
    .replace(SPECIAL_LATIN, (letter) => anyAscii(letter).toLowerCase())
    .replace(/[ςٱґ]/g, (letter) => OTHER_FORMS[letter] ?? letter)
    .normalize('NFC');
}
