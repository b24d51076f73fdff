/* eslint-disable no-control-regex -- Binary files start with control characters. */
import { SUPPORTED_FORMATS, unreadable } from '../errors.js';

/** Each pattern is for the start of the file, decoded as Latin-1. */
const UNSUPPORTED_FILES: [start: RegExp, name: string, advice?: string][] = [
  [/^\xd0\xcf\x11\xe0/, 'an xls file', 'Save it as xlsx or CSV.'],
  [
    /^PK[^]{28}mimetypeapplication\/vnd\.oasis\.opendocument\.spreadsheet/,
    'an ods file',
    'Save it as xlsx or CSV.',
  ],
  [/^%PDF/, 'a PDF file'],
  [/^\x1f\x8b/, 'a gzip file', 'Unpack it first.'],
  [
    /^\s*PMID- *\d/,
    "PubMed's nbib format",
    'Open it in a reference manager, such as Zotero, and export RIS or BibTeX.',
  ],
  [
    /^\s*(?:FN .*[\r\n]+VR \d|PT [A-Z][\r\n]+[A-Z]{2} )/,
    "Web of Science's plain text",
    'Export RIS or BibTeX instead.',
  ],
  [/^PT\tAU\t/, "Web of Science's tab-delimited text", 'Export RIS or BibTeX instead.'],
  [/^\s*%0 \w/, "EndNote's tagged format (enw)", 'Export RIS or BibTeX instead.'],
  [/^(?:<\?xml[^>]*>)?\s*<xml>\s*<records>/, "EndNote's XML", 'Export RIS or BibTeX instead.'],
];

/** Refuses a file of a format that people often try, with its name and what to send in its place. */
export function refuseUnsupported(bytes: Buffer): void {
  const text = bytes.toString('latin1', 0, 500);
  const [, name, advice] = UNSUPPORTED_FILES.find(([start]) => start.test(text)) ?? [];
  if (name) throw unreadable([`This is ${name}.`, advice, SUPPORTED_FORMATS].filter(Boolean).join(' '));
}
