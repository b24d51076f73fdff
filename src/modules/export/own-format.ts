import { by } from '../../common/text/cell-lists.js';
import { digest } from '../../common/text/digest.js';

// How Carrel's own export writes cells, and how the import reads them back. Each pair is lossless.

export const CSV_TYPE = 'text/csv';

export const EXPORT_COLUMNS = [
  'id',
  'kind',
  'title',
  'authors',
  'isbn',
  'url',
  'notes',
  'folders',
  'folderIds',
  'createdAt',
  'updatedAt',
  'about',
  'positions',
  'attributes',
] as const;

/** Text that a spreadsheet would run as a formula or round as a number, or that the import would trim. */
const NEEDS_GUARD = /^$|^[=+\-@＝＋－＠#'\s\p{Cc}]|\s$|^Err:|^0\d+$|^\d{12,}$/u;

/** A leading apostrophe keeps a cell text. An empty cell is null, so an empty text is the apostrophe alone. */
export function guard(text: string | null): string {
  if (text === null) return '';
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

/** The exact text of a guarded cell. An apostrophe that someone typed, as in 'Salem's Lot, is no guard. */
export function unguard(cell: string): string | undefined {
  return cell.startsWith("'") && NEEDS_GUARD.test(cell.slice(1)) ? cell.slice(1) : undefined;
}

const EMPTY_ITEM = '%';

function escapeItem(item: string): string {
  if (item === '') return EMPTY_ITEM;
  return item.replace(/[;/]|%(?=[\dA-F]{2})|^%$|^\s|\s$/g, encodeURIComponent);
}

function unescapeItem(written: string): string {
  const item = written.trim();
  if (item === EMPTY_ITEM) return '';
  return item.replace(/(%[\dA-F]{2})+/g, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

const itemsOf = (text: string, separator: string): string[] =>
  by(separator)(text).filter((item) => item.trim() !== '');

export const writeList = (items: string[]): string | null => items.map(escapeItem).join('; ') || null;
export const readList = (text: string): string[] => itemsOf(text, ';').map(unescapeItem);

/** As JSON, whose brace no spreadsheet takes for a formula. */
export const writeObject = (value: object): string | null =>
  Object.keys(value).length > 0 ? JSON.stringify(value) : null;

export const writePaths = (paths: string[][]): string | null =>
  paths.map((path) => path.map(escapeItem).join('/')).join('; ') || null;
export const readPaths = (text: string): string[][] =>
  itemsOf(text, ';').map((path) => itemsOf(path, '/').map(unescapeItem));

/** Adds a hash of the folder's name to its id, so that an import can tell whether someone has edited the name. */
export const writeFolderId = (id: string, name: string): string => `${id}#${digest(name, 4)}`;

export function readFolderId(written: string | undefined, name: string): string | undefined {
  const id = written?.split('#', 1)[0] ?? '';
  return written === writeFolderId(id, name) ? id : undefined;
}
