import { digest } from '../../common/text/digest.js';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { differs } from '../../core/writes/resolve-edits.js';
import type { Row } from '../../platform/database/table.js';
import { fieldsOf, packed } from '../../platform/validation/field.js';
import type { JsonObject } from '../../platform/validation/merge-patch.js';
import type { DtoClass } from '../../platform/validation/rule.js';
import type { HistoryChangeEntity } from './history.entity.js';
import type { AnyOutcome, Snapshot, Tracked } from './tracked.js';

export type ChangeRow = Row<HistoryChangeEntity>;

/** A hash of the values that differ from their defaults, so that adding a field changes no fingerprint. */
export function fingerprintOfValues(fields: DtoClass, resource: object): string {
  let values = '';
  for (const { name, default: byDefault } of fieldsOf(fields)) {
    const value: unknown = Reflect.get(resource, name);
    if (value !== byDefault && !(isEmptyCollection(value) && isEmptyCollection(byDefault)))
      values += name + JSON.stringify(value);
  }
  return digest(values);
}

function isEmptyCollection(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return (Array.isArray(value) ? value : Object.keys(value)).length === 0;
}

export function changeRowOf(
  write: LibraryWrite,
  { type, fields }: Pick<Tracked, 'type' | 'fields'>,
  { edit, before, after, differing }: AnyOutcome,
): ChangeRow {
  const row: ChangeRow = {
    libraryId: write.id,
    revision: write.version(edit.caller).revision,
    type,
    id: edit.id,
    action: before ? (after ? 'changed' : 'deleted') : 'created',
    madeIn: (before ?? after)?.madeIn ?? 0,
    createdAt: (before ?? after)?.createdAt ?? 0,
    oldValues: null,
    newValues: null,
    size: 0,
    createdBy: null,
    updatedBy: null,
  };
  if (before && after) {
    row.oldValues = jsonOf(before, differing);
    row.newValues = jsonOf(after, differing);
  } else if (before) {
    row.oldValues = jsonOf(
      before,
      Object.keys(before).filter((name) => !(name in row)),
    );
    row.createdBy = before.createdBy;
    row.updatedBy = before.updatedBy;
    const trashed = (edit.trashedAs ?? {}) as JsonObject;
    const others = Object.keys(trashed).filter((name) => differs(before, trashed, name));
    if (others.length > 0) row.newValues = jsonOf(trashed, others);
  } else if (after) {
    row.newValues = fingerprintOfValues(fields, after);
    if (differing.length > 0)
      row.oldValues = JSON.stringify([edit.restores, after].map((one) => jsonOf(one as Snapshot, differing)));
  }
  row.size = row.oldValues?.length ?? 0;
  return row;
}

/** A restore is recorded as a creation. If the same request also edited the resource, returns that edit as a change. */
export function editWithRestore(row: ChangeRow): ChangeRow | undefined {
  if (row.oldValues === null) return undefined;
  const [oldValues, newValues] = JSON.parse(row.oldValues) as [string, string];
  return { ...row, oldValues, newValues };
}

/** Merges the two rows of a resource that one request has changed twice. */
export function mergedRow(first: ChangeRow, second: ChangeRow, fingerprint: string): ChangeRow {
  if (first.action === 'created') return { ...first, newValues: fingerprint };
  const oldValues = JSON.stringify({ ...valuesIn(second.oldValues), ...valuesIn(first.oldValues) });
  const newValues =
    second.newValues && JSON.stringify({ ...valuesIn(first.newValues), ...valuesIn(second.newValues) });
  return { ...second, oldValues, newValues, size: oldValues.length };
}

export const valuesIn = (json: string | null): JsonObject => JSON.parse(json ?? '{}') as JsonObject;

/** A deleted resource as it was. */
export type Deleted<Resource = Snapshot> = Resource & { deletedIn: number };

/** The resource as the trash shows it. Fields that were added since get their defaults. */
export function snapshotIn(
  { id, madeIn, createdAt, createdBy, updatedBy, oldValues, newValues, revision }: ChangeRow,
  fields: DtoClass,
): Deleted {
  return Object.assign({}, new fields(), packed(fields, { ...valuesIn(oldValues), ...valuesIn(newValues) }), {
    id,
    madeIn,
    createdAt,
    createdBy,
    updatedBy,
    deletedIn: revision,
  }) as never;
}

/**
 * The resource as it last was in the library. It differs from the trash's only after undoing a restore that also
 * edited it.
 */
export const lastSeenIn = (row: ChangeRow, fields: DtoClass): Deleted =>
  snapshotIn({ ...row, newValues: null }, fields);

function jsonOf(resource: JsonObject, names: string[]): string {
  const values: JsonObject = {};
  for (const name of names) values[name] = resource[name];
  return JSON.stringify(values);
}
