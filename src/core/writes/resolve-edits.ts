import { isDeepStrictEqual } from 'node:util';
import { byId } from '../../common/collections/lists.js';
import { type Fault, refuseIfAny } from '../../common/problems/problem.js';
import { fieldsOf, type FieldSpec } from '../../platform/validation/field.js';
import { type DtoClass, fault, type Faults } from '../../platform/validation/rule.js';
import type { LibraryWrite } from '../libraries/library.js';
import { failedCondition, weakTagHint } from '../resources/conditions.js';
import { type Edit, faultAt, revise } from '../resources/edit.js';
import type { StoredOf, Written } from '../resources/resource.js';
import { etagOf } from '../resources/version.js';

export interface Outcome<Fields, Extra = unknown> {
  edit: Edit<Fields>;
  before: (StoredOf<Fields> & Extra) | undefined;
  after: (StoredOf<Fields> & Extra) | undefined;
  changed: boolean;
  /** The names of the fields and extras that the edit changed. Empty for a resource that is new or deleted. */
  differing: string[];
}

/** What the write path needs to know of a kind of resource. */
export interface ResourceKind<Fields extends object, Extra = unknown> {
  noun: string;
  fields: DtoClass<Fields>;
  /** The internal values that a new resource is stored with, beside its fields. */
  begin?: (write: LibraryWrite) => Extra;
  /** Makes fields agree with each other, after an edit. */
  finish?: (fields: Fields) => void;
}

/**
 * Computes the state after each edit, without any query. It refuses invalid values, then missing resources, then
 * failed conditions. An edit that changes nothing keeps its version and passes any condition, so a retry is safe.
 */
export function resolveEdits<Fields extends object, Extra>(
  write: LibraryWrite,
  edits: readonly Edit<Fields>[],
  current: readonly (StoredOf<Fields> & NoInfer<Extra>)[],
  kind: ResourceKind<Fields, Extra>,
): Outcome<Fields, Extra>[] {
  const stored = byId(current);
  const specs = fieldsOf(kind.fields);
  const invalid: Fault[] = [];
  const missing: Fault[] = [];
  const stale: Fault[] = [];

  const outcomes = edits.map((edit): Outcome<Fields, Extra> => {
    const before = stored.get(edit.id);
    const base = before ?? (edit.restores as typeof before);
    if (edit.action === 'delete')
      return { edit, before, after: undefined, changed: before !== undefined, differing: [] };
    if (edit.action === 'patch' && !base) {
      missing.push(faultAt(edit, '', `There is no ${kind.noun} "${edit.id}". PUT creates one.`));
      return { edit, before, after: undefined, changed: false, differing: [] };
    }
    const fields = revise(kind.fields, edit, base as Fields | undefined);
    kind.finish?.(fields);
    const differing = base ? specs.filter(({ name }) => differs(base, fields, name)) : specs;
    for (const field of differing) {
      for (const { pointer, detail } of faultsIn(field, fields, base !== undefined) ?? [])
        invalid.push(faultAt(edit, `/${field.name}${pointer}`, detail));
    }
    const { extra = {} } = edit;
    const names = base ? differing.map(({ name }) => name) : [];
    if (base) for (const name of Object.keys(extra)) if (differs(base, extra, name)) names.push(name);
    if (!before)
      return { edit, before, after: newResource(write, edit, fields, kind), changed: true, differing: names };

    const changed = differing.length > 0;
    const after =
      names.length === 0
        ? before
        : (Object.assign({}, before, fields, extra, changed && write.version(edit.caller)) as typeof before);
    return { edit, before, after, changed, differing: names };
  });

  for (const { edit, before, changed } of outcomes) {
    if (!changed) continue;
    write.version(edit.caller);
    const existing = before ?? edit.restores;
    const header = edit.conditions && failedCondition(edit.conditions, existing && etagOf(existing));
    if (header)
      stale.push(
        staleFault(edit, header, `The ${kind.noun} "${edit.label ?? edit.id}"`, existing !== undefined),
      );
  }
  refuseIfAny('invalid-request', invalid);
  refuseIfAny('not-found', missing);
  refuseIfAny('precondition-failed', stale);
  return outcomes;
}

/** The resources that the puts and patches resulted in, in the order of the edits. */
export function written<Fields, Extra, Shown>(
  outcomes: Outcome<Fields, Extra>[],
  present: (stored: NoInfer<StoredOf<Fields> & Extra>) => Shown,
): Written<Shown>[] {
  return outcomes.flatMap(({ before, after }) =>
    after ? { resource: present(after), created: !before } : [],
  );
}

export const deletedIn = (outcomes: Outcome<object>[]): string[] =>
  outcomes.flatMap(({ before, after }) => (before && !after ? before.id : []));

/** The answer to a single put or patch. */
export function only<Shown>([first]: Written<Shown>[]): Written<Shown> {
  if (!first) throw new Error('A put or a patch has left no resource.');
  return first;
}

function newResource<Fields extends object, Extra>(
  write: LibraryWrite,
  edit: Edit<Fields>,
  fields: Fields,
  kind: ResourceKind<Fields, Extra>,
): StoredOf<Fields> & Extra {
  const version = write.version(edit.caller);
  const identity = {
    id: edit.id,
    madeIn: version.revision,
    createdAt: version.updatedAt,
    createdBy: version.updatedBy,
  };
  return Object.assign(identity, edit.restores, fields, kind.begin?.(write), edit.extra, version) as never;
}

export function differs(one: object, other: object, name: string): boolean {
  const [a, b] = [Reflect.get(one, name), Reflect.get(other, name)] as unknown[];
  return a !== b && !isDeepStrictEqual(a, b);
}

function faultsIn({ name, rule, fixed }: FieldSpec, fields: object, existed: boolean): Faults | undefined {
  return existed && fixed ? fault('Never changes.') : rule.checkStored?.(Reflect.get(fields, name) as never);
}

function staleFault(edit: Edit<object>, header: string, subject: string, exists: boolean): Fault {
  const mismatch = exists
    ? 'does not have this etag. Fetch it again, and send its etag with the quotes'
    : 'does not exist';
  const hint = header === 'If-Match' && exists ? weakTagHint(edit.conditions) : undefined;
  const detail = hint ?? `${subject} ${header === 'If-Match' ? mismatch : 'already exists'}.`;
  return edit.origin ? faultAt(edit, '', detail) : { parameter: header, detail };
}
