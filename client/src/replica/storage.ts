/** Where a replica keeps its copy, its outbox and its notices. Values are plain data. */
export interface ReplicaStorage {
  load(): Promise<Iterable<[key: string, value: unknown]>>;
  /** All or nothing, and in the order of the calls. `undefined` removes a key. */
  save(changes: Map<string, unknown>): Promise<void>;
}

export function memoryStorage(): ReplicaStorage {
  const values = new Map<string, unknown>();
  return {
    load: () => Promise.resolve(structuredClone(values)),
    save(changes) {
      for (const [key, value] of structuredClone(changes)) {
        if (value === undefined) values.delete(key);
        else values.set(key, value);
      }
      return Promise.resolve();
    },
  };
}

const STORE = 'replica';

/** Give each reader and library a `name` of its own. */
export function indexedDbStorage(name: string): ReplicaStorage {
  const opening = indexedDB.open(name, 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  const opened = new Promise<IDBDatabase>((resolve, reject) => {
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error ?? new Error('IndexedDB cannot be opened.'));
  });
  async function transact<Result>(
    mode: IDBTransactionMode,
    work: (store: IDBObjectStore) => Result,
  ): Promise<Result> {
    const transaction = (await opened).transaction(STORE, mode, { durability: 'strict' });
    return new Promise((resolve, reject) => {
      transaction.onabort = () => reject(transaction.error ?? new Error('IndexedDB gave up.'));
      try {
        const result = work(transaction.objectStore(STORE));
        transaction.oncomplete = () => resolve(result);
      } catch (error) {
        // Or what was put before the failure would be committed.
        transaction.abort();
        throw error;
      }
    });
  }
  return {
    async load() {
      const [keys, values] = await transact(
        'readonly',
        (store) => [store.getAllKeys(), store.getAll()] as const,
      );
      return keys.result.map((key, index): [string, unknown] => [key as string, values.result[index]]);
    },
    save: (changes) =>
      transact('readwrite', (store) => {
        for (const [key, value] of changes) {
          if (value === undefined) store.delete(key);
          else store.put(value, key);
        }
      }),
  };
}
