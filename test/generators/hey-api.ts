import { listChanges, listReadings, patchReading, patchReadings } from './build/hey-api';

export async function use(): Promise<unknown[]> {
  const batch = await patchReadings({ body: { put: [{ id: 'hey', title: 'Dune' }] }, throwOnError: true });
  const list = await listReadings({ query: { q: 'dune' }, throwOnError: true });
  const conditional = { path: { id: 'hey' }, headers: { 'If-Match': list.data.items[0].etag } };
  const fresh = await patchReading({ ...conditional, body: { title: 'Emma' } });
  const stale = await patchReading({ ...conditional, body: { title: 'Kim' } });
  const changes = (await listChanges({ throwOnError: true })).data.items;
  const titles = changes.map(
    (change) => change.type === 'reading' && !change.deleted && change.resource.title,
  );
  return [batch.data.items[0].title, fresh.response?.status, stale.response?.status, titles];
}
