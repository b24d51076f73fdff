import { range } from '../../../support/client.js';
import type { Conversation } from '../../support/conversation.js';
import { getEach, pageThrough, tryEach } from './club.js';

const nested = (levels: number): unknown => (levels === 0 ? 1 : { a: nested(levels - 1) });

const REFUSED = [
  7,
  'text',
  [],
  { '': 1 },
  { 'a=b': 1, 'a\nb': 1 },
  { ['k'.repeat(65)]: 1 },
  { big: 2 ** 53 },
  { long: 'x'.repeat(16_400) },
  nested(9),
  Object.fromEntries(range(101).map((n) => [`k${n}`, n])),
];
const MERGED = [
  { rating: 4, cover: { url: 'a.png', width: 7 }, tags: ['a', null] },
  { cover: { width: null, height: 9 }, tags: [] },
  {},
  { rating: null, cover: 'none', 'Ünï code.': false },
  null,
  nested(8),
];

const RATINGS = [
  4,
  4.5,
  -1,
  10,
  '4',
  'good',
  'Good',
  'é',
  true,
  false,
  [4],
  { a: 4 },
  'x'.repeat(256),
  undefined,
];
const CONDITIONS = [
  'rating',
  'rating=4',
  'rating=4.0',
  'rating="4"',
  'rating!=4',
  'rating>4',
  'rating>=4',
  'rating<4',
  'rating<=4.5',
  'rating=good',
  'rating>good',
  'rating<"5"',
  'rating=true',
  'rating=[4]',
  'rating=',
  'Rating',
  'lost=1',
  '',
  '=4',
  'rating!4',
  'rating>true',
  'rating=null',
];

export async function attributes(talk: Conversation): Promise<void> {
  const [ada, ben] = [talk.as('ada'), talk.as('ben')];
  const bodies = {
    '/readings/dune': {},
    '/folders/term': { name: 'Term' },
    '/groups/club': { name: 'Club' },
    '/posts/remark': { about: 'dune', progress: 1 },
  };
  for (const [path, body] of Object.entries(bodies)) {
    await ada.put(path, { ...body, attributes: { kept: 1, dropped: null } });
    await tryEach((patch) => ada.patch(path, patch), { attributes: [...REFUSED, ...MERGED] });
    await ada.put(path, { ...body, attributes: { half: 'x'.repeat(10) } });
    await ada.put(path, body);
  }
  // The limits hold for what a merge leaves.
  await ada.patch('/readings/dune', { attributes: { one: 1 } });
  await ada.patch('/readings/dune', { attributes: Object.fromEntries(range(100).map((n) => [`k${n}`, n])) });

  await ben.put('/folders/even', { name: 'Even' });
  for (const [n, rating] of RATINGS.entries())
    await ben.put(`/readings/r${n}`, { folders: n % 2 ? [] : ['even'], attributes: { rating, n } });
  await getEach(ben, '/readings?where=', CONDITIONS.map(encodeURIComponent));
  await getEach(ben, '/readings?', [
    'where=rating>0&where=n<3&total=true',
    'where=rating>0&folder=even',
    'where=n<2&format=csv',
    range(11)
      .map(() => 'where=n')
      .join('&'),
    'sort=attributes.',
    'sort=attributes.a=b',
    'sort=-attributes.n&offset=2&limit=2',
  ]);
  for (const sort of ['attributes.rating', '-attributes.rating'])
    await pageThrough(ben, `/readings?sort=${sort}&limit=4`);
  await ben.patch('/readings/r0', { attributes: { rating: 11 } });
  await ben.get('/readings?where=rating>10');
}
