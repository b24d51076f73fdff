import type { Conversation, Speaker } from '../../support/conversation.js';
import { eventsIn } from '../../support/exchange.js';
import { foundClub, getEach } from './club.js';

const ALL = 'types=folder,reading,post';

/** Gives the last cursor. The bound ends a feed that would never end. */
async function catchUp(api: Speaker, query: string, since?: string): Promise<string> {
  for (let page = 0, more = true; more && page < 20; page++)
    ({ cursor: since, more } = (await api.get(`/changes?${query}${since ? `&since=${since}` : ''}`)).body);
  return since ?? '';
}

export async function feed(talk: Conversation): Promise<void> {
  const [ada, ben, cy, dee, eve] = await foundClub(talk);
  await cy.put('/posts/remark', { about: 'dune', text: 'Good' });
  const plain = await catchUp(dee, 'limit=1000');
  let cursor = await catchUp(dee, `${ALL}&limit=3`);
  await getEach(dee, '/changes?', [
    'types=post',
    'types=folder&types=post',
    'types=',
    'types=group',
    `since=${cursor}`,
    `since=${plain}&${ALL}`,
    `since=${plain}&types=reading,folder`,
    'since=abc',
  ]);
  await talk.as('dee').get(`/changes?since=${plain}`);

  const writes = [
    () => cy.patch('/posts/remark', { progress: 50 }),
    () => ada.delete('/readings/dune'),
    () => ben.patch('/readings/dune', { deleted: false }),
    () => ada.delete('/folders/term?recursive=true'),
    () => ben.patch('/folders/term', { deleted: false }),
    () => ada.delete('/posts/remark'),
    () => ada.delete('/readings/part?permanent=true'),
  ];
  for (const write of writes) {
    await write();
    cursor = await catchUp(dee, `${ALL}&limit=2`, cursor);
  }
  await catchUp(dee, 'limit=1000', plain);

  const whole = eventsIn((await dee.stream('/changes')).text);
  await dee.stream('/changes?since=now', { 'last-event-id': whole[2].cursor ?? '' });
  await dee.stream(
    `/changes?since=${cursor}&${ALL}`,
    {},
    () => ben.patch('/readings', { put: [{ id: 'kim', title: 'Two\nlines' }], delete: [{ id: 'emma' }] }),
    () => cy.put('/posts/live', { about: 'kim', progress: 1 }),
  );
  for (const query of ['since=abc', `since=${cursor}`, 'types=group']) await dee.stream(`/changes?${query}`);
  await dee.stream('/changes', { 'last-event-id': 'abc' });
  await talk.as('dee').stream(`/changes?since=${plain}`);
  await eve.stream('/changes');
  await dee.get('/changes', { accept: 'text/csv' });
  await dee.stream('/readings');
  // The server ends this one.
  await dee.stream('/changes?since=now', {}, () =>
    talk.as('ada').patch('/groups/club', { members: { remove: ['dee'] } }),
  );
}
