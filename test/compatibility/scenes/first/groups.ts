import type { Conversation } from '../../support/conversation.js';
import { foundClub } from './library.js';

const READERS = ['ada', 'ben', 'cy', 'dee'];
const ROLES = ['owner', 'editor', 'viewer'];

export async function groups(talk: Conversation): Promise<void> {
  const { dice } = talk;
  const [ada, ben, cy, dee] = READERS.map((reader) => talk.as(reader));
  await foundClub(talk);
  for (const reader of [...READERS, 'Ada', 'nobody']) {
    const inClub = talk.as(reader, 'club');
    await talk.as(reader).get('/groups/club');
    await talk.as(reader).patch('/groups/club', { name: `Club of ${reader}` });
    await talk.as(reader).put('/groups/club', { name: 'Book club' });
    await inClub.get('/readings/r1');
    await inClub.send('HEAD', '/folders');
    await inClub.get('/changes?limit=1');
    await inClub.put(`/folders/${reader}`, { name: reader });
    await inClub.patch('/readings', { patch: [{ id: 'r1', notes: reader }] });
    await inClub.delete('/readings/lost');
  }
  for (const api of [ben, cy, dee]) await api.delete('/groups/club');
  await ada.patch('/groups/club', { members: { remove: ['ada'] } });
  await ada.patch('/groups/club', { members: null });
  await ada.put('/groups/club', { name: 'Book club', members: [] });
  await dee.put('/groups/other', { name: 'Other', members: [{ reader: 'ada', role: 'owner' }] });
  await ben.patch('/groups/club', { members: { remove: ['cy'] } });
  await cy.patch('/groups/club', { members: { add: [{ reader: 'cy', role: 'owner' }] } });
  await cy.patch('/groups/club', { members: { remove: ['cy'] } });
  await talk.as('cy', 'club').get('/folders');

  for (let round = 0; round < 30; round++) {
    const [one, other] = dice.some(READERS.slice(1), 2, 2);
    const members = dice.fieldsOf({ add: [{ reader: one, role: dice.pick(ROLES) }], remove: [other] }, 1, 2);
    await dice.pick([ada, ada, ben, cy, dee]).patch('/groups/club', { members });
    await talk.as(dice.pick([one, other]), 'club').patch('/folders/f2', { name: `Shelf of ${one}` });
  }

  await ada.patch('/groups/club', {
    members: [
      { reader: 'ben', role: 'viewer' },
      { reader: 'ada', role: 'owner' },
    ],
  });
  const { cursor } = (await talk.as('ben', 'club').get('/changes?since=now')).body;
  await ada.delete('/groups/club');
  await ada.delete('/groups/club');
  await ada.patch('/groups/club', { name: 'Again' });
  for (const reader of ['dee', 'ben', 'ada']) {
    await talk.as(reader).get('/groups?total=true');
    await talk.as(reader, 'club').get('/readings');
    await talk.as(reader).put('/groups/club', { name: 'Again' });
  }
  await talk.as('ada', 'club').get('/readings');
  await talk.as('ada', 'club').get(`/changes?since=${cursor}`);
}
