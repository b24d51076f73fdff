import { listChanges, listReadings, patchReading, patchReadings } from './build/orval';

export async function use(): Promise<unknown[]> {
  const batch = await patchReadings({ put: [{ id: 'orval', title: 'Dune' }] });
  const list = await listReadings({ q: 'dune' });
  if (batch.status !== 200 || list.status !== 200) return [batch.status, list.status];
  const headers = { 'If-Match': list.data.items[0].etag };
  const fresh = await patchReading('orval', { title: 'Emma' }, undefined, { headers });
  const stale = await patchReading('orval', { title: 'Kim' }, undefined, { headers });
  const feed = await listChanges();
  const changes = feed.status === 200 ? feed.data.items : [];
  const titles = changes.map(
    (change) => change.type === 'reading' && !change.deleted && change.resource.title,
  );
  return [batch.data.items[0].title, fresh.status, stale.status, titles];
}
