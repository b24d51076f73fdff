import { webLocks } from './locks.js';
import type { ReplicaStorage } from './storage.js';

const STORE = 'replica';

/** Give each reader and library a `name` of its own. Any number of tabs may open it. */
export function indexedDbStorage(name: string): ReplicaStorage {
  const database = open(name);
  const sharedName = `carrel-replica:${name}`;
  const channel = new BroadcastChannel(sharedName);
  // Where IndexedDB is emulated, the channel would keep Node.js running.
  (channel as { unref?: () => void }).unref?.();
  let lockDatabase: Promise<IDBDatabase> | undefined;

  async function load(ranges: (IDBKeyRange | null)[]): Promise<[string, unknown][]> {
    const found = await transact(await database, 'readonly', (store) =>
      ranges.map((range) => [store.getAllKeys(range), store.getAll(range)] as const),
    );
    return found.flatMap(([{ result: keys }, { result: values }]) =>
      keys.map((key, index): [string, unknown] => [key as string, values[index]]),
    );
  }

  return {
    load: () => load([null]),
    loadKeys: (keys) =>
      load(keys.map((key) => IDBKeyRange.bound(key, key.endsWith('/') ? `${key}\uffff` : key))),
    async save(changes) {
      await transact(await database, 'readwrite', (store) => {
        for (const [key, value] of changes) {
          if (value === undefined) store.delete(key);
          else store.put(value, key);
        }
      });
      channel.postMessage([...changes.keys()]);
    },
    watchKeys(listener) {
      const hear = ({ data }: MessageEvent<string[]>): void => listener(data);
      channel.addEventListener('message', hear);
      return () => channel.removeEventListener('message', hear);
    },
    exclusively: async (work) =>
      webLocks()?.request(sharedName, work) ?? inTransaction(await (lockDatabase ??= open(sharedName)), work),
  };
}

function open(name: string): Promise<IDBDatabase> {
  const opening = indexedDB.open(name, 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  return new Promise((resolve, reject) => {
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error ?? new Error('IndexedDB cannot be opened.'));
  });
}

function transact<Result>(
  database: IDBDatabase,
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => Result,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORE, mode, { durability: 'strict' });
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

/**
 * A lock for pages on plain http, which have no Web Locks. A database runs one write transaction at a time,
 * and ends it when its tab dies. It also ends it when it is idle, so this one reads until the work is done.
 */
async function inTransaction(database: IDBDatabase, work: () => Promise<void>): Promise<void> {
  let working: Promise<void> | undefined;
  let isDone = false;
  const finish = (): void => void (isDone = true);
  await transact(database, 'readwrite', function hold(store) {
    store.get(0).onsuccess = () => {
      if (!working) (working = work()).then(finish, finish);
      if (!isDone) hold(store);
    };
  });
  return working;
}
