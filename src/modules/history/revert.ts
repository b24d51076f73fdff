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
  /** All of the resource, as it is to be. */
  values: Snapshot;
  /** What is to be stored beside its fields. */
  extra: JsonObject;
  /** False if something stays as it is, since it was changed again or would break a limit. */
  isComplete: boolean;
  /** True if an old value was not given back because what it names is not there. */
  missesTarget: boolean;
}

/** What has become of the resources that a change names. */
export interface Targets {
  /** False also if another resource has its id by now. */
  exists(target: ResourceKey): boolean;
  /** Whether the same write has deleted it, and it cannot come back yet. */
  isBlocked(target: ResourceKey): boolean;
}

/** Gives each value its old self, if it is still what the write left. What a PATCH merges is judged entry by entry. */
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
      if (isDeepStrictEqual(now, left)) reverted.extra[name] = old;
      continue;
    }
    const type = (fieldNamed(field.keyedBy) ?? field).refersTo;
    // The readings of a merged folder stay in its heir until they can go back.
    if (type && Array.isArray(old) && old.some((id: string) => targets.isBlocked({ type, id }))) {
      reverted.isComplete = false;
      continue;
    }
    const isAway = (id: unknown): boolean =>
      type !== undefined && typeof id === 'string' && !targets.exists({ type, id });
    const back: Back = (now, old, left, key) => {
      if (isDeepStrictEqual(old, left)) return now;
      const missesTarget = old !== undefined && isAway(key ?? old);
      // If what the write named is away, an equal value names another resource.
      const isAsLeft = isDeepStrictEqual(now, left) && !isAway(key ?? left);
      if (!missesTarget && (isAsLeft || isDeepStrictEqual(now, old))) return old;
      reverted.isComplete = false;
      reverted.missesTarget ||= missesTarget;
      return now;
    };
    const value = field.rule.patch ? byEntry(now, old, left, back) : back(now, old, left);
    if (field.rule.patch && field.rule.checkStored?.(value as never).length) reverted.isComplete = false;
    else reverted.values[name] = value;
  }
  keepLaterEntries(fields, current, after, reverted);
  packed(fields, reverted.values);
  return reverted;
}

/** Chooses a value, or the entry for a key, from what it is now, what it was, and what the write left. */
type Back = (now: unknown, old: unknown, left: unknown, key?: string) => unknown;

function byEntry(now: unknown, old: unknown, left: unknown, back: Back): unknown {
  const [current, before, after] = [entriesOf(now), entriesOf(old), entriesOf(left)];
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const value = back(current.get(key), before.get(key), after.get(key), key);
    if (value === undefined) current.delete(key);
    else current.set(key, value);
  }
  return Array.isArray(now) ? [...current.keys()] : Object.fromEntries(current);
}

const entriesOf = (value: unknown): Map<string, unknown> =>
  new Map(
    Array.isArray(value) ? value.map((item) => [item as string, true]) : Object.entries(value as JsonObject),
  );

/** Taking a reading out of a folder would also take the position that someone has given it there since. */
function keepLaterEntries(fields: DtoClass, current: Snapshot, after: JsonObject, reverted: Reverted): void {
  for (const { name, keyedBy } of fieldsOf(fields)) {
    if (keyedBy === undefined) continue;
    const keys = reverted.values[keyedBy] as string[];
    const later = [...entriesOf(current[name])].filter(
      ([key, entry]) => !keys.includes(key) && entry !== entryOf(after[name], key),
    );
    const all = [...keys, ...later.map(([key]) => key)];
    if (later.length > 0)
      reverted.values[keyedBy] = ruleOf<JsonObject>(fields as never, keyedBy).checkStored?.(all as never)
        .length
        ? current[keyedBy]
        : all;
    reverted.isComplete &&= later.length === 0;
  }
}
