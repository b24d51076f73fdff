import { digest } from '../../../common/text/digest.js';
import { parsed } from '../../../common/text/json-text.js';
import { timestampOf } from '../../../common/text/timestamp.js';
import type { JsonObject } from '../../../platform/validation/merge-patch.js';
import { READING_LIMITS, type ReadingChange, type StoredReading } from '../../readings/reading.js';
import { attributesOf, type Entry, ENTRY_FIELDS, type EntryFields, isEmpty } from '../entry.js';
import type { Baseline } from '../matching/import-records.js';
import type { ShelfFolders } from '../matching/shelf-folders.js';
import { RULES } from '../mapping/field-values.js';
import type { Shelf } from '../mapping/shelves.js';

export interface Update {
  /** The whole reading as it is to be. */
  change: ReadingChange;
  baseline: Baseline;
  /** What was left out for a limit. */
  warnings: string[];
}

/** What an entry is held against. */
export interface Standing {
  stored: StoredReading | undefined;
  last: Baseline | undefined;
  /** The last file was read in an earlier way, so a difference may be a better reading and no change at the source. */
  mends: boolean;
}

const print = (value: unknown): string => digest(JSON.stringify(value), 8);
const [OF_NULL, OF_NONE] = [print(null), print([])];
const fingerprintOf = (value: unknown): string =>
  value === null ? OF_NULL : Array.isArray(value) && value.length === 0 ? OF_NONE : print(value);

/**
 * Applies what the source has changed since its last file, and only that, so that whatever the reader has
 * done in Carrel meanwhile stays. With no last file to go by, it adds and overwrites but takes nothing away.
 */
export function updateFor(entry: Entry, standing: Standing, folders: ShelfFolders): Update {
  const { stored, last, mends } = standing;
  // The reading is as it was exported, so every difference is an edit made to the file.
  const fileIsNewer = stored !== undefined && entry.exportedAt === timestampOf(stored.updatedAt);
  const change: ReadingChange = Object.assign({}, stored);
  const update: Update = { change, baseline: { fields: { ...last?.fields }, shelves: {} }, warnings: [] };
  for (const name of ENTRY_FIELDS) {
    const value = valueOf(entry, name, standing);
    if (value === undefined) continue;
    const fingerprint = fingerprintOf(value);
    const before = last?.fields[name];
    const differs = before === undefined ? !isEmpty(value) : before !== fingerprint;
    if (fileIsNewer || (differs && (!mends || mayMend(entry, name, standing)))) change[name] = value as never;
    update.baseline.fields[name] = fingerprint;
  }
  const folderOf = refile(
    update,
    entry,
    fileIsNewer ? { ...standing, last: undefined } : standing,
    fileIsNewer,
    folders,
  );
  const positions = entry.positions && inOwnFolders(entry.positions.parse(), entry.shelves, folderOf);
  for (const [name, said, keys] of [
    ['attributes', attributesOf(entry), entry.attributeKeys],
    ['positions', positions, 'all'],
  ] as const) {
    const [values = {}, before = {}] = fileIsNewer ? [] : [stored?.[name], last?.[name]];
    const merged = said && mergeKeys(said, keys, parsed(values), before, mends);
    const [tooMuch] = (merged && RULES[name].checkStored?.(merged.values as never)) ?? [];
    if (tooMuch) update.warnings.push(`The book's ${name} were left out. ${tooMuch.detail}`);
    if (merged && !tooMuch)
      change[name] = (RULES[name].pack?.(merged.values as never) ?? merged.values) as never;
    const fingerprints = merged && !tooMuch ? merged.fingerprints : last?.[name];
    if (fingerprints) update.baseline[name] = fingerprints;
  }
  return update;
}

/** For a book that comes back from the trash: a shelf whose folder is gone counts as new, so the book is shelved again. */
export function withoutLostShelves(standing: Standing, folders: ShelfFolders): Standing {
  if (!standing.last) return standing;
  const { shelves, positions = {} } = standing.last;
  const last = {
    ...standing.last,
    shelves: Object.fromEntries(
      Object.entries(shelves).filter(([, id]) => id === null || folders.existed(id)),
    ),
    positions: Object.fromEntries(Object.entries(positions).filter(([id]) => folders.existed(id))),
  };
  return { ...standing, last };
}

function valueOf(
  { fields, former, withheld }: Entry,
  name: keyof EntryFields,
  { stored, last, mends }: Standing,
): EntryFields[keyof EntryFields] {
  const value = fields[name];
  if (name === 'notes' && withheld && stored) {
    // Private notes that the group has already stay.
    if (
      last?.fields.notes === fingerprintOf(withheld.allNotes) ||
      `\n\n${stored.notes ?? ''}\n\n`.includes(`\n\n${withheld.text}\n\n`)
    )
      return withheld.allNotes;
    if (!fields.notes || stored.notes?.startsWith(`${fields.notes}\n\n`)) return undefined;
  }
  // Its column was taken for something that it is not.
  if (mends && last && value === undefined && name === 'notes' && former?.fields.notes) return null;
  return value;
}

/** True if the source has changed the value after all, or the reader has not. */
function mayMend({ former }: Entry, name: keyof EntryFields, { stored, last }: Standing): boolean {
  const before = last?.fields[name];
  if (before === undefined) return isEmpty(stored?.[name]);
  const asThen = former?.fields[name];
  return (
    fingerprintOf(stored?.[name]) === before || (asThen !== undefined && fingerprintOf(asThen) !== before)
  );
}

/** Sets the folders, and gives the folder that the import knows for a shelf. */
function refile(
  { change, baseline, warnings }: Update,
  entry: Entry,
  { stored, last, mends }: Standing,
  fileIsNewer: boolean,
  folders: ShelfFolders,
): (shelf: Shelf) => string | undefined {
  const lastShelves = last?.shelves ?? {};
  const inFolders = new Set(fileIsNewer && entry.hasAllShelves ? [] : stored?.folders);
  const asRead = (key: string): Shelf | undefined =>
    mends ? entry.former?.shelves.find((shelf) => shelf.key === key) : undefined;
  // The reader has left or renamed a folder that is now read as another.
  let wasMoved = false;
  for (const [key, folderId] of Object.entries(lastShelves)) {
    if (!entry.hasAllShelves || entry.shelves.some((shelf) => shelf.key === key))
      baseline.shelves[key] = folderId;
    else if (folderId !== null) {
      const misread = asRead(key);
      if (misread && !(inFolders.has(folderId) && folders.isNamedAs(folderId, misread))) wasMoved = true;
      else inFolders.delete(folderId);
    }
  }
  // The folder that it was exported from may have been renamed or moved since.
  const formerFolderOf = ({ formerId }: Shelf): string | undefined =>
    stored?.folders.find((id) => id === formerId);
  for (const shelf of entry.shelves) {
    if (shelf.key in lastShelves) continue;
    if (wasMoved && !asRead(shelf.key)) {
      baseline.shelves[shelf.key] = null;
      continue;
    }
    if (inFolders.size >= READING_LIMITS.folders) {
      warnings.push(`Only ${READING_LIMITS.folders} of the book's folders were kept.`);
      break;
    }
    const folderId = formerFolderOf(shelf) ?? folders.idOf(shelf);
    baseline.shelves[shelf.key] = inFolders.has(folderId) ? null : folderId;
    inFolders.add(folderId);
  }
  change.folders = [...inFolders];
  return (shelf) => baseline.shelves[shelf.key] ?? formerFolderOf(shelf);
}

function inOwnFolders(
  positions: JsonObject,
  shelves: Shelf[],
  folderOf: (shelf: Shelf) => string | undefined,
): Map<string, unknown> {
  const entries = shelves.flatMap((shelf) => {
    const [formerId, id] = [shelf.formerId ?? '', folderOf(shelf)];
    return id !== undefined && Object.hasOwn(positions, formerId) ? [[id, positions[formerId]] as const] : [];
  });
  return new Map(entries);
}

/** The same rule as for fields, key by key. */
function mergeKeys(
  said: Map<string, unknown>,
  keys: Entry['attributeKeys'],
  stored: JsonObject,
  last: Record<string, string>,
  mends: boolean,
): { values: JsonObject; fingerprints: Record<string, string> | undefined } {
  const values = new Map(Object.entries(stored));
  const fingerprints = new Map(Object.entries(last));
  for (const [key, value] of said) {
    if (value === undefined) continue;
    const fingerprint = fingerprintOf(value);
    if (fingerprints.get(key) !== fingerprint && !(mends && values.has(key))) values.set(key, value);
    fingerprints.set(key, fingerprint);
  }
  for (const key of Object.keys(last)) {
    if (said.has(key) || (keys !== 'all' && !keys.has(key))) continue;
    values.delete(key);
    fingerprints.delete(key);
  }
  return {
    values: Object.fromEntries(values),
    fingerprints: fingerprints.size > 0 ? Object.fromEntries(fingerprints) : undefined,
  };
}
