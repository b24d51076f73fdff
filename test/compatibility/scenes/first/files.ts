// Every column here fills a field, and no cell has markup or commas between authors: those may be read better.
import { lines } from '../../../support/library-view.js';
import type { Conversation } from '../../support/conversation.js';
import { fillLibrary, foundClub } from './library.js';

const goodreads = (shelf: string) =>
  lines(
    'Book Id,Title,Author,ISBN13,Date Added,Bookshelves,Exclusive Shelf,My Review',
    `11,Dune,Frank Herbert,"=""9780441172719""",2020/03/14,"desert, classics",${shelf},Long`,
    '12,Emma,Jane Austen,9.78014E+12,2021/11/02,,read,',
  );

const FILES = {
  goodreads: goodreads('to-read'),
  storygraph: lines(
    'Title,Authors,ISBN/UID,Read Status,Date Added,Tags,Review',
    'Beloved,Toni Morrison,9780306406157,read,2019/05/20,"ghosts, classics",Fine',
  ),
  librarything: lines(
    'Book Id\tTitle\tPrimary Author\tCollections\tEntry Date',
    '7\tOdyssey\tHomer\tYour library\t2018-01-31',
  ),
  calibre: lines(
    'uuid,title,authors,tags,timestamp',
    'a1-b2,Good Omens,Terry Pratchett & Neil Gaiman,comic,2017-06-01T10:00:00+02:00',
  ),
  zotero: lines(
    'Key,Title,Author,Url,Date Added,Manual Tags',
    'AB12CD34,On Computing,Alan Turing,https://example.org/a,2016-02-03 04:05:06,papers; logic',
  ),
  plain: lines(
    'Title;Author;Kind;Folders;Date Added',
    'Candide;Voltaire;book;Novels/French;25.12.2015',
    'Candide;Voltaire;book;Novels/French;25.12.2015',
    'Why read;;discussion;;soon',
  ),
  carrel: lines(
    'id,kind,title,authors,isbn,url,notes,folders,folderIds,createdAt,updatedAt',
    "kim,book,Kim,Rudyard Kipling; Ann Other,'9780306406157,,'=sum,Novels/Either%2FOr,,2014-01-02T03:04:05.678Z,2014-01-02T03:04:05.678Z",
  ),
};

export async function files(talk: Conversation): Promise<void> {
  const [ada, ben, cy, dee] = ['ada', 'ben', 'cy', 'dee'].map((reader) => talk.as(reader));
  for (const [format, file] of Object.entries(FILES)) {
    const type = format === 'librarything' ? 'text/tab-separated-values' : 'text/csv';
    for (const query of ['?dryRun=true', '', '?dryRun=false']) await ada.import(file, query, type);
  }
  await ada.get('/folders');
  const [dune] = (await ada.get('/readings?q=dune')).body.items;
  await ada.patch(`/readings/${dune?.id}`, { notes: 'Mine' });
  await ada.import(goodreads('read'));
  await ada.get('/readings?sort=createdAt');
  // The release lost a deleted book's own notes when it came back, so it has none of its own here.
  await ada.patch(`/readings/${dune?.id}`, { notes: 'Long' });
  await ada.delete(`/readings/${dune?.id}`);
  await ada.import(goodreads('read'));
  await ada.get('/readings?q=dune');
  await ada.get('/readings?format=csv&sort=title');

  for (const [title, query] of Object.entries({ Alpha: '', Beta: '?dateOrder=mdy', Gamma: '?dateOrder=dmy' }))
    await dee.import(lines('Title,Date Added', `${title},1/2/2020`), query);
  await dee.import(Buffer.from('\uFEFFTitle\r\nDelta\r\n', 'utf16le'));
  await dee.import(Buffer.from('Title,Notes\nOmega,Café\n', 'latin1'), '', 'text/csv; charset=windows-1252');
  await dee.get('/readings?sort=title');
  for (const file of ['', 'Title\n', 'Title\n"Emma\n', 'Author\nHomer\n']) await dee.import(file);
  await dee.import(FILES.plain, '?dryRun=maybe&dateOrder=sideways&flavour=mint');
  await dee.import(FILES.plain, '', 'text/csv; charset=klingon');
  await dee.patch('/readings', FILES.plain, { 'content-type': 'text/csv', 'if-match': '*' });
  await dee.patch('/readings?dryRun=true', {});

  await fillLibrary(talk.dice, ben);
  const exported = await ben.get('/readings?sort=title&limit=1', { accept: 'text/csv' });
  await ben.import(exported.text);
  await cy.import(exported.text);
  await cy.get('/readings?sort=title');
  await cy.get('/folders');
  for (const query of [
    'folder=f0&recursive=true',
    'filed=false',
    'kind=discussion',
    'q=nothing',
    'folder=lost',
  ])
    await ben.get(`/readings?format=csv&sort=title&${query}`);

  await foundClub(talk);
  for (const reader of ['dee', 'cy', 'ben']) {
    await talk.as(reader, 'club').import(FILES.goodreads, '?dryRun=true');
    await talk.as(reader, 'club').import(FILES.goodreads);
    await talk.as(reader, 'club').import('Title\n"Emma\n');
    await talk.as(reader, 'club').get('/readings?format=csv&q=dune');
  }
}
