import { Injectable } from '@nestjs/common';
import type { ResourceEntity } from '../../core/libraries/in-library.entity.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import type { ResourceRepository } from '../../core/libraries/resource.repository.js';
import type { Edit } from '../../core/resources/edit.js';
import type { Stored } from '../../core/resources/resource.js';
import type { Outcome } from '../../core/writes/resolve-edits.js';
import { fieldsOf } from '../../platform/validation/field.js';
import type { JsonObject } from '../../platform/validation/merge-patch.js';
import type { DtoClass } from '../../platform/validation/rule.js';

export type TrackedType = 'folder' | 'reading';

/** A stored resource of any tracked type. */
export type Snapshot = Stored & Record<string, unknown>;
export type AnyEdit = Edit<JsonObject>;
export type AnyOutcome = Outcome<JsonObject>;

/** Some edits that Carrel has made itself, and the resources that it made them from. */
export interface Step {
  edits: AnyEdit[];
  current: Snapshot[];
}

/** Something that refers to a resource. It has no type if it is not tracked, and so always stays. */
export interface Referrer {
  type?: TrackedType;
  id: string;
  target: string;
}

/** Finds what refers to resources that the write of this revision has created. */
type ReferrerFinder = (library: Library, ids: string[], revision: number) => Promise<Referrer[]>;

/** All that the history knows of a feature. The rest follows from the declarations of its fields. */
export interface Tracked {
  type: TrackedType;
  fields: DtoClass;
  present(stored: Snapshot): object;
  rows: ResourceRepository<ResourceEntity, Snapshot>;
  /**
   * Checks edits as those of a request. `contents` restores what comes back inside them, for a type that has a
   * container. Without it, a refusal comes before anything is written.
   */
  apply(write: LibraryWrite, edits: AnyEdit[], contents?: AsyncIterable<Step>): Promise<AnyOutcome[]>;
  /** Judges its rules on the end state. Runs `meanwhile` when what it restores is there, and what it deletes still is. */
  applySteps(write: LibraryWrite, steps: AsyncIterable<Step>, meanwhile: () => Promise<void>): Promise<void>;
}

@Injectable()
export class TrackedTypes {
  private types: Tracked[] = [];
  private readonly finders: {
    target: TrackedType;
    find: ReferrerFinder;
  }[] = [];

  /** Each type comes after the types that it refers to, so an undo restores a folder before its readings. */
  get all(): readonly Tracked[] {
    return this.types;
  }

  /** The feature's own types are not kept: the history treats all alike. */
  add(tracked: { [Name in keyof Tracked]: Name extends 'type' | 'fields' ? Tracked[Name] : object }): void {
    this.types = inDependencyOrder([...this.types, tracked as Tracked]);
  }

  get(type: TrackedType): Tracked {
    const tracked = this.all.find((one) => one.type === type);
    if (!tracked) throw new Error(`No module tracks the type ${type}.`);
    return tracked;
  }

  addReferrerFinder(target: TrackedType, find: ReferrerFinder): void {
    this.finders.push({ target, find });
  }

  async referrersOf(
    library: Library,
    type: TrackedType,
    ids: string[],
    revision: number,
  ): Promise<Referrer[]> {
    const finders = this.finders.filter(({ target }) => target === type);
    return (await Promise.all(finders.map(({ find }) => find(library, ids, revision)))).flat();
  }
}

/** A topological sort by the `refersTo` of each type's fields. */
function inDependencyOrder(types: Tracked[]): Tracked[] {
  const sorted: Tracked[] = [];
  const visited = new Set<Tracked>();
  const visit = (tracked: Tracked | undefined): void => {
    if (!tracked || visited.has(tracked)) return;
    visited.add(tracked);
    for (const { refersTo } of fieldsOf(tracked.fields)) visit(types.find(({ type }) => type === refersTo));
    sorted.push(tracked);
  };
  for (const tracked of types) visit(tracked);
  return sorted;
}
