import type { Conversation } from '../../support/conversation.js';
import { foundClub, getEach, pageThrough, tryEach } from './club.js';

export async function posts(talk: Conversation): Promise<void> {
  const [ada, ben, cy, dee] = await foundClub(talk);
  const good = { about: 'dune', text: 'Who rules the water?' };
  await tryEach(
    (body) => cy.put('/posts/p1', body),
    {
      about: [undefined, null, 7, 'lost'],
      replyTo: [7, 'lost', 'p1'],
      text: [null, '', 7, 'x'.repeat(20_001)],
      progress: [-1, 101, '5'],
      attributes: [[]],
      id: ['another'],
      flavour: ['mint'],
    },
    good,
  );
  const { etag } = (await dee.get('/readings/dune')).body;
  const first = await cy.put('/posts/p1', { ...good, progress: 30, attributes: { mood: 'dry' } });
  await cy.put('/posts/p1', first.body);
  await cy.put('/posts/p1', good, { 'if-none-match': '*' });
  await dee.get('/posts/p1', { 'if-none-match': first.body.etag });
  await dee.get('/readings/dune', { 'if-none-match': etag });
  await ben.put('/posts/p2', { about: 'dune', progress: 100 });
  await cy.put('/posts/p3', { about: 'dune', progress: 62.5 });
  await ada.put('/posts/p4', { about: 'part', text: ' Kept\r\nexactly ', progress: 0 });
  await ben.put('/posts/p5', { about: 'talk', text: 'Agreed' });
  await cy.put('/posts/p6', { about: 'emma', progress: 100 });
  await cy.put('/posts/p7', { about: 'emma', text: 'Again', progress: 10 });
  await getEach(dee, '/posts?maxProgress=', [
    '0',
    '30&total=true',
    '62.5&about=dune',
    '100&latest=true',
    '40&latest=true',
  ]);

  await ben.put('/posts/r1', { about: 'dune', replyTo: 'p1', text: 'The Fremen.' });
  await ben.put('/posts/r2', { about: 'emma', replyTo: 'p1', text: 'Elsewhere' });
  await pageThrough(dee, '/posts?limit=3&total=true');
  await pageThrough(dee, '/posts?limit=2&sort=-createdAt&about=dune');
  await getEach(dee, '/posts?', [
    'about=dune,emma&createdBy=cy',
    'about=dune&recursive=true',
    'about=part&recursive=true',
    'latest=true',
    'latest=true&about=dune&createdBy=cy',
    'latest=false&createdBy=eve',
    'about=lost',
    'about=a+b',
    'maxProgress=101',
    'maxProgress=far',
    'latest=1',
    'sort=title',
    'cursor=abc',
    'offset=1',
  ]);
  for (const api of [ben, cy])
    await getEach(api, '/readings?finished=', ['true', 'false&kind=book&total=true']);

  await tryEach((body) => cy.patch('/posts/p1', body), {
    about: ['emma', 'dune', null],
    replyTo: ['p2'],
    text: ['Who?', null],
    progress: [null, 35],
    attributes: [{ mood: null, page: 7 }],
    deleted: [false],
  });
  await cy.patch('/posts/p1', { text: 'Late' }, { 'if-match': first.body.etag });
  await cy.put('/posts/p1', { ...good, about: 'emma' });
  await cy.put('/posts/p1', good);
  await ben.put('/posts/r1', { about: 'dune', text: 'No reply' });
  await cy.patch('/posts/lost', { text: 'Lost' });
  await cy.patch('/posts', {});
  for (const api of [ada, ben]) await api.put('/posts/p1', { ...good, text: 'Not mine' });

  await cy.delete('/posts/p1', { 'if-match': first.body.etag });
  for (const api of [ben, cy, cy]) await api.delete('/posts/p1');
  await getEach(dee, '/posts/', ['p1', 'r1']);
  await ben.put('/posts/p1', good);
  await cy.put('/posts/p1', good);
  await ada.delete('/posts/p3');

  await ben.delete('/readings/emma');
  await dee.get('/posts?createdBy=cy');
  await cy.put('/posts/p8', { about: 'emma', progress: 20 });
  await cy.delete('/posts/p7');
  await ben.patch('/readings/emma', { deleted: false });
  await dee.get('/posts?about=emma');
  await cy.get('/readings?finished=true');
  await dee.get('/readings?sort=createdAt');
  await talk.as('cy').get('/posts');
}
