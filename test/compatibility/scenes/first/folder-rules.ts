import { range } from '../../../support/client.js';
import type { Conversation } from '../../support/conversation.js';
import { fillLibrary } from './library.js';

/** The rules of the tree and of batches that random writes seldom meet. */
export async function folderRules(talk: Conversation): Promise<void> {
  const api = talk.as('ada');
  await fillLibrary(talk.dice, api);
  await api.put('/folders/x', { name: 'RIVER' });
  await api.put('/folders/x', { name: '  River ', parent: 'f1' });
  await api.patch('/folders/f0', { parent: 'f7' });
  await api.patch('/folders/f0', { parent: 'f0' });
  await api.patch('/folders', {
    patch: [
      { id: 'f0', name: 'garden' },
      { id: 'f1', name: 'River' },
    ],
  });
  await api.patch('/folders', {
    put: [
      { id: 'child', name: 'Child', parent: 'top' },
      { id: 'top', name: 'Top' },
    ],
  });
  const put = range(33).map((n) => ({ id: `d${n}`, name: 'Deep', parent: n ? `d${n - 1}` : null }));
  await api.patch('/folders', { put });

  // A batch with all of these gets the first refusal that applies; each round takes one fault away.
  const faults = [
    { id: 'f5', name: 7 },
    { id: 'lost' },
    { id: 'f4', name: 'Late', ifMatch: '"old"' },
    { id: 'f3', parent: 'lost' },
    { id: 'f2', name: 'Top' },
  ];
  for (const from of range(faults.length + 1)) await api.patch('/folders', { patch: faults.slice(from) });
  await api.patch('/folders', { delete: [{ id: 'top' }] });
  await api.patch('/folders', { delete: [{ id: 'top' }, { id: 'child' }, { id: 'lost' }] });
  await api.patch('/readings', { put: [{ id: 'r1' }], delete: [{ id: 'r1' }] });
  await api.patch('/readings', {
    put: [
      { id: 'a', folders: ['lost', 'f0', 'top'] },
      { id: 'b', folders: ['lost'] },
    ],
  });

  await api.put('/folders/twin', { name: 'letters', parent: 'f2' });
  const { body } = await api.get('/changes?since=now');
  for (const query of [
    '',
    '?mergeInto=f0',
    '?mergeInto=f7',
    '?mergeInto=lost',
    '?mergeInto=f2',
    '?mergeInto=f1&recursive=true',
    '?mergeInto=f1',
    '?mergeInto=f1',
  ])
    await api.delete(`/folders/f0${query}`);
  await api.get('/folders');
  await api.get('/readings?folder=f0');
  await api.delete('/folders/f3?recursive=true');
  await api.get('/folders/f7');
  await api.patch('/folders/f7', { name: 'Back' });
  await api.put('/folders/f3', { name: 'letters', parent: 'f1' });
  await api.get('/readings?folder=f3');
  await api.get(`/changes?since=${body.cursor}`);
  await talk.as('ben').get(`/changes?since=${body.cursor}`);
}
