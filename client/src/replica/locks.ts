import type { ReplicaStorage } from './storage.js';

type Work = () => Promise<void>;

const queues = new WeakMap<ReplicaStorage, Promise<unknown>>();

/** Browsers have them on https and on localhost. Those of Node.js would only tie unrelated replicas together. */
export const webLocks = (): LockManager | undefined =>
  'isSecureContext' in globalThis ? (navigator as Partial<Navigator>).locks : undefined;

/** One sync at a time on a storage, or two would send the same edit and overwrite each other's results. */
export function exclusively(storage: ReplicaStorage, work: Work): Promise<void> {
  const run = (queues.get(storage) ?? Promise.resolve()).then(
    // Nothing tells which storages without a lock are the same in another tab, so they all share one.
    () => storage.exclusively?.(work) ?? webLocks()?.request('carrel-replica', work) ?? work(),
  );
  queues.set(
    storage,
    run.catch(() => undefined),
  );
  return run;
}
