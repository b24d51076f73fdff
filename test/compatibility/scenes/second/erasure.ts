import type { Conversation } from '../../support/conversation.js';
import { foundClub, getEach, lookAround, membersOf, shelve } from './club.js';

export async function erasure(talk: Conversation): Promise<void> {
  const [adaInClub, benInClub, cyInClub] = await foundClub(talk);
  const [ada, ben, cy, eve] = ['ada', 'ben', 'cy', 'eve'].map((reader) => talk.as(reader));
  const link = '/invitations/made-by-ada-for-the-club';
  await shelve(ada);
  await ada.delete('/readings/emma');
  await ada.put('/groups/alone', { name: 'Alone' });
  await ada.put('/groups/equals', {
    name: 'Equals',
    members: membersOf({ ada: 'owner', dee: 'viewer', cy: 'viewer' }),
  });
  await ada.put(link, { group: 'club' });
  await adaInClub.put('/readings/kim', { title: 'Kim', folders: ['lent'] });
  await adaInClub.patch('/folders/lent', { name: 'Away' });
  await adaInClub.delete('/readings/emma');
  await adaInClub.put('/posts/question', { about: 'dune', text: 'Why?', progress: 10 });
  await cyInClub.put('/posts/answer', { about: 'dune', replyTo: 'question', text: 'Because.' });
  const { etag } = (await benInClub.get('/readings/kim')).body;
  const { cursor } = (await benInClub.get('/changes?since=now&types=folder,reading,post')).body;
  const own = (await ada.get('/changes?since=now')).body;

  for (const api of [ada, talk.as('nobody')]) await getEach(api, '/me?', ['', 'group=club']);
  await talk.as('nobody').delete('/me');
  await ada.delete('/me?flavour=mint');
  await ada.put('/me', {});
  for (const api of [ada, ada, eve]) await api.delete('/me');

  await lookAround(ada);
  await getEach(ada, '/', ['me', 'groups', 'groups?deleted=true', 'history', `changes?since=${own.cursor}`]);
  await adaInClub.get('/readings');
  await cy.get('/groups');
  await eve.get(link);
  await eve.put('/groups/alone', { name: 'Taken' });
  await lookAround(benInClub);
  await benInClub.get('/readings/kim', { 'if-none-match': etag });
  await getEach(benInClub, '/', [
    'posts',
    'history?limit=3',
    'history?createdBy=ada',
    'readings?createdBy=ada',
    `changes?since=${cursor}&types=folder,reading,post`,
  ]);
  await benInClub.patch('/readings/emma', { deleted: false });

  // A link from before they left does not let an erased member back in.
  await ben.put('/invitations/made-by-ben-for-the-club', { group: 'club' });
  await cy.delete('/me');
  await cy.patch('/invitations/made-by-ben-for-the-club', { accepted: true });
  await ben.get('/groups/club');
  await ada.put('/readings/dune', { title: 'A new start' });
}
