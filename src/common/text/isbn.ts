import { isISBN } from 'class-validator';
import { asciiDigits } from './characters.js';

/** The 13 digits of an ISBN-10 or ISBN-13, or undefined if the text is neither. */
export function toIsbn13(text: string): string | undefined {
  // Text copied from a web page or a word processor has other dashes and spaces, and invisible marks.
  const digits = text.replace(/[\p{Pd}\p{Zs}\p{Cf}−⁃]/gu, '').toUpperCase();
  if (isISBN(digits, 13)) return /^97[89]\d{10}$/.test(digits) ? digits : undefined;
  if (digits.length !== 10 || !isISBN(digits, 10)) return undefined;
  const stem = `978${digits.slice(0, 9)}`;
  const sum = Array.from(stem).reduce(
    (total, digit, index) => total + Number(digit) * (index % 2 ? 3 : 1),
    0,
  );
  return `${stem}${(10 - (sum % 10)) % 10}`;
}

/** Without the label, brackets and spreadsheet marks that surround an ISBN. */
export function bareIsbn(text: string): string {
  return asciiDigits(text.slice(0, 500).normalize('NFKC'))
    .replace(/[[\]'\p{Cf}]|isbn(\p{Pd}?1[03](?!\d{8}[\dx]$))?:?|\.0+$/giu, '')
    .trim();
}

/** The first valid one. A lost leading zero is not put back, since one number in eleven would pass by chance. */
export function findIsbn(written: string): string | undefined {
  if (/^\d{13}$/.test(written)) return toIsbn13(written);
  const text = bareIsbn(written);
  // Written as a number, with thousands marks or an exponent, it counts only if all 13 digits are there.
  const number = text.replace(/^9[\d.,]{13,16}(E\+?12)?$/i, (found) => found.replace(/[.,]|E.*/gi, ''));
  for (const spelling of [number, ...text.split(/[,;:|(]|\.$/), ...text.split(/[\s,;:|]+/)]) {
    const isbn = toIsbn13(spelling);
    if (isbn) return isbn;
  }
  return undefined;
}
