import { fold } from './fold.js';

const MAX_TYPOS = 3;
const CHARACTERS_PER_TYPO = 15;
/** "Part II" and "Volume 2" differ from their neighbours by one character, which is no typo. */
const NUMBERS = /\d+|\b(?:[ivx]+|[b-d])\b/g;

const wordsOf = (title: string): string =>
  fold(title)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

/** Whether two titles differ only by a few typos. */
export function areNearlyEqual(first: string, second: string): boolean {
  const [a, b] = [wordsOf(first), wordsOf(second)];
  if (a === '' || b === '' || String(a.match(NUMBERS)) !== String(b.match(NUMBERS))) return false;
  const length = Math.min(a.length, b.length);
  return isWithin(a, b, length < 4 ? 0 : Math.min(MAX_TYPOS, Math.ceil(length / CHARACTERS_PER_TYPO)));
}

/** A typo is a letter that is wrong, missing or extra, or two that are swapped. */
function isWithin(a: string, b: string, typos: number): boolean {
  if (a === b) return true;
  if (typos === 0 || Math.abs(a.length - b.length) > typos) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const after = (inA: number, inB: number): boolean =>
    isWithin(a.slice(at + inA), b.slice(at + inB), typos - 1);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at];
  return after(1, 1) || after(1, 0) || after(0, 1) || (isSwap && after(2, 2));
}
