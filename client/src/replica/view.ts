import { DEFAULTS, type Notice, type Type } from './edits.js';
import { same, withSlots } from './slots.js';
import type { Store } from './store.js';

/**
 * The copy as it looks with the outbox's edits. What has not changed is given as the same object as before,
 * which React's `useSyncExternalStore` requires.
 */
export class View {
  private readonly lists = new Map<Type | 'notice', object[]>();
  private readonly edited = new Map<string, object>();

  constructor(private readonly store: Store) {}

  get(type: Type, id: string): object | undefined {
    return this.withEdits(type, new Map([[id, this.store.copy[type].get(id)]]), id)[0];
  }

  list(type: Type): object[] {
    return this.stable(type, this.withEdits(type, new Map<string, object>(this.store.copy[type])));
  }

  notices(): Notice<Type>[] {
    return this.stable('notice', [...this.store.notices.values()]);
  }

  private withEdits(type: Type, resources: Map<string, object | undefined>, only?: string): object[] {
    if (type === 'post' && !this.store.showsPosts)
      throw new Error('Open the replica with { posts: true } to use posts.');
    if (this.store.outbox.size === 0) this.edited.clear();
    const ids = new Set<string>();
    for (const { id, action, mine, type: edited } of this.store.outbox.values()) {
      if (edited !== type || (only ?? id) !== id) continue;
      const before = resources.get(id) ?? (action === 'create' ? { id, ...DEFAULTS[type] } : undefined);
      resources.set(
        id,
        before && action !== 'delete' ? { ...withSlots(before, mine), pending: true } : undefined,
      );
      ids.add(id);
    }
    for (const id of ids) {
      const [now, shown] = [resources.get(id), this.edited.get(`${type}/${id}`)];
      if (same(now, shown)) resources.set(id, shown);
      else if (now) this.edited.set(`${type}/${id}`, now);
    }
    return [...resources.values()].filter((resource) => resource !== undefined);
  }

  /** Compared with what the array holds now, in any order, since a program may sort it or take from it. */
  private stable<Item extends object>(name: Type | 'notice', items: Item[]): Item[] {
    const shown = this.lists.get(name);
    const held = new Set(shown);
    if (shown?.length === items.length && items.every((item) => held.has(item))) return shown as Item[];
    this.lists.set(name, items);
    return items;
  }
}
