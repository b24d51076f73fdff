import { isDeepStrictEqual } from 'node:util';
import { parsed } from '../../common/text/json-text.js';
import { fieldsOf, packed, ruleOf } from '../../platform/validation/field.js';
import type { JsonObject } from '../../platform/validation/merge-patch.js';
import type { DtoClass } from '../../platform/validation/rule.js';
import { type ChangeRow, valuesIn } from './change-rows.js';
import type { ResourceKey } from './history.entity.js';
import { entryOf } from './references.js';
import type { Snapshot } from './tracked.js';

export interface Reverted {
  /** The whole resource after reverting. */
  values: Snapshot;
  /** Reverted values that are stored with the resource, but are not among its fields. */
  extra: JsonObject;
  /** False if a value was kept, for example because it was changed again or would break a limit. */
  isComplete: boolean;
  /** True if a reference was not reverted because its target does not exist. */
  missesTarget: boolean;
}

/** Tells the status of the resources that a change refers to. */
export interface Targets {
  /** False also if another resource has its id by now. */
  exists(target: ResourceKey): boolean;
  /** True if the same write deleted it, and it cannot be restored yet. */
  isBlocked(target: ResourceKey): boolean;
}

/**
 * A three-way merge: a value is reverted only if it is still what the write left. Sets and maps are merged entry
 * by entry.
 */
export function revert(fields: DtoClass, current: Snapshot, row: ChangeRow, targets: Targets): Reverted {
  const [before, after] = [valuesIn(row.oldValues), valuesIn(row.newValues)];
  const reverted: Reverted = {
    values: Object.assign({}, current),
    extra: {},
    isComplete: true,
    missesTarget: false,
  };
  const fieldNamed = (name: string | undefined) => fieldsOf(fields).find((one) => one.name === name);

  for (const name of Object.keys(before)) {
    const field = fieldNamed(name);
    const [now, old, left] = [parsed(current[name]), before[name], after[name]];
    if (!field) {
      reverted.extra[name] = revertExtra(now, old, left);
      continue;
    }
    const type = (fieldNamed(field.keyedBy) ?? field).refersTo;
    // The readings of a merged folder stay where they were moved until that folder can be restored.
    if (type && Array.isArray(old) && old.some((id: string) => targets.isBlocked({ type, id }))) {
      reverted.isComplete = false;
      continue;
    }
    const isMissing = (id: unknown): boolean =>
      type !== undefined && typeof id === 'string' && !targets.exists({ type, id });
    const merge: Merge = (now, old, left, key) => {
      if (isDeepStrictEqual(old, left)) return now;
      const missesTarget = old !== undefined && isMissing(key ?? old);
      // If the write's target is gone, an equal id refers to another resource, and so is a later change.
      const isUnchangedSince = isDeepStrictEqual(now, left) && !isMissing(key ?? left);
      if (!missesTarget && (isUnchangedSince || isDeepStrictEqual(now, old))) return old;
      reverted.isComplete = false;
      reverted.missesTarget ||= missesTarget;
      return now;
    };
    const value = field.rule.patch ? mergeEntries(now, old, left, merge) : merge(now, old, left);
    if (field.rule.patch && field.rule.checkStored?.(value as never).length) reverted.isComplete = false;
    else reverted.values[name] = value;
  }
  keepLaterEntries(fields, current, after, reverted);
  packed(fields, reverted.values);
  return reverted;
}

/** Merges one value, or the entry for `key`: as it is now, as it was before the write, and as the write left it. */
type Merge = (now: unknown, old: unknown, left: unknown, key?: string) => unknown;

function mergeEntries(now: unknown, old: unknown, left: unknown, merge: Merge): unknown {
  const [current, before, after] = [entriesOf(now), entriesOf(old), entriesOf(left)];
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const value = merge(current.get(key), before.get(key), after.get(key), key);
    if (value === undefined) current.delete(key);
    else current.set(key, value);
  }
  return Array.isArray(now) ? [...current.keys()] : Object.fromEntries(current);
}

const entriesOf = (value: unknown): Map<string, unknown> =>
  new Map(
    Array.isArray(value) ? value.map((item) => [item as string, true]) : Object.entries(value as JsonObject),
  );

/** Keeps a reading in a folder if it was given a position there since, because leaving would lose the position. */
function keepLaterEntries(fields: DtoClass, current: Snapshot, after: JsonObject, reverted: Reverted): void {
  for (const { name, keyedBy } of fieldsOf(fields)) {
    if (keyedBy === undefined) continue;
    const keys = reverted.values[keyedBy] as string[];
    const later = [...entriesOf(current[name])].filter(
      ([key, entry]) => !keys.includes(key) && entry !== entryOf(after[name], key),
    );
    if (later.length === 0) continue;
    const all = [...keys, ...later.map(([key]) => key)];
    const faults = ruleOf<JsonObject>(fields as never, keyedBy).checkStored?.(all as never) ?? [];
    reverted.values[keyedBy] = faults.length > 0 ? current[keyedBy] : all;
    reverted.isComplete = false;
  }
}

/** What is stored beside the fields goes back key by key, so that one source's import is undone after another's. */
function revertExtra(now: unknown, old: unknown, left: unknown): unknown {
  if (isDeepStrictEqual(now, left)) return old;
  if (typeof now !== 'object' || now === null) return now;
  const [current, before, after] = [now, old, left].map((value) => ({ ...(value as JsonObject) }));
  const entries = Object.keys({ ...before, ...current }).map(
    (key) => [key, (isDeepStrictEqual(current?.[key], after?.[key]) ? before : current)?.[key]] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
