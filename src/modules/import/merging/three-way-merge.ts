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

export interface MergeResult {
  /** The whole reading as it is to be. */
  change: ReadingChange;
  baseline: Baseline;
  /** What was left out for a limit. */
  warnings: string[];
}

/** What an entry is held against. */
export interface MergeBase {
  stored: StoredReading | undefined;
  previous: Baseline | undefined;
  /** The last file was read in an earlier way, so a difference may be a better reading and no change at the source. */
  isReparse: boolean;
}

const print = (value: unknown): string => digest(JSON.stringify(value), 8);
const [OF_NULL, OF_NONE] = [print(null), print([])];
const fingerprintOf = (value: unknown): string =>
  value === null ? OF_NULL : Array.isArray(value) && value.length === 0 ? OF_NONE : print(value);

/**
 * Applies what the source has changed since its last file, and only that, so that whatever the reader has
 * done in Carrel meanwhile stays. With no last file to go by, it adds and overwrites but takes nothing away.
 */
export function mergeEntry(entry: Entry, base: MergeBase, folders: ShelfFolders): MergeResult {
  const { stored, previous, isReparse } = base;
  // The reading is as it was exported, so every difference is an edit made to the file.
  const fileIsNewer = stored !== undefined && entry.exportedAt === timestampOf(stored.updatedAt);
  const change: ReadingChange = Object.assign({}, stored);
  const result: MergeResult = {
    change,
    baseline: { fields: { ...previous?.fields }, shelves: {} },
    warnings: [],
  };
  for (const name of ENTRY_FIELDS) {
    const value = incomingValue(entry, name, base);
    if (value === undefined) continue;
    const fingerprint = fingerprintOf(value);
    const before = previous?.fields[name];
    const differs = before === undefined ? !isEmpty(value) : before !== fingerprint;
    if (fileIsNewer || (differs && (!isReparse || canApplyOnReparse(entry, name, base))))
      change[name] = value as never;
    result.baseline.fields[name] = fingerprint;
  }
  const folderOf = mergeFolders(
    result,
    entry,
    fileIsNewer ? { ...base, previous: undefined } : base,
    fileIsNewer,
    folders,
  );
  const positions = entry.positions && remapPositions(entry.positions.parse(), entry.shelves, folderOf);
  for (const [name, incoming, keys] of [
    ['attributes', attributesOf(entry), entry.attributeKeys],
    ['positions', positions, 'all'],
  ] as const) {
    const [values = {}, before = {}] = fileIsNewer ? [] : [stored?.[name], previous?.[name]];
    const merged = incoming && mergeKeys(incoming, keys, parsed(values), before, isReparse);
    const [overLimit] = (merged && RULES[name].checkStored?.(merged.values as never)) ?? [];
    if (overLimit) result.warnings.push(`The book's ${name} were left out. ${overLimit.detail}`);
    if (merged && !overLimit)
      change[name] = (RULES[name].pack?.(merged.values as never) ?? merged.values) as never;
    const fingerprints = merged && !overLimit ? merged.fingerprints : previous?.[name];
    if (fingerprints) result.baseline[name] = fingerprints;
  }
  return result;
}

/** For a book that comes back from the trash: a shelf whose folder is gone counts as new, so the book is shelved again. */
export function withoutLostShelves(base: MergeBase, folders: ShelfFolders): MergeBase {
  if (!base.previous) return base;
  const { shelves, positions = {} } = base.previous;
  const previous = {
    ...base.previous,
    shelves: Object.fromEntries(
      Object.entries(shelves).filter(([, id]) => id === null || folders.existed(id)),
    ),
    positions: Object.fromEntries(Object.entries(positions).filter(([id]) => folders.existed(id))),
  };
  return { ...base, previous };
}

function incomingValue(
  { fields, legacy, omittedNotes }: Entry,
  name: keyof EntryFields,
  { stored, previous, isReparse }: MergeBase,
): EntryFields[keyof EntryFields] {
  const value = fields[name];
  if (name === 'notes' && omittedNotes && stored) {
    // Private notes that the group has already stay.
    if (
      previous?.fields.notes === fingerprintOf(omittedNotes.allNotes) ||
      `\n\n${stored.notes ?? ''}\n\n`.includes(`\n\n${omittedNotes.text}\n\n`)
    )
      return omittedNotes.allNotes;
    if (!fields.notes || stored.notes?.startsWith(`${fields.notes}\n\n`)) return undefined;
  }
  // Its column was taken for something that it is not.
  if (isReparse && previous && value === undefined && name === 'notes' && legacy?.fields.notes) return null;
  return value;
}

/** True if the source has changed the value after all, or the reader has not. */
function canApplyOnReparse(
  { legacy }: Entry,
  name: keyof EntryFields,
  { stored, previous }: MergeBase,
): boolean {
  const before = previous?.fields[name];
  if (before === undefined) return isEmpty(stored?.[name]);
  const legacyValue = legacy?.fields[name];
  return (
    fingerprintOf(stored?.[name]) === before ||
    (legacyValue !== undefined && fingerprintOf(legacyValue) !== before)
  );
}

/** Sets the folders, and gives the folder that the import knows for a shelf. */
function mergeFolders(
  { change, baseline, warnings }: MergeResult,
  entry: Entry,
  { stored, previous, isReparse }: MergeBase,
  fileIsNewer: boolean,
  folders: ShelfFolders,
): (shelf: Shelf) => string | undefined {
  const previousShelves = previous?.shelves ?? {};
  const inFolders = new Set(fileIsNewer && entry.hasAllShelves ? [] : stored?.folders);
  const legacyShelfOf = (key: string): Shelf | undefined =>
    isReparse ? entry.legacy?.shelves.find((shelf) => shelf.key === key) : undefined;
  // The reader has left or renamed a folder that is now read as another.
  let wasMoved = false;
  for (const [key, folderId] of Object.entries(previousShelves)) {
    if (!entry.hasAllShelves || entry.shelves.some((shelf) => shelf.key === key))
      baseline.shelves[key] = folderId;
    else if (folderId !== null) {
      const legacyShelf = legacyShelfOf(key);
      if (legacyShelf && !(inFolders.has(folderId) && folders.isNamedAs(folderId, legacyShelf)))
        wasMoved = true;
      else inFolders.delete(folderId);
    }
  }
  // The folder that it was exported from may have been renamed or moved since.
  const exportedFolderOf = ({ exportedId }: Shelf): string | undefined =>
    stored?.folders.find((id) => id === exportedId);
  for (const shelf of entry.shelves) {
    if (shelf.key in previousShelves) continue;
    if (wasMoved && !legacyShelfOf(shelf.key)) {
      baseline.shelves[shelf.key] = null;
      continue;
    }
    if (inFolders.size >= READING_LIMITS.folders) {
      warnings.push(`Only ${READING_LIMITS.folders} of the book's folders were kept.`);
      break;
    }
    const folderId = exportedFolderOf(shelf) ?? folders.idOf(shelf);
    baseline.shelves[shelf.key] = inFolders.has(folderId) ? null : folderId;
    inFolders.add(folderId);
  }
  change.folders = [...inFolders];
  return (shelf) => baseline.shelves[shelf.key] ?? exportedFolderOf(shelf);
}

function remapPositions(
  positions: JsonObject,
  shelves: Shelf[],
  folderOf: (shelf: Shelf) => string | undefined,
): Map<string, unknown> {
  const entries = shelves.flatMap((shelf) => {
    const [exportedId, id] = [shelf.exportedId ?? '', folderOf(shelf)];
    return id !== undefined && Object.hasOwn(positions, exportedId)
      ? [[id, positions[exportedId]] as const]
      : [];
  });
  return new Map(entries);
}

/** The same rule as for fields, key by key. */
function mergeKeys(
  incoming: Map<string, unknown>,
  keys: Entry['attributeKeys'],
  stored: JsonObject,
  previous: Record<string, string>,
  isReparse: boolean,
): { values: JsonObject; fingerprints: Record<string, string> | undefined } {
  const values = new Map(Object.entries(stored));
  const fingerprints = new Map(Object.entries(previous));
  for (const [key, value] of incoming) {
    if (value === undefined) continue;
    const fingerprint = fingerprintOf(value);
    if (fingerprints.get(key) !== fingerprint && !(isReparse && values.has(key))) values.set(key, value);
    fingerprints.set(key, fingerprint);
  }
  for (const key of Object.keys(previous)) {
    if (incoming.has(key) || (keys !== 'all' && !keys.has(key))) continue;
    values.delete(key);
    fingerprints.delete(key);
  }
  return {
    values: Object.fromEntries(values),
    fingerprints: fingerprints.size > 0 ? Object.fromEntries(fingerprints) : undefined,
  };
}
