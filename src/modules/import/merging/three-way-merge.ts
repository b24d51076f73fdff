import { digest } from '../../../common/text/digest.js';
import { parsed } from '../../../common/text/json-text.js';
import { timestampOf } from '../../../common/text/timestamp.js';
import type { JsonObject } from '../../../platform/validation/merge-patch.js';
import { attributesOf, type Entry, ENTRY_FIELDS, type EntryFields, isEmpty } from '../entry.js';
import { RULES } from '../mapping/field-values.js';
import type { ShelfFolders } from '../matching/shelf-folders.js';
import type { Merge, MergeBase, MergeResult } from './merge.js';
import { mergeFolders, remapPositions } from './merge-folders.js';

const fingerprintOf = (value: unknown): string => digest(JSON.stringify(value), 8);

/**
 * A three-way merge of the entry, the stored reading and the baseline from the previous import. Only values
 * that the source has changed are applied: a title that the reader corrected stays while the file still has
 * the old one. Without a baseline, the file's values are added or overwrite, and nothing is removed.
 */
export function mergeEntry(entry: Entry, base: MergeBase, folders: ShelfFolders): MergeResult {
  const { stored, previous } = base;
  // A Carrel export of a reading that has not changed since: every difference is an edit to the file, and wins.
  const fileIsNewer = stored !== undefined && entry.exportedAt === timestampOf(stored.updatedAt);
  const result: MergeResult = {
    change: { ...stored },
    baseline: { fields: { ...previous?.fields }, shelves: {} },
    warnings: [],
  };
  const merge = { entry, base, fileIsNewer, result };
  mergeFields(merge);
  const folderOf = mergeFolders(merge, folders);
  const positions = entry.positions && remapPositions(entry.positions.parse(), entry.shelves, folderOf);
  mergeObject(merge, 'attributes', attributesOf(entry), entry.attributeKeys);
  mergeObject(merge, 'positions', positions, 'all');
  return result;
}

function mergeFields({ entry, base, fileIsNewer, result }: Merge): void {
  for (const name of ENTRY_FIELDS) {
    const value = incomingValue(entry, name, base);
    if (value === undefined) continue;
    const fingerprint = fingerprintOf(value);
    const before = base.previous?.fields[name];
    const differs = before === undefined ? !isEmpty(value) : before !== fingerprint;
    if (fileIsNewer || (differs && (!base.isReparse || canApplyOnReparse(entry, name, base))))
      result.change[name] = value as never;
    result.baseline.fields[name] = fingerprint;
  }
}

/** Merges a field that holds a JSON object. If the outcome is over a limit, the stored object stays. */
function mergeObject(
  { base: { stored, previous, isReparse }, fileIsNewer, result }: Merge,
  name: 'attributes' | 'positions',
  incoming: Map<string, unknown> | undefined,
  keys: Entry['attributeKeys'],
): void {
  let fingerprints = previous?.[name];
  if (incoming) {
    const [values = {}, before = {}] = fileIsNewer ? [] : [stored?.[name], fingerprints];
    const merged = mergeKeys(incoming, keys, parsed(values), before, isReparse);
    const [overLimit] = RULES[name].checkStored?.(merged.values as never) ?? [];
    if (overLimit) result.warnings.push(`The book's ${name} were left out. ${overLimit.detail}`);
    else {
      result.change[name] = (RULES[name].pack?.(merged.values as never) ?? merged.values) as never;
      fingerprints = merged.fingerprints;
    }
  }
  if (fingerprints) result.baseline[name] = fingerprints;
}

function incomingValue(
  { fields, legacy, omittedNotes }: Entry,
  name: keyof EntryFields,
  { stored, previous, isReparse }: MergeBase,
): EntryFields[keyof EntryFields] {
  const value = fields[name];
  if (name === 'notes' && omittedNotes && stored) {
    // Private notes that an earlier import shared with the group are not removed.
    if (
      previous?.fields.notes === fingerprintOf(omittedNotes.allNotes) ||
      `\n\n${stored.notes ?? ''}\n\n`.includes(`\n\n${omittedNotes.text}\n\n`)
    )
      return omittedNotes.allNotes;
    if (!fields.notes || stored.notes?.startsWith(`${fields.notes}\n\n`)) return undefined;
  }
  // The legacy rules took a column for notes that is something else, such as Babelio's rating "Note". Clear
  // them.
  if (isReparse && previous && value === undefined && name === 'notes' && legacy?.fields.notes) return null;
  return value;
}

/**
 * On a reparse, a value is applied if the reader has not edited the stored one, or if the source really
 * changed it. It did if the legacy rules, too, give something other than the baseline.
 */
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

/** The three-way merge for an object, key by key. A reparse adds keys but overwrites none. */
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
