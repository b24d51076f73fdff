import { sortedBy } from './list-rules.js';
import { isObject, type Rule } from './rule.js';

export type JsonObject = Record<string, unknown>;

/**
 * RFC 7396, with keys sorted so that equal objects are equal texts. It goes through a `Map` and
 * `Object.fromEntries`, so that a key such as `__proto__` is only a key.
 */
export function mergePatch(target: unknown, patch: JsonObject): JsonObject {
  const merged = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, isObject(value) ? mergePatch(merged.get(key), value) : canonical(value));
  }
  return sortedObject([...merged]);
}

/** An object that a PUT replaces and a PATCH merges into. */
export function mergeable<Value extends object>(rule: Rule<Value>): Rule<Value> {
  return {
    ...rule,
    store: (input: JsonObject) => mergePatch({}, input) as Value,
    patch: {
      ...rule,
      store: (input: JsonObject, current: JsonObject) => mergePatch(current, input) as Value,
    },
  };
}

/** Inside an array a `null` is a value like any other. JSON has no negative zero. */
function canonical(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(canonical);
  if (isObject(value))
    return sortedObject(Object.entries(value).map(([key, member]) => [key, canonical(member)]));
  return value === 0 ? 0 : value;
}

const sortedObject = (entries: [string, unknown][]): JsonObject =>
  Object.fromEntries(sortedBy(entries, ([key]) => key));
