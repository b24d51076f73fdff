import type { Conversation, Speaker } from '../../support/conversation.js';
import { fillLibrary } from './library.js';

async function conditionalWrites(api: Speaker, path: string, field: string): Promise<void> {
  const named = (value: string) => ({ [field]: value });
  await api.put(path, named('First'), { 'if-match': '*' });
  await api.patch(path, named('First'), { 'if-match': '*' });
  const stale = (await api.put(path, named('First'), { 'if-none-match': '*' })).body.etag;
  await api.put(path, named('First'), { 'if-none-match': '*' });
  await api.put(path, named('Second'), { 'if-none-match': '*' });
  const { etag } = (await api.patch(path, named('Second'), { 'if-match': stale })).body;
  await api.patch(path, named('Second'), { 'if-match': stale });
  await api.patch(path, named('Third'), { 'if-match': stale });
  await api.put(path, named('Third'), { 'if-match': `W/${etag}` });
  await api.delete(path, { 'if-match': stale });
  for (const tag of [etag, stale, `W/${etag}`, `${stale}, ${etag}`, '*']) {
    await api.get(path, { 'if-none-match': tag });
    await api.get(path, { 'if-match': tag });
  }
  await api.send('HEAD', path, undefined, { 'if-none-match': etag });

  // What was fetched can be sent back, and changes nothing.
  const fetched = await api.get(path);
  await api.put(path, fetched.body);
  await api.patch(path, fetched.body);
  await api.get(path, { 'if-none-match': fetched.headers.get('etag') });
  const last = await api.put(
    path,
    { ...fetched.body, ...named('Third') },
    { 'if-match': `${stale}, ${etag}` },
  );
  await api.delete(path, { 'if-match': last.body.etag });
  await api.delete(path, { 'if-match': stale });
  await api.send('HEAD', path);
  await api.put(path, named('First'));
  await api.get(path, { 'if-none-match': stale });
}

async function conditionalBatches(api: Speaker, path: string, field: string): Promise<void> {
  const { items } = (await api.get(`${path}?limit=3`)).body;
  const [{ id, etag: ifMatch }] = items;
  await api.patch(path, { put: items });
  await api.patch(path, { patch: items });
  for (const value of ['First', 'First', 'Second'])
    await api.patch(path, { patch: [{ id, ifMatch, [field]: value }] });
  await api.patch(path, { delete: [{ id, ifMatch }] });
  await api.patch(path, {}, { 'if-match': ifMatch });
  await api.patch(path, {}, { 'if-none-match': '*' });
}

export async function conditions(talk: Conversation): Promise<void> {
  const api = talk.as('ada');
  await fillLibrary(talk.dice, api);
  await conditionalBatches(api, '/readings', 'title');
  await conditionalBatches(api, '/folders', 'name');
  await conditionalWrites(api, '/readings/A.b_c~d:e-f', 'title');
  await conditionalWrites(api, '/folders/new', 'name');
  await conditionalWrites(api, '/groups/new', 'name');

  for (const [index, path] of [
    '/readings?limit=2',
    '/readings?format=csv&folder=f7',
    '/folders?root=true',
    '/groups',
    '/changes?limit=2',
  ].entries()) {
    const unchanged = { 'if-none-match': (await api.get(path)).headers.get('etag') };
    await api.send('HEAD', path);
    await api.get(path, unchanged);
    await api.get(path, { 'if-match': '"old"' });
    if (path === '/groups') await api.patch('/groups/new', { name: 'Renamed' });
    else await api.put(`/readings/late${index}`, { folders: ['f0', 'f7'] });
    if (!path.startsWith('/changes')) await api.get(path, unchanged);
  }
}
