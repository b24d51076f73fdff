import { JsonText } from '../../common/text/json-text.js';
import type { ReadingFields } from '../readings/reading.js';
import type { Shelf } from './mapping/shelves.js';
import type { Identity } from './matching/identity.js';

export const ENTRY_FIELDS = ['kind', 'title', 'authors', 'isbn', 'url', 'notes', 'about'] as const;

/** Undefined where the file does not say, since the column is missing or the cell is damaged. */
export type EntryFields = Partial<Pick<ReadingFields, (typeof ENTRY_FIELDS)[number]>>;

/** What a file says of one reading. */
export interface Entry {
  line: number;
  /** The reading's id, where the file's own row id gives one. */
  id: string | undefined;
  identity: Identity;
  fields: EntryFields;
  /** The private notes that `fields` lacks, and all its notes with them. */
  omittedNotes: { text: string; allNotes: string } | undefined;
  /** Read them with `attributesOf`. A cell of JSON stays text until then. */
  attributes: Map<string, unknown> | JsonText | undefined;
  /** Those that the file has a place for, so that one which the entry lacks is to be taken away. */
  attributeKeys: ReadonlySet<string> | 'all';
  /** By the id that each folder had where the file was exported. */
  positions?: JsonText | undefined;
  shelves: Shelf[];
  /** False if the file may have lost some, so that none is to be taken away. */
  hasAllShelves: boolean;
  /** In milliseconds since 1970. */
  addedAt: number | undefined;
  /** In Carrel's own export, the reading's `updatedAt` when it was exported. */
  exportedAt: string | undefined;
  /** The same row as an earlier version has read it, if the library has readings from then. */
  legacy: Entry | undefined;
}

/** `undefined` for one whose cell is damaged. */
export const attributesOf = ({ attributes }: Entry): Map<string, unknown> | undefined =>
  attributes instanceof JsonText ? new Map(Object.entries(attributes.parse())) : attributes;

export const isEmpty = (value: EntryFields[keyof EntryFields]): boolean =>
  value === null || value === undefined || (Array.isArray(value) && value.length === 0);
