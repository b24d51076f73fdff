import { isDeepStrictEqual } from 'node:util';
import { parsed } from '../text/json-text.js';
import { fieldsOf, packed, ruleOf } from '../validation/field.js';
import type { JsonObject } from '../validation/merge-patch.js';
import type { DtoClass } from '../validation/rule.js';
import { type ChangeRow, valuesIn } from './change-rows.js';
import { entryOf } from './references.js';
import type { Snapshot } from './tracked.js';

export interface Reverted {
  /** All of the resource, as it is to be. */
  values: Snapshot;
  /** What is to be stored beside its fields. */
  extra: JsonObject;
  /** False if something stays as it is, since it was changed again or would break a limit. */
  whole: boolean;
}

/** Gives each value its old self, if it is still what the write left. What a PATCH merges is judged entry by entry. */
export function revert(fields: DtoClass, current: Snapshot, { oldValues, newValues }: ChangeRow): Reverted {
  const [before, after] = [valuesIn(oldValues), valuesIn(newValues)];
  const reverted: Reverted = { values: Object.assign({}, current), extra: {}, whole: true };
  const back = (now: unknown, old: unknown, left: unknown): unknown => {
    if (isDeepStrictEqual(old, left)) return now;
    if (isDeepStrictEqual(now, left) || isDeepStrictEqual(now, old)) return old;
    reverted.whole = false;
    return now;
  };

  for (const name of Object.keys(before)) {
    const field = fieldsOf(fields).find((one) => one.name === name);
    const [now, old, left] = [parsed(current[name]), before[name], after[name]];
    if (!field) {
      if (isDeepStrictEqual(now, left)) reverted.extra[name] = old;
      continue;
    }
    const value = field.rule.patch ? byEntry(now, old, left, back) : back(now, old, left);
    if (field.rule.patch && field.rule.checkStored?.(value as never).length) reverted.whole = false;
    else reverted.values[name] = value;
  }
  keepLaterEntries(fields, current, after, reverted);
  packed(fields, reverted.values);
  return reverted;
}

function byEntry(
  now: unknown,
  old: unknown,
  left: unknown,
  back: (now: unknown, old: unknown, left: unknown) => unknown,
): unknown {
  const [current, before, after] = [entriesOf(now), entriesOf(old), entriesOf(left)];
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const value = back(current.get(key), before.get(key), after.get(key));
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
    reverted.whole &&= later.length === 0;
  }
}
