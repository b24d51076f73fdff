import { type Answer, range } from '../../../support/client.js';
import { type Conversation, itemOf, type Speaker } from '../../support/conversation.js';
import { foundClub, getEach, lookAround, pageThrough, shelve, tryEach } from './club.js';

async function listing(ada: Speaker, ben: Speaker): Promise<void> {
  const edit = await ada.patch('/readings/dune', { title: 'Dune Messiah', attributes: { pages: 256 } });
  await ada.patch('/readings/dune', { title: 'Dune Messiah' });
  await ada.patch('/readings/dune', { folders: ['lost'] });
  await pageThrough(ben, '/history?limit=4&total=true');
  await getEach(ben, '/history?', [
    'createdBy=ada',
    'createdBy=eve',
    'reading=dune&total=true',
    'folder=week',
    'reading=lost',
    'reading=dune&createdBy=ben',
    'reading=dune&folder=week',
    'reading=a+b',
    'limit=0',
    'cursor=abc',
    'sort=createdAt',
  ]);
  const item = itemOf(edit);
  const etag = (await ben.get(item)).headers.get('etag');
  await ben.get(item, { 'if-none-match': etag });
  await tryEach((body) => ben.patch(item, body), { undone: [false, null, 'yes'], flavour: ['mint'] });
  await ben.patch(item, {});
  await ben.put(item, {});
  await ben.delete(item);
  await ben.get('/history/lost');
  await ben.patch('/history/lost', { undone: true });
  await ben.undo(edit, { 'if-match': '"stale"' });
  const undo = await ben.undo(edit, { 'if-match': etag });
  await ben.undo(edit, { 'if-match': etag });
  await ben.get(item, { 'if-none-match': etag });
  await ben.get('/readings/dune');
  await ben.undo(undo);
  await ben.get('/readings/dune');
  await ben.get('/history?limit=3');
}

/** Each write is undone, the undo is undone, and so is that. */
async function everyWrite(api: Speaker): Promise<void> {
  const writes = [
    () => api.put('/readings/kim', { title: 'Kim', folders: ['lent'] }),
    () => api.put('/readings/dune', { title: 'Bare' }),
    () => api.patch('/readings/emma', { folders: { add: ['lent'], remove: ['week'] } }),
    () => api.patch('/folders/week', { name: 'Week one', parent: 'lent', attributes: { due: 'Friday' } }),
    () => api.delete('/readings/dune'),
    () => api.delete('/folders/term?recursive=true'),
    () => api.delete('/folders/term?mergeInto=lent'),
    () => api.delete('/folders/week?mergeInto=lent'),
    () =>
      api.patch('/readings', {
        put: [{ id: 'new' }],
        patch: [{ id: 'emma', notes: 'Box Hill' }],
        delete: [{ id: 'part' }],
      }),
  ];
  for (const write of writes) {
    let last = await write();
    for (let round = 0; round < 3; round++) {
      const { cursor } = (await api.get('/changes?since=now')).body;
      last = await api.undo(last);
      await api.get(`/changes?since=${cursor}`);
    }
  }
  await lookAround(api);
}

async function laterWork(api: Speaker): Promise<void> {
  const edit = await api.patch('/readings/dune', {
    title: 'One',
    notes: 'One',
    folders: { add: ['term'] },
    positions: { week: 7, lent: 1 },
    attributes: { rating: 1, pages: 412 },
  });
  await api.patch('/readings/dune', {
    notes: 'Two',
    positions: { week: 8 },
    attributes: { rating: 2, year: 1965 },
  });
  await api.undo(edit);
  await api.get('/readings/dune');

  const made = await api.patch('/readings', {
    put: ['edited', 'discussed', 'quoted', 'idle'].map((id) => ({ id })),
  });
  await api.patch('/readings/edited', { title: 'Mine' });
  await api.put('/posts/remark', { about: 'discussed', text: 'Good' });
  await api.put('/readings/quote', { about: 'quoted' });
  await api.undo(made);
  const folder = await api.put('/folders/used', { name: 'Used' });
  await api.patch('/readings/emma', { folders: { add: ['used'] } });
  await api.undo(folder);

  const rename = await api.patch('/folders/lent', { name: 'Away' });
  await api.put('/folders/rival', { name: 'Lent' });
  await api.undo(rename);
  await api.get(itemOf(rename));
  await api.delete('/folders/rival');
  await api.undo(rename);
  const move = await api.patch('/folders/week', { parent: null });
  await api.patch('/folders/term', { parent: 'week' });
  await api.undo(move);
  await lookAround(api);

  const many = await api.patch('/folders', { put: range(22).map((n) => ({ id: `m${n}`, name: `M${n}` })) });
  await api.undo(many);
  await api.get('/history?folder=m21');
}

export async function history(talk: Conversation): Promise<void> {
  const [ada, ben] = await foundClub(talk);
  await listing(ada, ben);
  for (const [reader, act] of Object.entries({ ada: everyWrite, ben: laterWork })) {
    await shelve(talk.as(reader));
    await act(talk.as(reader));
  }
  const elsewhere = await ben.patch('/readings/emma', { notes: 'In the club' });
  await talk.as('ben').undo(elsewhere);
}

/** Two readers write, delete, restore and undo in any order. No id is given to a second resource. */
export async function randomUndos(talk: Conversation): Promise<void> {
  const { dice } = talk;
  // The release counted an item as undone even if all of it had to wait for a deleted resource.
  talk.leftOut = ['undone'];
  const [ada, ben] = await foundClub(talk);
  const [folders, readings] = [
    ['term', 'week', 'lent'],
    ['dune', 'emma', 'part', 'talk'],
  ];
  const written: Answer[] = [];
  for (let round = 1; round <= 160; round++) {
    const api = dice.pick([ada, ben]);
    const [folder, reading] = [dice.pick(folders), dice.pick(readings)];
    const fields = {
      title: `Title ${round}`,
      notes: dice.pick([null, 'Noted']),
      folders: { [dice.pick(['add', 'add', 'remove'])]: [folder] },
      positions: { [folder]: dice.below(9) },
      attributes: { [dice.pick(['rating', 'pages'])]: dice.pick([null, 1, 2]) },
    };
    const edit = () => api.patch(`/readings/${reading}`, dice.fieldsOf(fields, 1, 2));
    const undo = () => (written.length > 0 ? api.undo(dice.pick(written.slice(-6))) : edit());
    const answer = await dice.pick([
      edit,
      edit,
      edit,
      undo,
      undo,
      undo,
      () => api.patch(`/folders/${folder}`, { name: dice.pick(['North', 'South', 'East']) }),
      () => api.delete(dice.oneIn(2) ? `/readings/${reading}` : `/folders/${folder}?recursive=true`),
      () => api.patch(`/readings/${reading}`, { deleted: false }),
      () => api.patch(`/folders/${folder}`, { deleted: false }),
    ])();
    if (answer.headers.has('history-id')) written.push(answer);
    if (round % 20 === 0) await lookAround(api);
  }
}
