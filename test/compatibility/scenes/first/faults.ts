// What is unknown here has to stay unknown, so it has names that no feature will want.
import { range } from '../../../support/client.js';
import type { Conversation, HeaderMap, Speaker } from '../../support/conversation.js';
import type { Dice } from '../../support/dice.js';
import { foundClub } from './library.js';

type BadValues = Record<string, unknown[]>;

const ANY_BODY: BadValues = { flavour: ['mint'], 'a/b~c': [null], id: [7, 'another'] };
const NAME = [7, null, '', 'a\nb', 'x'.repeat(256)];
const OWNER = { reader: 'ada', role: 'owner' };

const BAD_FIELDS: Record<string, BadValues> = {
  readings: {
    ...ANY_BODY,
    kind: ['sandwich', 7],
    title: [7, ['Emma'], 'x'.repeat(1001)],
    authors: ['Homer', [7, 'Homer', null], range(201).map(() => 'Homer')],
    isbn: ['9780441172710', 9780441172719],
    url: ['ftp://example.org', 'nowhere', true],
    notes: [{}, 'x'.repeat(50_001)],
    folders: ['f0', [7, 'a b'], { add: 'f0', flavour: [] }, { add: ['f0'], remove: ['f0'] }, ['lost']],
  },
  folders: { ...ANY_BODY, name: NAME, parent: [7, 'a b', ['f0'], 'lost'] },
  groups: {
    ...ANY_BODY,
    name: NAME,
    members: [
      'ada',
      [7],
      [{}],
      [OWNER, OWNER],
      [{ ...OWNER, flavour: 1 }],
      { add: [{ reader: '', role: 'wizard' }], remove: [7] },
    ],
  },
};

const ANY_QUERY = ['flavour=mint', 'sideways', 'flavour[]=1'];
const PAGE_QUERY = [
  ...ANY_QUERY,
  'limit=0',
  'limit=1001',
  'limit=1&limit=2',
  'limit=many',
  'cursor=a.b',
  'cursor=abc',
  'total=yes',
];
const BAD_LIST_QUERIES = {
  readings: [
    ...PAGE_QUERY,
    'folder=a+b',
    'folder=',
    'id=..',
    'notFolder=a,,b',
    'match=most',
    'recursive=1',
    'filed=no',
    'kind=sandwich',
    'sort=flavour',
    'format=papyrus',
    'q=a&q=b',
    'group=a+b',
  ],
  folders: [...PAGE_QUERY, 'parent=a+b', 'root=yes', 'group='],
  groups: [...PAGE_QUERY, 'group=club'],
  changes: [...ANY_QUERY, 'limit=0', 'limit=1001', 'since=abc', 'since=a.b', 'since=', 'group=a+b'],
};

const BAD_BODIES = ['', '{', '[]', 'null', '7', '"Emma"'];
const BAD_BATCHES = [
  { put: {} },
  { put: [7, {}] },
  { patch: [{ id: 'a b', ifMatch: 7 }] },
  { delete: ['r1'] },
  { delete: [{ id: 'r1', flavour: 1 }] },
  { flavour: [] },
  { delete: range(1001).map((n) => ({ id: `x${n}` })) },
];
const BAD_HEADERS: HeaderMap[] = [
  { 'content-type': 'image/png' },
  { 'content-type': 'application/x-www-form-urlencoded' },
  { 'content-type': null },
  { 'content-encoding': 'compress' },
  { accept: 'image/png' },
  { accept: 'application/json;q=0' },
];

const ITEMS = { readings: 'r1', folders: 'f2', groups: 'club' };
const COLLECTIONS = Object.keys(ITEMS);
const soundBody = (collection: string) => (collection === 'readings' ? {} : { name: 'Sound' });

/** Groups are in no library, so their requests take no `group`. */
const speakerFor = (talk: Conversation, reader: string, collection: string): Speaker =>
  talk.as(reader, collection === 'groups' ? undefined : 'club');

/** Each fault alone. */
export async function singleFaults(talk: Conversation): Promise<void> {
  await foundClub(talk);
  for (const collection of COLLECTIONS) {
    const api = speakerFor(talk, 'ada', collection);
    const path = `/${collection}/${ITEMS[collection]}`;
    for (const [field, values] of Object.entries(BAD_FIELDS[collection]))
      for (const value of values)
        await api.send(talk.dice.pick(['PUT', 'PATCH']), path, { ...soundBody(collection), [field]: value });
    for (const body of BAD_BODIES) await api.send(talk.dice.pick(['PUT', 'PATCH']), path, body);
    for (const headers of BAD_HEADERS) await api.patch(path, {}, headers);
    await api.put(path, soundBody(collection), { 'content-type': 'application/merge-patch+json' });
    if (collection === 'groups') continue;
    for (const body of BAD_BATCHES) await api.patch(`/${collection}`, body);
    for (const headers of BAD_HEADERS) await api.patch(`/${collection}`, {}, headers);
  }

  const ada = talk.as('ada');
  for (const [list, queries] of Object.entries(BAD_LIST_QUERIES)) {
    for (const query of queries) await ada.get(`/${list}?${query}`);
    await ada.get(`/${list}`, { accept: 'image/png' });
  }
  await ada.put('/folders/nameless', {});
  await ada.put('/readings/huge', { notes: 'x'.repeat(5 * 1024 * 1024) });
  for (const id of ['a%20b', '...', '%zz', 'x'.repeat(129)]) await ada.get(`/readings/${id}`);
  for (const authorization of ['Bearer nonsense', 'Basic YWRhOmFkYQ==', null])
    await ada.get('/readings', { authorization });
  for (const path of ['/sandwiches', '/readings/r1/flavour', '/changes/c1', '/Readings'])
    for (const api of [ada, talk.as('nobody')]) await api.get(path);
  for (const path of [
    '/readings',
    '/readings/r1',
    '/folders',
    '/folders/f1',
    '/groups',
    '/groups/club',
    '/changes',
  ])
    await ada.send('POST', path, {});
  for (const path of ['/readings', '/folders', '/groups', '/changes']) {
    await ada.put(path, {});
    await ada.delete(path);
  }
  await ada.patch('/groups', {});
  await talk.as('nobody').send('POST', '/readings', {});
  await talk.as('ada', 'club').get('/changes');
}

function someFaultyBody(dice: Dice, collection: string): object {
  const fields = dice.some(Object.entries(BAD_FIELDS[collection]), 1, 3);
  return Object.fromEntries(fields.map(([field, values]) => [field, dice.pick(values)]));
}

/** Faults in path, query, headers and body at once, from every role: which of them an answer tells. */
export async function mixedFaults(talk: Conversation): Promise<void> {
  const { dice } = talk;
  await foundClub(talk);
  for (let round = 0; round < 260; round++) {
    const collection = dice.pick(COLLECTIONS);
    const api = speakerFor(
      talk,
      dice.pick(['ada', 'ada', 'ada', 'ben', 'ben', 'cy', 'cy', 'dee', 'dee', 'nobody']),
      collection,
    );
    const item = `/${collection}/${dice.pick([ITEMS[collection], ITEMS[collection], 'lost', 'a%20b'])}`;
    const query = dice.oneIn(2) ? `?${dice.pick(ANY_QUERY)}` : '';
    const headers = dice.oneIn(4) ? dice.pick([...BAD_HEADERS, { 'if-match': '"old"' }]) : {};
    const body = dice.oneIn(8) ? dice.pick(BAD_BODIES) : someFaultyBody(dice, collection);
    const list = dice.pick([collection, collection, collection === 'groups' ? collection : 'changes']);
    const batch = () => ({
      put: [{ id: 'a', ...someFaultyBody(dice, collection) }],
      patch: [someFaultyBody(dice, collection)],
    });
    await dice.pick([
      () => api.put(item + query, body, headers),
      () => api.patch(item + query, body, headers),
      () => api.patch(collection === 'groups' ? item + query : `/${collection}${query}`, batch(), headers),
      () =>
        api.send(dice.pick(['GET', 'HEAD', 'DELETE']), `${item}?${dice.pick(ANY_QUERY)}`, undefined, headers),
      () => api.get(`/${list}?${dice.some(BAD_LIST_QUERIES[list], 2, 3).join('&')}`, headers),
    ])();
  }
  await talk.as('ada', 'club').get('/changes');
  await talk.as('ada').get('/groups');
}
