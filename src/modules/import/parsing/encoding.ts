import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { Problem } from '../../../common/problems/problem.js';
import { unreadable } from '../errors.js';
import type { Warnings } from '../warnings.js';

const BYTE_ORDER_MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' };
const CHARSET_HINT =
  'Save it as UTF-8, or name its encoding, as in "Content-Type: text/csv; charset=windows-1251".';

/**
 * Converts the file to UTF-8 without a byte-order mark. The encoding comes from that mark, else from the
 * declared charset, else from a guess.
 */
export function toUtf8(file: Buffer, charset: string | undefined, warnings: Warnings): Buffer {
  const start = file.toString('hex', 0, 4);
  const hasUtf8Bom = start.startsWith('efbbbf');
  const bytes = hasUtf8Bom ? file.subarray(3) : file;
  const encoding = hasUtf8Bom
    ? undefined
    : (Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1] ??
      unmarkedUtf16(bytes) ??
      declaredCharset(charset) ??
      embeddedCharset(bytes));
  if (encoding) return Buffer.from(iconv.decode(bytes, encoding));
  return isUtf8(bytes) ? bytes : repair(bytes, warnings);
}

/** A declared UTF-8 is ignored, because clients add "charset=utf-8" to any text. */
function declaredCharset(charset: string | undefined): string | undefined {
  if (charset === undefined || /^(utf-?8|us-ascii)$/.test(charset)) return undefined;
  // Browsers, too, read Latin-1 as its Windows superset.
  if (/^(iso-8859-1|latin-?1)$/.test(charset)) return 'windows-1252';
  if (iconv.encodingExists(charset)) return charset;
  throw new Problem('unsupported-media-type', `The charset is not known. ${CHARSET_HINT}`);
}

/** Bookmark pages and JabRef files name their encoding. It is ignored if the file was saved as UTF-8 since. */
function embeddedCharset(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 1024).toLowerCase();
  const name = /(?:<meta[^>]*charset=["']?|^% ?encoding: ?)([\w-]+)/m.exec(start)?.[1];
  return name && iconv.encodingExists(name) && !name.startsWith('utf') && !isUtf8(bytes)
    ? declaredCharset(name)
    : undefined;
}

function unmarkedUtf16([a, b, c, d]: Buffer): string | undefined {
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  return a === 0 && b && c === 0 && d ? 'utf-16be' : undefined;
}

// These patterns run over the bytes, read as Latin-1.
const UTF8_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** In Western text, accented letters stand alone or in pairs. Whole words of them are another script. */
const OTHER_SCRIPT = /[\x80-\xff]{4,}/g;
/** A symbol inside a word, such as the ³ in "Stanis³aw", suggests a letter of another code page. */
const MISREAD_LETTER =
  /[\x81\x8d\x8f\x90\x9d]|[a-z][\x80\x82\x83\x86-\x89\x8e\xa1-\xa8\xac\xaf\xb1-\xb3\xb5\xb6\xb8\xb9\xbc-\xbf\xd7\xf7][a-z\x80-\xff]/i;
const SAMPLE_BYTES = 2_000_000;

/** Converts invalid UTF-8, which is either UTF-8 with a few stray bytes or text in a Windows code page. */
function repair(bytes: Buffer, warnings: Warnings): Buffer {
  const text = bytes.toString('latin1');
  const from = text.search(/[\x80-\xff]/);
  const sample = text.slice(from, from + SAMPLE_BYTES);
  const found = sample.match(UTF8_OR_STRAY) ?? [];
  const strays = found.filter(({ length }) => length === 1).length;
  if (strays <= found.length - strays) return repairStrays(text, warnings);

  if ((sample.match(OTHER_SCRIPT) ?? []).join('').length > strays / 2) {
    throw unreadable(`The text is neither UTF-8 nor Western European. ${CHARSET_HINT}`, lineAt(text, from));
  }
  const doubtful = text.search(MISREAD_LETTER);
  if (doubtful >= 0) {
    warnings.add(
      lineAt(text, doubtful),
      null,
      `The file was read as Windows-1252, which looks wrong here. ${CHARSET_HINT}`,
    );
  }
  return Buffer.from(iconv.decode(bytes, 'windows-1252'));
}

function repairStrays(text: string, warnings: Warnings): Buffer {
  const asUtf8 = Array.from({ length: 256 }, (_, byte) =>
    Buffer.from(iconv.decode(Buffer.of(byte), 'windows-1252')),
  );
  const repaired = Buffer.allocUnsafe(text.length * 3);
  let length = 0;
  let copied = 0;
  for (const { 0: match, index } of text.matchAll(UTF8_OR_STRAY)) {
    if (match.length > 1) continue;
    if (copied === 0)
      warnings.add(
        lineAt(text, index),
        null,
        'Bytes that are not UTF-8, first met here, were read as Windows-1252.',
      );
    length += repaired.write(text.slice(copied, index), length, 'latin1');
    length += asUtf8[match.charCodeAt(0)]?.copy(repaired, length) ?? 0;
    copied = index + 1;
  }
  return repaired.subarray(0, length + repaired.write(text.slice(copied), length, 'latin1'));
}

function lineAt(text: string, index: number): number {
  return lineBreaksIn(text.slice(0, index)) + 1;
}

export function lineBreaksIn(text: string): number {
  const lineBreak = /\r\n?|\n/g;
  let count = 0;
  while (lineBreak.test(text)) count++;
  return count;
}
