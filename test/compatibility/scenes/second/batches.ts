import { range } from '../../../support/client.js';
import type { Conversation } from '../../support/conversation.js';
import { lookAround, shelve } from './club.js';

const READING_BATCHES = [
  {},
  {
    put: [
      { id: 'note', about: 'kim' },
      { id: 'kim', folders: ['week'], positions: { week: 3 }, attributes: { year: 1901 } },
    ],
  },
  {
    patch: [
      { id: 'kim', positions: { week: 1 } },
      { id: 'emma', positions: { week: 3 } },
      { id: 'dune', attributes: { rating: null, pages: 412 } },
    ],
  },
  {
    patch: [
      { id: 'kim', about: 'note' },
      { id: 'note', about: null },
    ],
  },
  {
    patch: [
      { id: 'dune', about: 'emma' },
      { id: 'emma', about: 'talk' },
    ],
  },
  { put: [{ id: 'late', about: 'emma' }], delete: [{ id: 'emma' }] },
  {
    put: [
      { id: 'a', about: 'lost' },
      { id: 'b', folders: ['lost'] },
    ],
  },
  { put: [{ id: 'a', about: 'lost' }], patch: [{ id: 'dune', title: 'Stale', ifMatch: '"stale"' }] },
  {
    patch: [
      { id: 'dune', title: 'Stale', ifMatch: '"stale"' },
      { id: 'lost', deleted: false },
    ],
  },
  { put: [{ id: 'a', attributes: 7, positions: { week: 'x' } }], patch: [{ id: 'lost', deleted: true }] },
  { patch: [{ id: 'dune', deleted: false }], delete: [{ id: 'dune' }] },
  { delete: range(1001).map((n) => ({ id: `r${n}` })) },
  { patch: [{ id: 'talk', notes: 'Alone' }], delete: [{ id: 'part' }, { id: 'dune' }] },
  {
    patch: [
      { id: 'part', deleted: false },
      { id: 'dune', deleted: false, title: 'Back' },
    ],
  },
];

const FOLDER_BATCHES = [
  {
    patch: [
      { id: 'term', name: 'Lent', attributes: { size: 2 } },
      { id: 'lent', name: 'Term' },
    ],
  },
  {
    put: [
      { id: 'copy', name: 'te\u200brm' },
      { id: 'blank', name: '\u200b' },
    ],
  },
  { put: [{ id: 'copy', name: 'te\u200brm' }] },
  { delete: [{ id: 'term' }] },
  { delete: [{ id: 'term' }, { id: 'week' }] },
  { put: [{ id: 'rival', name: 'Lent' }], patch: [{ id: 'term', deleted: false }] },
  {
    put: [{ id: 'day', name: 'Day', parent: 'week' }],
    patch: [
      { id: 'week', deleted: false },
      { id: 'term', deleted: false },
    ],
  },
];

export async function batches(talk: Conversation): Promise<void> {
  const ada = talk.as('ada');
  await shelve(ada);
  for (const [path, bodies] of Object.entries({ '/readings': READING_BATCHES, '/folders': FOLDER_BATCHES })) {
    for (const body of bodies) {
      // The second is a retry after a lost answer.
      if ((await ada.patch(path, body)).status === 200) await ada.patch(path, body);
    }
    await lookAround(ada);
  }
  await ada.patch('/readings?privateNotes=true', {});
  await ada.get('/history?limit=7');
}
