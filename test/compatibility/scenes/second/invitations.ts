import { setTimeout as sleep } from 'node:timers/promises';
import type { Conversation } from '../../support/conversation.js';
import { getEach, membersOf, pageThrough, ROLES, tryEach } from './club.js';

const DAY_MS = 86_400_000;
const fromNow = (ms: number) => new Date(Date.now() + ms).toISOString();
const linkTo = (name: string) => `/invitations/${name.padEnd(22, '-')}`;

export async function invitations(talk: Conversation): Promise<void> {
  const [ada, ben, eve, fay, gus, nobody] = ['ada', 'ben', 'eve', 'fay', 'gus', 'nobody'].map((reader) =>
    talk.as(reader),
  );
  const [open, single, brief, second] = ['open', 'single', 'brief', 'second'].map(linkTo);
  const [club, accepted] = [{ group: 'club' }, { accepted: true }];
  await ada.put('/groups/club', { name: 'Book club', members: membersOf(ROLES) });
  await ada.put('/groups/other', { name: 'Other' });

  await ada.put('/invitations/short', club);
  await tryEach(
    (body) => ada.put(open, body),
    {
      group: [undefined, 7, 'lost'],
      role: ['wizard', 'owner'],
      once: ['yes'],
      expiresAt: ['soon', 7, fromNow(91 * DAY_MS)],
      flavour: ['mint'],
    },
    club,
  );
  for (const api of [nobody, eve, ben, ada, ada, ben, eve]) await api.put(open, club);
  await ada.put(open, { ...club, role: 'viewer' }, { 'if-none-match': '*' });
  await ada.put(open, { group: 'other' });
  await ada.patch(open, { group: 'other' });
  await ada.patch(open, { role: 'viewer' }, { 'if-match': '"stale"' });
  await ada.patch(open, { role: 'commenter', expiresAt: fromNow(30 * DAY_MS) });
  await ada.put(single, { ...club, role: 'owner', once: true });
  for (const api of [nobody, eve, ben, ada]) {
    await api.get(open);
    await api.get('/invitations?group=club&total=true');
  }
  await getEach(ada, '/invitations?', ['', 'group=lost', 'group=other', 'group=club&limit=0']);
  await pageThrough(ada, '/invitations?group=club&limit=1');
  await eve.get(linkTo('lost'));
  await eve.patch(linkTo('lost'), accepted);

  await tryEach(
    (body) => eve.patch(open, body),
    { role: ['editor'], accepted: [false, 'yes'], name: [7, ''] },
    accepted,
  );
  await eve.patch(open, { role: 'editor' });
  await eve.patch(open, { ...accepted, name: 'Evelyn' });
  for (const api of [nobody, eve, ben]) await api.patch(open, accepted);
  await eve.get('/groups/club');
  await eve.patch('/groups/club', { members: { remove: ['eve'] } });
  await eve.patch(open, accepted);

  for (const api of [ben, fay, fay, gus]) await api.patch(single, accepted);
  for (const api of [fay, gus, ada]) await api.get(single);
  await fay.put(second, club);
  await eve.patch(second, accepted);
  await ada.patch('/groups/club', { members: { add: [{ reader: 'fay', role: 'editor' }] } });
  await gus.patch(second, accepted);
  await ada.put(second, club);

  await ada.put(brief, { ...club, expiresAt: fromNow(-DAY_MS) });
  await ada.put(brief, { ...club, expiresAt: fromNow(3000) });
  await sleep(3000);
  await gus.get(brief);
  await gus.patch(brief, accepted);
  await ada.get('/invitations?group=club');
  await ada.patch(brief, { expiresAt: fromNow(DAY_MS) });
  await gus.patch(brief, accepted);

  for (const api of [ben, ada, ada]) {
    await api.delete(open);
    await gus.get(open);
  }
  await ada.put(open, club);
  await ada.delete('/groups/club');
  await gus.get(brief);
  await ada.patch('/groups/club', { deleted: false });
  await ada.get('/invitations?group=club');
}
