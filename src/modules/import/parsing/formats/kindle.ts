import { type Highlight, HighlightIndex, holds, rangeOf } from '../../highlights/highlight.js';
import { quoted, type Warnings } from '../../warnings.js';
import { lineBreaksIn } from '../encoding.js';
import { type Labels, parseLabels } from './kindle-labels.js';
import { splitBefore, type Table } from './table.js';

const HEADER = ['Book Title', 'Book Author', 'Highlight', 'Note', 'Page', 'Location', 'Highlighted at'];
const SEPARATOR = /^={10}(?=[ \t]*$)/gm;
/** What stands in place of the text once a publisher's limit on clippings is reached. */
const PLACEHOLDER = /^<[^<>=/]{15,200}>$/;
/** The author is in the last brackets, which may hold a pair of their own. */
const AUTHOR = /\(((?:[^()]|\([^()]*\))*)\)$/;
const MAX_AUTHOR_LENGTH = 2000;

interface Clipping extends Pick<Labels, 'kind' | 'added'> {
  line: number;
  highlight: Highlight;
  notes: string[];
}

/** Gives a row for each highlight, with the notes on it, and one for each note that stands alone. */
export function parse(bytes: Buffer, warnings: Warnings): Table {
  const pieces = splitBefore(bytes.toString().replaceAll('\ufeff', '').normalize('NFC'), SEPARATOR);
  const clippings = Array.from(pieces, (piece) => clippingOf(piece, warnings) ?? []).flat();
  const index = new HighlightIndex<Clipping>();
  const kept = new Set<Clipping>();
  const keep = (clipping: Clipping): void => {
    kept.add(clipping);
    index.add(clipping);
  };
  // A highlight that is extended is written again, so the longest go first.
  const highlights = clippings.filter(({ kind }) => kind === 'highlight');
  for (const clipping of highlights.sort((a, b) => b.highlight.text.length - a.highlight.text.length)) {
    const { highlight } = clipping;
    if (!index.overlapping(highlight).some((other) => holds(other.highlight, highlight))) keep(clipping);
  }
  for (const note of clippings.filter(({ kind }) => kind === 'note')) {
    const { text } = note.highlight;
    const owner = ownerOf(note, index.overlapping(note.highlight)) ?? note;
    // A note that is edited is written again, too.
    if (!owner.notes.some((other) => other.includes(text)))
      owner.notes = [...owner.notes.filter((other) => !text.includes(other)), text];
    if (owner !== note) continue;
    note.highlight.text = '';
    keep(note);
  }
  const records = clippings
    .filter((clipping) => kept.has(clipping))
    .map(({ line, highlight: { book, text, page, location }, notes, added }) => ({
      line,
      cells: [...titleAndAuthor(book), text, notes.join('\n\n'), page, location, added],
    }));
  return { header: { line: 0, cells: HEADER }, records };
}

function clippingOf(piece: { text: string; line: number }, warnings: Warnings): Clipping | undefined {
  const content = piece.text.replace(/^={10}/, '').trimStart();
  if (content === '') return undefined;
  const line = piece.line + lineBreaksIn(piece.text.slice(0, -content.length));
  const [book = '', labels = '', ...rest] = content.split(/\r\n?|\n/);
  const { kind, page, location, added } = parseLabels(labels);
  const text = rest.join('\n').trim();
  if (!labels.startsWith('-'))
    warnings.add(
      line,
      null,
      `${quoted(book)} was left out. A clipping has a title, and then a line that starts with "-".`,
    );
  else if (PLACEHOLDER.test(text))
    warnings.add(line, null, `${quoted(text)} was left out. The Kindle wrote it in place of the highlight.`);
  else if (text !== '' && kind !== 'bookmark')
    return { line, kind, added, notes: [], highlight: { book: book.trim(), page, location, text } };
  return undefined;
}

/** A note is at the location where its highlight ends. Among equals, it belongs to the nearest in the file. */
function ownerOf(note: Clipping, candidates: Clipping[]): Clipping | undefined {
  const endsThere = ({ highlight }: Clipping): number =>
    Number(rangeOf(highlight).to === rangeOf(note.highlight).to);
  const distance = ({ line }: Clipping): number => Math.abs(line - note.line);
  return candidates.sort((a, b) => endsThere(b) - endsThere(a) || distance(a) - distance(b))[0];
}

function titleAndAuthor(heading: string): [string, string] {
  const [brackets = '', author = ''] = AUTHOR.exec(heading.slice(-MAX_AUTHOR_LENGTH)) ?? [];
  const title = heading.slice(0, heading.length - brackets.length).trim();
  return title === '' ? [heading, ''] : [title, author];
}
