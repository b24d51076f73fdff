import type { Carrel } from '../carrel.js';
import { CarrelError } from '../carrel-error.js';
import type { Change } from '../types.js';
import type { Store } from './store.js';

/** Brings the copy up to date. */
export async function pull(carrel: Carrel, store: Store): Promise<void> {
  try {
    for await (const { items, cursor } of feed(carrel, store.cursor)) {
      apply(store, items, cursor);
      await store.commit();
    }
  } catch (error) {
    if (!(error instanceof CarrelError && error.code === 'cursor-expired')) throw error;
    await pullAnew(carrel, store);
  }
}

/** The old copy stays until the new one is whole. */
async function pullAnew(carrel: Carrel, store: Store): Promise<void> {
  const pages = [];
  for await (const page of feed(carrel, undefined)) pages.push(page);
  const types = ['folder', 'reading'] as const;
  const old = types.flatMap((type) => [...store.copy[type].values()].map((resource) => ({ type, resource })));
  for (const { type, resource } of old) store.setResource({ type, id: resource.id }, undefined);
  for (const { items, cursor } of pages) apply(store, items, cursor);
  const gone = old.filter(
    ({ type, resource }) => (store.copy[type].get(resource.id)?.updatedAt ?? '') < resource.updatedAt,
  );
  store.report({ kind: 'reset', gone: gone.map(({ resource }) => resource) });
  await store.commit();
}

function apply(store: Store, changes: Change[], cursor: string): void {
  for (const change of changes) if (change.type !== 'post') store.setResource(change, change.resource);
  store.setCursor(cursor);
}

async function* feed(
  carrel: Carrel,
  since: string | undefined,
): AsyncGenerator<{ items: Change[]; cursor: string }> {
  for (let more = true; more;) {
    const { data } = await carrel.GET('/changes', { params: { query: { since } } });
    yield data;
    ({ cursor: since, more } = data);
  }
}
