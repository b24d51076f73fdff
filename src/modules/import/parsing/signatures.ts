/** For each kind of text that is no table: what gives it away, and what starts one of its readings. */
export const MARKS = {
  bookmarks: {
    sign: /^\s*<(?:!|\?xml|html|head|meta|title|h1|dl)/i,
    reading: /<a\s[^<>]{0,100}?href=["']?http/gi,
  },
  ris: { sign: /^[ \t]*TY {1,2}- /m, reading: /^[ \t]*TY {1,2}- /gm },
  bibtex: {
    sign: /^[ \t]*@[a-z]+[ \t]*[{(]/im,
    reading: /^[ \t]*@(?!string|comment|preamble)[a-z]+[ \t]*[{(]/gim,
  },
};

export type DocumentKind = keyof typeof MARKS | 'xlsx';

export const isZip = (file: Buffer): boolean => file.toString('hex', 0, 4) === '504b0304';

/** The earliest sign in the start of a file, which is read as Latin-1. */
export function markIn(start: string): { kind: keyof typeof MARKS; at: number } | undefined {
  const found = Object.entries(MARKS).map(([kind, { sign }]) => ({
    kind: kind as keyof typeof MARKS,
    at: start.replace(/^\xef\xbb\xbf/, '   ').search(sign),
  }));
  return found.filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at)[0];
}
