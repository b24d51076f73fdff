// No reading has attributes, and no name has initials or a suffix: how those are found and sorted may be improved.
import { range } from '../../../support/client.js';
import type { Conversation } from '../../support/conversation.js';
import { getEach, pageThrough } from './club.js';

const BOOKS = [
  { title: 'War and Peace', authors: ['Leo Tolstoy'] },
  { title: 'Peace', authors: ['Wolfe, Gene'], notes: 'After the war' },
  { title: 'The Peaceful Forest', authors: ['Le Guin, Ursula', 'Gene Other'], notes: 'On forest ecology' },
  { title: 'Ecology of a forest', url: 'https://example.org/woodland/peace' },
  { title: "Ender's Game", authors: ['Orson Card'], isbn: '0-441-01359-7' },
  { title: 'Spider-Man & Friends', authors: ['Stan Lee'] },
  { title: 'Łódź, Straße, Köln', authors: ['Émile Zola'] },
  { title: 'C++ 🙂', authors: ['Homer'] },
  { title: 'Cooking', authors: ['Homer'] },
  { title: '“Quoted”' },
  { title: 'Week 10' },
  { title: 'week 2' },
  { title: '吾輩は猫である カタカナ' },
  { title: 'المجاورة ١٢' },
  { title: '작은 아씨들' },
  { notes: 'Untitled peace' },
];
const QUERIES = [
  'war pea',
  'PEACE',
  'eace',
  'forest ecology',
  '"forest ecology"',
  '"forest ecology',
  'woodland',
  'tolst war',
  'enders',
  'spiderman',
  'man',
  'spider and friends',
  'lodz',
  'strasse',
  'koeln',
  'emile',
  'C++',
  'c',
  '🙂',
  '9780441013593',
  '0-441-01359-7',
  '猫',
  'かたかな',
  'مجاورة',
  '12',
  '작은아씨들',
  '',
  '?!',
  '%',
  'nothing',
];

export async function search(talk: Conversation): Promise<void> {
  const ada = talk.as('ada');
  await ada.put('/folders/even', { name: 'Even' });
  for (const [n, book] of BOOKS.entries())
    await ada.put(`/readings/r${n}`, { ...book, folders: n % 2 ? [] : ['even'] });
  await getEach(ada, '/readings?q=', QUERIES.map(encodeURIComponent));
  await getEach(ada, '/readings?', [
    'q=peace&folder=even&total=true',
    'q=peace&filed=false&sort=title',
    'q=forest&sort=relevance',
    'sort=relevance',
    'q=peace&sort=-relevance',
    `q=${'x'.repeat(1001)}`,
    `q=${range(251).join('+')}`,
    'author=le+guin',
    'author=gene',
    'author=ursula+other',
    'author=hom&q=cook',
    'author=peace',
    'isbn=0441013597',
    'isbn=978-0-441-01359-3',
    'isbn=9780306406157',
    'isbn=123',
    'createdBy=ada&limit=1&total=true',
    'createdBy=ben',
    'offset=14&sort=title&total=true',
    'offset=99',
    'offset=-1',
    'offset=100001',
  ]);
  await pageThrough(ada, '/readings?q=peace&sort=relevance&limit=2');
  for (const sort of ['title', '-title', 'author', '-author'])
    await pageThrough(ada, `/readings?sort=${sort}&limit=6`);
  const numbered = await ada.get('/readings?sort=title&offset=2&limit=2');
  await ada.follow(/<(.*)>/.exec(numbered.headers.get('link') ?? '')?.[1] ?? '');
  await ada.get(`/readings?sort=title&offset=2&cursor=${numbered.body.next}`);
  await ada.get(`/readings?sort=author&cursor=${numbered.body.next}`);

  await ada.patch('/readings/r0', { title: 'Resurrection' });
  await ada.delete('/readings/r1');
  await getEach(ada, '/readings?q=', ['war', 'resur']);
  await talk.as('ben').get('/readings?q=peace');
}
