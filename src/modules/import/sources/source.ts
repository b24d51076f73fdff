import type { IdentityPart } from '../matching/identity.js';

export const FORMATS = [
  'carrel',
  'goodreads',
  'librarything',
  'zotero',
  'storygraph',
  'calibre',
  'plain',
  'libib',
  'bookwyrm',
  'hardcover',
  'openreads',
  'babelio',
  'pocket',
  'instapaper',
  'ris',
  'bibtex',
  'bookmarks',
] as const;
export type Format = (typeof FORMATS)[number];

/** Columns by key, each with the way in which its cell is read. */
export type Columns<Value = string> = Record<string, (cell: string) => Value>;

export type SharedAttribute =
  | 'rating'
  | 'finishedAt'
  | 'year'
  | 'pages'
  | 'publisher'
  | 'series'
  | 'journal'
  | 'doi'
  | 'abstract'
  | 'keywords'
  | 'volume'
  | 'issue'
  | 'pageRange';

/** How one service's export is read. Columns are named by their keys: lower case, letters and digits only. */
export interface Source {
  format: Format;
  /** Any one of these sets of columns gives the source away. */
  signs: string[][];
  rowId?: { column: string; pattern: RegExp };

  /** Of several columns, the first that has a value counts. */
  title: string[];
  url?: string[];
  kind?: string[];
  added: string[];
  isbn: Columns;
  attributes?: Partial<Record<SharedAttribute, Columns>>;

  /** The values of several columns add up. */
  authors: Columns<string[]>;
  notes: Columns;
  /** Each item is a folder's path from the top. */
  folders: Columns<string[][]>;

  /** Matches the names of the other columns that are kept, each as an attribute of that name. */
  extraColumns?: RegExp;
  /** Columns that are not read in a file which has the other. */
  supersededBy?: Record<string, string>;
  /** Tell apart two books of one title and author. */
  variants?: Partial<Record<IdentityPart, string[]>>;
  /** People name the columns, so two for one value may mean two things, and only the first is taken for it. */
  freeForm?: boolean;
  /** Its readings are links, each known by its URL. */
  links?: boolean;
}

export const asWritten = (cell: string): string => cell;
export const whole = (cell: string): string[] => [cell];

export const topLevel =
  (split: (cell: string) => string[]) =>
  (cell: string): string[][] =>
    split(cell).map((name) => [name]);

export const each = <Value>(keys: string, read: (cell: string) => Value): Columns<Value> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, read]));

export const columns = (keys: string): Columns => each(keys, asWritten);
