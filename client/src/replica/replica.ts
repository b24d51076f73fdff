import type { Carrel } from '../carrel.js';
import {
  type Conflict,
  DEFAULTS,
  type Edit,
  type Local,
  type Notice,
  type Patch,
  type Type,
} from './edits.js';
import { pull } from './pull.js';
import { Pusher } from './pusher.js';
import { slotsChangedBy, slotsOf, type Values, withSlots } from './slots.js';
import { memoryStorage, type ReplicaStorage } from './storage.js';
import { Store } from './store.js';

export interface ReplicaOptions {
  /** In memory by default. One storage serves one replica at a time. */
  storage?: ReplicaStorage;
  /** Gives the value that is to stand, at once. With `undefined`, or no resolver, theirs stays and yours is a notice. */
  resolve?: (conflict: Conflict) => unknown;
}

/** A local copy of a library's folders and readings, which can be edited offline. */
export class Replica {
  private syncing: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly carrel: Carrel,
    private readonly store: Store,
    private readonly resolve: ReplicaOptions['resolve'],
  ) {}

  /** Needs no network. */
  static async open(
    carrel: Carrel,
    { storage = memoryStorage(), resolve }: ReplicaOptions = {},
  ): Promise<Replica> {
    return new Replica(carrel, await Store.open(storage), resolve);
  }

  /** How many edits wait to be sent. */
  get pending(): number {
    return this.store.outbox.size;
  }

  get notices(): Notice[] {
    return [...this.store.notices.values()];
  }

  dismiss({ number }: Notice): Promise<void> {
    this.store.dismiss(number);
    return this.store.commit();
  }

  /** Tells of every change to the resources or the notices, until the returned function is called. */
  subscribe(listener: () => void): () => void {
    this.store.listeners.add(listener);
    return () => void this.store.listeners.delete(listener);
  }

  get<T extends Type>(type: T, id: string): Local<T> | undefined {
    return this.edited(type, new Map([[id, this.store.copy[type].get(id)]]), id).get(id);
  }

  list<T extends Type>(type: T): Local<T>[] {
    return [...this.edited(type, new Map(this.store.copy[type])).values()].filter(
      (resource) => resource !== undefined,
    );
  }

  /** The three writes show at once, and resolve when they are in the storage. */
  create<T extends Type>(type: T, id: string, fields: Patch<T>): Promise<void> {
    if (this.get(type, id)) return Promise.reject(new Error(`The ${type} "${id}" exists already.`));
    return this.queue(type, id, 'create', DEFAULTS[type], fields);
  }

  /** Takes what a PATCH takes. */
  edit<T extends Type>(type: T, id: string, patch: Patch<T>): Promise<void> {
    const current = this.get(type, id);
    if (!current) return Promise.reject(new Error(`There is no ${type} "${id}".`));
    return this.queue(type, id, 'change', current, patch);
  }

  delete(type: Type, id: string): Promise<void> {
    const current = this.get(type, id);
    return current ? this.queue(type, id, 'delete', current, {}) : Promise.resolve();
  }

  /** Fetches what is new, and sends the edits. It rejects if the server cannot be reached; nothing is lost then. */
  sync(): Promise<void> {
    const run = this.syncing.then(async () => {
      await pull(this.carrel, this.store);
      if (this.pending === 0) return;
      await new Pusher(this.carrel, this.store, this.resolve).push();
      await pull(this.carrel, this.store);
    });
    this.syncing = run.catch(() => undefined);
    return run;
  }

  private queue(
    type: Type,
    id: string,
    action: Edit['action'],
    current: object,
    patch: object,
  ): Promise<void> {
    const mine = slotsChangedBy(structuredClone(patch), current as Values, DEFAULTS[type]);
    const base = new Map([...slotsOf(current)].filter(([slot]) => action === 'delete' || mine.has(slot)));
    const number = this.store.nextNumber();
    if (mine.size > 0 || action !== 'change')
      this.store.setEdit(number, { number, type, id, action, base, mine });
    return this.store.commit();
  }

  private edited<T extends Type>(
    type: T,
    resources: Map<string, object | undefined>,
    only?: string,
  ): Map<string, Local<T> | undefined> {
    for (const edit of this.store.outbox.values()) {
      if (edit.type !== type || (only ?? edit.id) !== edit.id) continue;
      const before =
        resources.get(edit.id) ?? (edit.action === 'create' ? { id: edit.id, ...DEFAULTS[type] } : undefined);
      resources.set(
        edit.id,
        before && edit.action !== 'delete' ? { ...withSlots(before, edit.mine), pending: true } : undefined,
      );
    }
    return resources as Map<string, Local<T> | undefined>;
  }
}
