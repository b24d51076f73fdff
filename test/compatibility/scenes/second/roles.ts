import { lines } from '../../../support/library-view.js';
import { type Conversation, itemOf } from '../../support/conversation.js';
import { foundClub, getEach, READERS, tryEach } from './club.js';

export async function roles(talk: Conversation): Promise<void> {
  const [owner] = await foundClub(talk);
  for (const reader of ['nobody', ...READERS.toReversed()]) {
    const api = talk.as(reader, 'club');
    await owner.put(`/posts/for-${reader}`, { about: 'dune', text: 'Welcome' });
    const made = await owner.put(`/folders/for-${reader}`, { name: reader });
    await getEach(api, '/', [
      'readings/emma',
      'readings?format=csv&q=emma',
      'readings?deleted=true',
      'folders?deleted=true',
      'posts?limit=1',
      `posts/for-${reader}`,
      'history?limit=1',
      'changes?since=now',
    ]);
    await api.stream('/changes?since=now');
    await api.get(itemOf(made));
    await api.put(`/posts/by-${reader}`, { about: 'dune', progress: 5 });
    await api.patch(`/posts/for-${reader}`, { text: 'Changed' });
    await api.delete(`/posts/for-${reader}`);
    await api.undo(made);
    await api.patch(`/folders/for-${reader}`, { deleted: false });
    await api.patch('/readings/emma', { attributes: { last: reader } });
    await api.patch('/readings/emma', { attributes: 7 });
    await api.import(lines('Title', 'Kim'), '?dryRun=true');
    await api.patch('/readings?permanent=true', { delete: [{ id: 'talk' }] });
    await api.delete(`/folders/for-${reader}?permanent=true`);

    const change = (body: object) => talk.as(reader).patch('/groups/club', body);
    const { members } = (await talk.as('ada').get('/groups/club')).body;
    const role = members.find((member) => member.reader === reader)?.role ?? 'viewer';
    await change({ members: { add: [{ reader, role, name: `${reader} herself` }] } });
    await change({ members: { add: [{ reader: 'dee', role: 'viewer', name: `Named by ${reader}` }] } });
    await change({ attributes: { last: reader } });
  }
  const ada = talk.as('ada');
  await tryEach(
    (member) => ada.patch('/groups/club', { members: { add: [member] } }),
    { name: [7, 'a\nb', 'x'.repeat(256), undefined, null], role: ['editor'] },
    { reader: 'cy', role: 'commenter' },
  );
  await talk.as('cy', 'club').patch('/readings/emma', { notes: 'As an editor' });
  await ada.patch('/groups/club', { members: { add: [{ reader: 'ada', role: 'commenter' }] } });
  await ada.get('/groups');
}
