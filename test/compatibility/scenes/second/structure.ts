// What a reading is about, and where it stands in its folders.
import { range } from '../../../support/client.js';
import type { Conversation, Speaker } from '../../support/conversation.js';
import { getEach, pageThrough, shelve, tryEach } from './club.js';

async function about(api: Speaker): Promise<void> {
  await api.put('/readings/quote', { kind: 'passage', about: 'emma' });
  await getEach(api, '/readings?', [
    'about=dune',
    'about=dune&recursive=true&total=true',
    'about=dune,emma',
    'about[]=part&about[]=emma&kind=passage',
    'about=talk',
    'about=lost',
    'about=',
    'kind=passage',
  ]);
  await tryEach((body) => api.patch('/readings/dune', body), {
    about: [7, 'a b', 'lost', 'dune', 'talk', 'emma', null],
  });
  await api.put('/readings/self', { about: 'self' });
  for (const n of range(7)) await api.put(`/readings/c${n}`, { about: n === 0 ? 'talk' : `c${n - 1}` });
  await api.patch('/readings/dune', { about: 'emma' });
  await api.delete('/readings/part');
  await api.get('/readings/talk');
  await api.patch('/readings/talk', { about: 'part' });
  await api.patch('/readings/talk', { about: 'emma' });
  await api.patch('/readings/part', { deleted: false });
  await api.get('/readings/talk');
  await api.put('/readings/quote', { kind: 'passage' });
}

async function positions(api: Speaker): Promise<void> {
  const places = { a: undefined, b: 1.5, c: -3, d: 2, e: undefined, f: 1e9 };
  for (const [id, week] of Object.entries(places))
    await api.put(`/readings/${id}`, { folders: ['week'], positions: { week } });
  await pageThrough(api, '/readings?folder=week&sort=position&limit=3');
  await getEach(api, '/readings?sort=', [
    'position',
    'position&folder=week,lent',
    'position&folder=term&recursive=true',
    '-position&folder=week',
    'position&folder=week&offset=6&total=true',
    'position&folder=week&q=dune',
    'position&folder=lent',
  ]);
  await tryEach((body) => api.patch('/readings/dune', body), {
    positions: [
      7,
      [],
      { week: '1' },
      { 'a b': 1 },
      { lent: 5 },
      { term: 1, lost: 1 },
      { week: null },
      null,
      { week: 0, lent: 9 },
    ],
    folders: [{ remove: ['lent'] }, { add: ['lent'] }],
  });
  await api.patch('/readings/a', { folders: { add: ['lent'] }, positions: { lent: 1, week: -4 } });
  await api.put('/readings/b', { folders: ['week'] });
  await api.get('/readings?folder=week&sort=position');
  await api.delete('/folders/week?mergeInto=lent');
  await api.get('/readings?folder=lent&sort=position');
}

export async function structure(talk: Conversation): Promise<void> {
  for (const [reader, act] of Object.entries({ ada: about, ben: positions })) {
    await shelve(talk.as(reader));
    await act(talk.as(reader));
  }
}
