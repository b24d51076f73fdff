import type { Edit, Finding, Named, Notice, Resources, Type } from './edits.js';
import type { ReplicaStorage } from './storage.js';

/** A replica's state. Changes show at once, and `commit` stores all since the last one together. */
export class Store {
  /** The library as the server last had it. */
  readonly copy: { [T in Type]: Map<string, Resources[T]> } = { folder: new Map(), reading: new Map() };
  /** Both in the order in which they were made. */
  readonly outbox = new Map<number, Edit>();
  readonly notices = new Map<number, Notice>();
  readonly listeners = new Set<() => void>();
  cursor: string | undefined;
  private lastNumber = 0;
  private unsaved = new Map<string, unknown>();
  private saving: Promise<unknown> = Promise.resolve();

  private constructor(private readonly storage: ReplicaStorage) {}

  static async open(storage: ReplicaStorage): Promise<Store> {
    const store = new Store(storage);
    const numberOf = ([, value]: [string, unknown]): number => (value as { number?: number }).number ?? 0;
    for (const entry of [...(await storage.load())].sort((a, b) => numberOf(a) - numberOf(b))) {
      const [kind, id = ''] = entry[0].split('/');
      const [, value] = entry;
      store.lastNumber = numberOf(entry);
      if (kind === 'cursor') store.cursor = value as string;
      else if (kind === 'edit') store.outbox.set(Number(id), value as Edit);
      else if (kind === 'notice') store.notices.set(Number(id), value as Notice);
      else store.copy[kind as Type].set(id, value as never);
    }
    return store;
  }

  nextNumber(): number {
    return ++this.lastNumber;
  }

  setCursor(cursor: string): void {
    if (cursor !== this.cursor) this.unsaved.set('cursor', (this.cursor = cursor));
  }

  setResource({ type, id }: Named, resource: Resources[Type] | null | undefined): void {
    this.set(type, this.copy[type], id, resource ?? undefined);
  }

  setEdit(number: number, edit: Edit | undefined): void {
    this.set('edit', this.outbox, number, edit);
  }

  report(finding: Finding): void {
    const number = this.nextNumber();
    this.set('notice', this.notices, number, { ...finding, number });
  }

  dismiss(number: number): void {
    this.set('notice', this.notices, number, undefined);
  }

  commit(): Promise<void> {
    if (this.unsaved.size > 0) for (const listener of this.listeners) listener();
    const saved = this.saving.then(() => this.save());
    this.saving = saved.catch(() => undefined);
    return saved;
  }

  private async save(): Promise<void> {
    const changes = this.unsaved;
    if (changes.size === 0) return;
    this.unsaved = new Map();
    try {
      await this.storage.save(changes);
    } catch (error) {
      // They go with the next commit, so that the storage never holds a later state without an earlier one.
      this.unsaved = new Map([...changes, ...this.unsaved]);
      throw error;
    }
  }

  private set<Key extends string | number>(
    kind: string,
    map: Map<Key, unknown>,
    key: Key,
    value: unknown,
  ): void {
    if (value === undefined) map.delete(key);
    else map.set(key, value);
    this.unsaved.set(`${kind}/${key}`, value);
  }
}
