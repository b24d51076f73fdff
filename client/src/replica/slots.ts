// A resource as the values that two devices can change without getting in each other's way: "title",
// "attributes.rating", "positions.week1", and "folders.week1", which is true if it is in that folder.

export type Values = Record<string, unknown>;
/** A value that is not there is null. */
export type Slots = Map<string, unknown>;

const KEYED = ['folders', 'attributes', 'positions'];
const READ_ONLY = ['id', 'etag', 'createdAt', 'updatedAt', 'createdBy', 'updatedBy', 'pending'];

const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function partsOf(slot: string): [field: string, key: string | undefined] {
  const dot = slot.indexOf('.');
  return dot < 0 ? [slot, undefined] : [slot.slice(0, dot), slot.slice(dot + 1)];
}

export function same(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null)
    return (a ?? null) === (b ?? null);
  const keys = Object.keys(a);
  if (Array.isArray(a) !== Array.isArray(b) || keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => Object.hasOwn(b, key) && same(Reflect.get(a, key), Reflect.get(b, key)));
}

export function slotsOf(resource: object | undefined): Slots {
  const slots: Slots = new Map();
  for (const [field, value] of Object.entries(resource ?? {}) as [string, unknown][]) {
    if (field === 'folders') for (const id of value as string[]) slots.set(`folders.${id}`, true);
    else if (KEYED.includes(field))
      for (const [key, member] of Object.entries(value as Values)) slots.set(`${field}.${key}`, member);
    else if (!READ_ONLY.includes(field)) slots.set(field, value);
  }
  return slots;
}

export function withSlots<Resource extends object>(resource: Resource, slots: Slots): Resource {
  const result = { ...resource } as Values;
  for (const [slot, value] of slots) {
    const [field, key] = partsOf(slot);
    if (key === undefined) result[field] = value;
    else if (field !== 'folders')
      result[field] = merged(merged(result[field], { [key]: null }), { [key]: value });
    else
      result.folders = [
        ...(result.folders as string[]).filter((id) => id !== key),
        ...(value ? [key] : []),
      ].sort();
  }
  return result as Resource;
}

/** The slots that a PATCH's body would change. `defaults` are what `null` stands for. */
export function slotsChangedBy(patch: object, current: Values, defaults: Values): Slots {
  const after = { ...current };
  for (const [field, value] of Object.entries(patch) as [string, unknown][]) {
    if (value === undefined) continue;
    if (value === null) after[field] = defaults[field] ?? null;
    else if (field === 'folders' && isObject(value)) {
      const { add = [], remove = [] } = value as { add?: string[]; remove?: string[] };
      after.folders = [...(current.folders as string[]), ...add].filter((id) => !remove.includes(id));
    } else after[field] = merged(current[field], value);
  }
  const [from, to] = [slotsOf(current), slotsOf(after)];
  const changed = [...new Set([...from.keys(), ...to.keys()])].filter(
    (slot) => !same(from.get(slot), to.get(slot)),
  );
  return new Map(changed.map((slot) => [slot, to.get(slot) ?? null]));
}

/** The body of the PATCH that gives a resource these slots. */
export function patchFor(slots: Slots, current: Slots): Values {
  const patch: Values = {};
  const folders = { add: [] as string[], remove: [] as string[] };
  for (const [slot, value] of slots) {
    const [field, key] = partsOf(slot);
    if (key === undefined) patch[field] = value;
    else if (field !== 'folders')
      patch[field] = { ...(patch[field] as Values), [key]: replacing(current.get(slot), value) };
    else (patch.folders = folders)[value ? 'add' : 'remove'].push(key);
  }
  return patch;
}

/** RFC 7396. */
function merged(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const members = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) members.delete(key);
    else members.set(key, merged(members.get(key), value));
  }
  return Object.fromEntries(members);
}

/** The merge patch that turns one value into another. */
function replacing(from: unknown, to: unknown): unknown {
  if (!isObject(from) || !isObject(to)) return to;
  const keys = Object.keys({ ...from, ...to });
  return Object.fromEntries(
    keys.map((key) => [key, Object.hasOwn(to, key) ? replacing(from[key], to[key]) : null]),
  );
}
