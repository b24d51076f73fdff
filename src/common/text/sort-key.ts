import { asciiDigits, asItLooks, cutToBytes, isAscii } from './characters.js';
import { LETTERS_IN_ORDER, SAME_AS } from './letter-order.js';

// What this file returns is stored: a change to it needs a migration.

/** Goes into the checksum of a cursor that holds a key, so that a cursor with a key of an older format is refused. */
export const KEY_FORMAT = 2;

/** Sorts after every key. */
export const LAST_CHARACTER = '\u{10ffff}';

/** Under MySQL's default `max_sort_length`, so that a sort and an index always agree. */
export const SORT_KEY_BYTES = 1000;

/** Sorts before every key, so two keys can be joined by it. */
const SEPARATOR = '!';
/** Before a character that the table lacks, such as a Chinese one. These keep their Unicode order, last. */
const UNLISTED = '\u{10fffe}';
const LEADING_SIGNS = /^[^\p{L}\p{N}]+(?=[\p{L}\p{N}])/u;
/** Thai and Lao write these vowels before the consonant that they follow in a dictionary. */
const PREPOSED_VOWEL = /([เ-ไເ-ໄ])([ก-ฮກ-ຮ])/g;

const NUMBER_OR_CHARACTER = /(\d{1,254})|./suy;

const { weights, numberMark } = weighLetters();
/** By character code. Digits have no entry, since they are weighed as whole numbers. */
const ASCII_WEIGHTS = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).map((character) =>
  /\d/.test(character) ? undefined : weightOf(character),
);

/**
 * Compared byte by byte, these keys give the order of `Intl.Collator` with `numeric` and base sensitivity,
 * without leading signs. The collator itself gives no keys, and changes with Node.js.
 */
export function sortKey(text: string): string {
  const unsigned = text.replace(LEADING_SIGNS, '');
  const plain = isAscii(unsigned)
    ? unsigned
    : asciiDigits(unsigned.normalize('NFC').replace(PREPOSED_VOWEL, '$2$1'));
  // The key is collected as character codes, which is much quicker than appending to a string.
  const key: number[] = [];
  for (let at = 0; at < plain.length && key.length <= SORT_KEY_BYTES;) {
    let weight = ASCII_WEIGHTS[plain.charCodeAt(at)];
    if (weight !== undefined) at++;
    else {
      NUMBER_OR_CHARACTER.lastIndex = at;
      const [part = '', digits] = NUMBER_OR_CHARACTER.exec(plain) ?? [];
      weight = digits === undefined ? weightOf(part) : weightOfNumber(digits);
      at += part.length;
    }
    for (let index = 0; index < weight.length; index++) key.push(weight.charCodeAt(index));
  }
  return cutToBytes(String.fromCharCode(...key), SORT_KEY_BYTES);
}

/** Readings without a title come last. */
export const titleKeyOf = (title: string | null): string => sortKey(title ?? '') || LAST_CHARACTER;

/** By the family name, which is before the comma or else the last word, and then by the title's key. */
export function authorKeyOf(author = '', titleKey: string): string {
  const [beforeComma = '', afterComma] = author.trim().split(',', 2);
  const family = afterComma === undefined ? beforeComma.split(/\s/).pop() : beforeComma.trim();
  return cutToBytes(titleKeyOf(family ?? '') + SEPARATOR + titleKey, SORT_KEY_BYTES);
}

/** Names that look the same have the same key, so the index that sorts folders also finds duplicate names. */
export const nameKeyOf = (name: string): string => sortKey(asItLooks(name));

function weightOfNumber(digits: string): string {
  const number = digits.replace(/^0+(?=.)/, '');
  return numberMark + String.fromCharCode(0x30 + number.length) + number;
}

function weightOf(character: string): string {
  const weight = weights.get(character);
  if (weight !== undefined) return weight;
  const parts = character.normalize('NFKD');
  return parts === character ? UNLISTED + character : Array.from(parts, weightOf).join('');
}

/** The commonest characters take one byte. Those between two of them share a byte, and add their place. */
function weighLetters(): { weights: Map<string, string>; numberMark: string } {
  const weights = new Map<string, string>();
  let numberMark = '';
  let lead = 0x23;
  let place = 0;
  const ownByte = (): string => {
    place = 0;
    return String.fromCharCode((lead += 2) - 1);
  };
  for (const letter of LETTERS_IN_ORDER) {
    if (letter === '0') numberMark = ownByte();
    if (/[ a-z]/i.test(letter)) weights.set(letter, ownByte());
    else if (weights.has('Z')) weights.set(letter, String.fromCharCode(0x80 + place++));
    else weights.set(letter, String.fromCharCode(lead, 0x30 + place++));
  }
  for (const [spelling, characters] of SAME_AS) {
    const weight = Array.from(spelling, (letter) => weights.get(letter)).join('');
    for (const character of characters) weights.set(character, weight);
  }
  return { weights, numberMark };
}
