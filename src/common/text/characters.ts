const DIGIT = /\p{Nd}/u;

export const isAscii = (text: string): boolean => !/[\x80-\uffff]/.test(text);

/** Digits of any script as 0 to 9. Unicode lists each script's in order, from its zero. */
export function asciiDigits(text: string): string {
  return text.replace(/[^\P{Nd}0-9]/gu, (digit) => {
    const code = digit.codePointAt(0) ?? 0;
    let zero = code;
    while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
    return String((code - zero) % 10);
  });
}

/** The longest start of the text that fits in that many bytes of UTF-8. */
export function cutToBytes(text: string, bytes: number): string {
  if (text.length * 3 <= bytes) return text;
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}

/**
 * A name in lower case, without invisible characters or extra spaces. Joiners stay, since they shape emoji and
 * Persian.
 */
export function asItLooks(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\u00ad\u180e\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

export const isVisible = (text: string): boolean =>
  /[^\p{Z}\p{C}\p{Default_Ignorable_Code_Point}\u2800]|[\p{Co}\p{Cn}]/u.test(text);

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
