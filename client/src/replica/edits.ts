import type { Folder, Problem, Reading, Schemas } from '../types.js';
import { partsOf, type Slots, type Values } from './slots.js';

export interface Resources {
  folder: Folder;
  reading: Reading;
}
export type Type = keyof Resources;

type ServerOnly = 'etag' | 'createdAt' | 'updatedAt' | 'createdBy' | 'updatedBy';

/** A resource with this device's edits. One that the server has never seen lacks what only the server gives. */
export type Local<T extends Type> = Omit<Resources[T], ServerOnly> &
  Partial<Pick<Resources[T], ServerOnly>> & { pending?: true };

export type Patch<T extends Type> = Omit<
  Schemas[T extends 'folder' ? 'FolderPatch' : 'ReadingPatch'],
  'deleted'
>;

export const DEFAULTS: Record<Type, Values> = {
  folder: { name: '', parent: null, attributes: {} },
  reading: {
    kind: 'book',
    title: null,
    authors: [],
    isbn: null,
    url: null,
    notes: null,
    folders: [],
    positions: {},
    about: null,
    attributes: {},
  },
};

export interface Named {
  type: Type;
  id: string;
}

/** A write that waits in the outbox. */
export interface Edit extends Named {
  number: number;
  action: 'create' | 'change' | 'delete';
  /** What the reader saw, and what they made of it. A deletion has only the first. */
  base: Slots;
  mine: Slots;
  /** Once it may have arrived: the time of the state that it was first sent against. */
  sentAfter?: string;
}

/** Two devices have changed one value. `field` is a name such as `notes` or `attributes.rating`. */
export interface Conflict extends Named {
  field: string;
  base: unknown;
  mine: unknown;
  theirs: unknown;
}

export type Finding =
  /** Their value stays. */
  | ({ kind: 'conflict' } & Conflict)
  /** Someone has deleted the resource, so these values were not stored. */
  | ({ kind: 'deleted'; mine: Values } & Named)
  /** Someone has changed the resource, so it was not deleted. */
  | ({ kind: 'not-deleted' } & Named)
  /** The resource was stored without a folder, a parent or a subject that is gone. */
  | ({ kind: 'unlinked'; missing: Named } & Named)
  /** A folder of that name was there already, and is used in place of the new one. */
  | ({ kind: 'merged'; into: string } & Named)
  | ({ kind: 'refused'; action: Edit['action']; mine: Values; problem: Problem | undefined } & Named)
  /** The copy had to be fetched anew. `gone` is what it no longer has, or has in an older state. */
  | { kind: 'reset'; gone: (Folder | Reading)[] };

/** What the app has to know of. It is kept until it is dismissed. */
export type Notice = Finding & { number: number };

/** The resource that a slot's value refers to. */
export function targetOf(slot: string, value: unknown): Named | undefined {
  const [field, key] = partsOf(slot);
  if (field === 'folders' && value) return { type: 'folder', id: key ?? '' };
  if (typeof value !== 'string') return undefined;
  return field === 'parent'
    ? { type: 'folder', id: value }
    : field === 'about'
      ? { type: 'reading', id: value }
      : undefined;
}

/** The edit as it would be, had it named another folder. */
export function redirected(edit: Edit, from: string, to: string): Edit {
  const renamed = (slots: Slots): Slots =>
    new Map(
      Array.from(slots, ([slot, value]) => {
        const [field, key] = partsOf(slot);
        const isKeyed = key === from && field !== 'attributes';
        return [isKeyed ? `${field}.${to}` : slot, field === 'parent' && value === from ? to : value];
      }),
    );
  const id = edit.type === 'folder' && edit.id === from ? to : edit.id;
  return { ...edit, id, base: renamed(edit.base), mine: renamed(edit.mine) };
}
