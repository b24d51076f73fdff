import type { Conversation, Speaker } from '../../support/conversation.js';
import { foundClub, getEach, lookAround, pageThrough, shelve, tryEach } from './club.js';

const restore = (api: Speaker, path: string, fields = {}) => api.patch(path, { deleted: false, ...fields });

async function readings(api: Speaker): Promise<void> {
  await api.put('/posts/remark', { about: 'dune', text: 'Good' });
  for (const id of ['dune', 'emma', 'talk']) await api.delete(`/readings/${id}`);
  await getEach(api, '/', ['readings/dune', 'readings?q=dune', 'readings/part', 'posts', 'posts/remark']);
  await pageThrough(api, '/readings?deleted=true&limit=2&total=true');
  await getEach(api, '/readings?deleted=', [
    'true&sort=title',
    'true&q=dune',
    'true&folder=week',
    'true&format=csv',
    'true&offset=1',
    'false',
    'maybe',
  ]);
  await getEach(api, '/folders?deleted=true&', ['root=true', 'parent=term']);
  await tryEach((body) => api.patch('/readings/dune', body), {
    deleted: [true, null, 'no'],
    title: ['Gone'],
  });
  await restore(api, '/readings/lost');
  await restore(api, '/readings/dune', { folders: ['lost'] });
  await restore(api, '/readings/dune', { notes: 'Back' });
  await restore(api, '/readings/dune');
  await getEach(api, '/', ['readings/part', 'posts', 'readings?q=dune']);
  await api.put('/readings/emma', { title: 'Another' });
  await api.patch('/readings', {
    patch: [
      { id: 'talk', deleted: false },
      { id: 'part', deleted: false },
    ],
  });
}

async function folders(api: Speaker): Promise<void> {
  // The reading is back first, and then the folder.
  await api.delete('/readings/dune');
  await api.delete('/folders/term?recursive=true');
  await lookAround(api);
  await restore(api, '/readings/dune');
  await api.put('/folders/rival', { name: 'term' });
  await restore(api, '/folders/term');
  await restore(api, '/folders/term', { name: 'Old term' });
  await lookAround(api);

  await api.delete('/folders/week');
  await api.delete('/folders/term');
  await restore(api, '/folders/week');
  await restore(api, '/folders/term');
  for (const query of ['week', 'lost', 'lent&recursive=true', 'lent'])
    await api.delete(`/folders/week?mergeInto=${query}`);
  await api.get('/readings/emma');
  await restore(api, '/folders/week');
}

async function forGood(api: Speaker): Promise<void> {
  await api.put('/posts/remark', { about: 'dune', text: 'Good' });
  const edit = await api.patch('/readings/dune', { notes: 'Secret' });
  await api.delete('/readings/dune?permanent=maybe');
  await api.delete('/readings/dune?permanent=true', { 'if-match': '"stale"' });
  await api.delete('/readings/dune?permanent=true');
  await api.delete('/readings/dune?permanent=true');
  await restore(api, '/readings/dune');
  await api.undo(edit);
  await getEach(api, '/', ['history?reading=dune', 'posts', 'readings/part']);
  const deletion = await api.delete('/readings/emma?permanent=false');
  await api.delete('/readings/emma?permanent=true');
  await api.undo(deletion);
  await api.patch('/readings?permanent=true', { delete: [{ id: 'talk' }, { id: 'lost' }] });
  await api.delete('/folders/term?permanent=true');
  await api.delete('/folders/term?recursive=true');
  await api.delete('/folders/term?permanent=true');
  await api.patch('/folders?permanent=true', { delete: [{ id: 'lent' }] });
  await api.get('/history');
}

async function groups(talk: Conversation): Promise<void> {
  const [inClub] = await foundClub(talk);
  const [ada, ben, eve] = ['ada', 'ben', 'eve'].map((reader) => talk.as(reader));
  await ada.delete('/groups/club');
  await inClub.get('/readings');
  for (const api of [eve, ben, ada]) {
    await api.get('/groups?deleted=true&total=true');
    await api.get('/groups/club');
    await restore(api, '/groups/club', { name: 'Back' });
  }
  await lookAround(inClub);
  await inClub.get('/history?limit=1');
  for (const api of [eve, ben, ada]) await api.delete('/groups/club?permanent=true');
  await ada.get('/groups?deleted=true');
  await restore(ada, '/groups/club');
  for (const api of [eve, ada]) await api.put('/groups/club', { name: 'Anew' });
  await lookAround(inClub);
}

export async function trash(talk: Conversation): Promise<void> {
  for (const [reader, act] of Object.entries({ ada: readings, ben: folders, cy: forGood })) {
    const api = talk.as(reader);
    await shelve(api);
    await act(api);
    await lookAround(api);
  }
  await groups(talk);
}
