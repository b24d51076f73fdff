import { lines } from '../../../support/library-view.js';
import { type Conversation, itemOf } from '../../support/conversation.js';
import { foundClub, getEach, shelve } from './club.js';
import { goodreads, SAMPLES } from './samples.js';

/** Which positions an import gives may be improved. */
const OF_IMPORTS = ['positions'];

export async function importFormats(talk: Conversation): Promise<void> {
  talk.leftOut = OF_IMPORTS;
  for (const [reader, [type, file]] of Object.entries(SAMPLES)) {
    const api = talk.as(reader);
    for (let round = 0; round < 2; round++) await api.import(file, '', type);
    await getEach(api, '/', ['readings?sort=title', 'folders']);
  }

  const ada = talk.as('ada');
  await ada.import(goodreads('to-read', 3), '?dryRun=true', 'application/octet-stream');
  const wrong = await ada.import(goodreads('to-read', 1));
  await ada.get(itemOf(wrong));
  await ada.undo(wrong);
  await getEach(ada, '/', ['readings', 'folders', 'readings?deleted=true']);
  await ada.import(goodreads('to-read', 3));
  await ada.patch('/readings/goodreads-11', {
    notes: 'Mine',
    attributes: { rating: 4, pages: 400, cover: 'a.png' },
  });
  const newer = await ada.import(goodreads('read', 5));
  await ada.get('/readings/goodreads-11');
  await ada.undo(newer);
  await ada.get('/readings/goodreads-11');

  const [, ben] = await foundClub(talk);
  for (const query of ['?privateNotes=maybe', '', '?privateNotes=true']) {
    await ben.import(goodreads('read', 5), query);
    await ben.get('/readings/goodreads-11');
  }

  for (const [type, file] of [
    ['application/pdf', '%PDF-1.7'],
    ['application/octet-stream', '%PDF-1.7\n\0\0'],
    ['application/octet-stream', 'PK\x03\x04 cut short'],
    ['text/html', '<html><p>No bookmarks</p></html>'],
    ['application/x-bibtex', '@Book{broken, title = {Never closed,'],
    ['text/csv', lines('Title', 'Emma', '"Kim')],
    ['text/csv', `Title\n${'x\n'.repeat(100_001)}`],
  ])
    await ada.import(file, '', type);
}

export async function exportedFiles(talk: Conversation): Promise<void> {
  const [ada, ben] = [talk.as('ada'), talk.as('ben')];
  await shelve(ada);
  await ada.put('/folders/odd', { name: 'Either/Or; both', parent: 'week' });
  await ada.put('/readings/odd', {
    title: '=1+1',
    authors: ['One; Two', '@three'],
    isbn: '0441172717',
    notes: 'A "quote",\nand a line',
    folders: ['odd'],
    attributes: { list: [1, '二'] },
  });
  await ada.put('/posts/done', { about: 'emma', progress: 100 });
  await getEach(ada, '/readings?format=csv&', [
    'folder=week&sort=position',
    'about=dune&recursive=true',
    'finished=true',
    'where=rating>3',
    'author=three',
    'sort=-attributes.rating&limit=1&kind=book',
    'about=lost',
    'where=',
  ]);
  await ada.get('/readings', { accept: 'application/pdf' });
  const { text } = await ada.get('/readings?format=csv&sort=title');

  talk.leftOut = OF_IMPORTS;
  await ada.import(text);
  await ada.import(text.replace('Sand', 'Spice'));
  await ada.get('/readings/dune');
  await ben.import(text);
  await getEach(ben, '/', ['readings?sort=title', 'folders']);
}
