import { by } from '../../../common/text/cell-lists.js';
import { namesByComma } from '../mapping/author-names.js';
import { PLAIN, TITLE_COLUMNS } from './plain.js';
import { SERVICES } from './services.js';
import { columns, each, type Format, type Source, topLevel } from './source.js';

// The mapping rules under which the import records without a `reader` key were written. An import applies
// them too, to find those readings and to tell a change of rules from a change at the source. Do not change
// them: they must reproduce the stored fingerprints.

const typedNames = by(/[;|]|\s&\s/);
const list = (cell: string): string[] => by(/[;|\n]/.test(cell) ? /[;|\n]/ : ',')(cell);

function legacyAuthors(cell: string): string[] {
  const [names, parts] = [typedNames(cell), namesByComma(cell)];
  return names.length === 1 && parts.every((name) => /\S\s+\S+[^\s.]\s*$/.test(name.slice(0, 300)))
    ? parts
    : names;
}

const LEGACY_PLAIN: Source = {
  format: 'plain',
  signs: [[]],
  freeForm: true,
  title: TITLE_COLUMNS,
  url: ['url', 'link'],
  kind: ['kind'],
  added: ['dateadded', 'added', 'addedon', 'addedat', 'createdat', 'created'],
  isbn: columns('isbn13 isbn isbn10'),
  authors: {
    ...each('author authorname primaryauthor writer autor auteur autore', typedNames),
    authors: legacyAuthors,
  },
  notes: columns('notes note review myreview comments comment'),
  folders: {
    ...each('folders folder', (cell) => list(cell).map(by('/'))),
    ...each(
      'shelves shelf bookshelves bookshelf tags tag collections collection status readstatus readingstatus',
      topLevel(list),
    ),
  },
  variants: {
    series: ['series'],
    number: ['volume', 'vol', 'part', 'issue'],
    edition: ['edition'],
    year: ['year'],
  },
};

const LINE_BREAKS: Partial<Record<Format, RegExp>> = {
  goodreads: /<br ?\/?>/gi,
  librarything: /\[return\]/gi,
};

/** The source that version 2 of the rules took this one for, if it did not know it. */
export const formerSourceOf = ({ format }: Source): Source | undefined =>
  format === 'readwise' ? PLAIN : undefined;

/** The legacy rules for a source. Undefined if its rules are unchanged, or if it was not supported then. */
export function legacySourceOf(source: Source): Source | undefined {
  if (source.freeForm || source.format === 'readwise') return LEGACY_PLAIN;
  if (source.format === 'carrel' || !SERVICES.includes(source)) return undefined;
  const lineBreak = LINE_BREAKS[source.format];
  const { identifiers, ...isbn } = source.isbn;
  const notes = each(Object.keys(source.notes).join(' '), (cell) =>
    lineBreak ? cell.replace(lineBreak, '\n') : cell,
  );
  return { ...source, isbn, notes, attributes: {}, extraColumns: undefined };
}
