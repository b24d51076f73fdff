import { by } from '../../../common/text/cell-lists.js';
import { authorNames } from '../mapping/author-names.js';
import { columns, type Source, topLevel } from './source.js';

const HIGHLIGHTS = {
  highlights: true,
  title: ['booktitle'],
  added: ['highlightedat'],
  isbn: {},
  notes: columns('highlight'),
  special: {
    note: 'attributes.note',
    page: 'attributes.page',
    location: 'attributes.location',
    locationtype: null,
  },
};

/** Its parser writes the columns that Readwise has. */
export const KINDLE: Source = {
  ...HIGHLIGHTS,
  format: 'kindle',
  signs: [],
  authors: { bookauthor: by(';') },
  folders: {},
};

export const READWISE: Source = {
  ...HIGHLIGHTS,
  format: 'readwise',
  signs: [
    ['highlight', 'bookauthor', 'location'],
    ['highlight', 'amazonbookid'],
    ['highlight', 'highlightedat'],
  ],
  // Not `authorNames` itself, whose doubts would be repeated for every highlight of a book.
  authors: { bookauthor: (cell) => authorNames(cell) },
  folders: { tags: topLevel(by(',')) },
  bookFolders: { documenttags: topLevel(by(',')) },
};
