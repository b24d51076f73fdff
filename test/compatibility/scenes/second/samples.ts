import { lines } from '../../../support/library-view.js';
import { workbook } from '../../../support/workbook.js';

export const goodreads = (shelf: string, rating: number) =>
  lines(
    'Book Id,Title,Author,ISBN13,My Rating,Average Rating,Publisher,Number of Pages,Year Published,Date Read,Date Added,Bookshelves,Exclusive Shelf,My Review,Private Notes',
    `11,Dune,Frank Herbert,"=""9780441172719""",${rating},4.2,Ace,412,1965,2020/04/01,2020/03/14,desert,${shelf},<b>Long</b><br/>and dry,Lent out`,
    '12,Emma,Jane Austen,9.78014E+12,0,4.0,,,,,2021/11/02,,read,,',
  );

/** A media type and a file, by a name that serves as the importing reader's. */
export const SAMPLES: Record<string, [string, string | Buffer]> = {
  goodreads: ['text/csv', goodreads('to-read', 3)],
  storygraph: [
    'text/csv',
    lines(
      'Title,Authors,ISBN/UID,Read Status,Date Added,Last Date Read,Star Rating,Tags,Review',
      'Beloved,"Toni Morrison, Ann Other",9780306406157,read,2019/05/20,2019/06/01,4.5,ghosts,<div>Fine</div>',
    ),
  ],
  librarything: [
    'text/tab-separated-values',
    lines(
      'Book Id\tTitle\tPrimary Author\tRating\tPage Count\tCollections\tPrivate Comment\tEntry Date',
      '7\tOdyssey\tHomer\t5\t541\tYour library\tWorn\t[2018-01-31]',
    ),
  ],
  calibre: [
    'text/csv',
    lines(
      'uuid,title,authors,tags,rating,series,publisher,#shelf,timestamp',
      'a1-b2,Mort,Terry Pratchett,comic,4,Discworld,Corgi,Hall,2017-06-01T10:00:00+02:00',
    ),
  ],
  zotero: [
    'text/csv',
    lines(
      'Key,Item Type,Publication Year,Author,Title,Publication Title,DOI,Abstract Note,Pages,Volume,Issue,Date Added,Manual Tags',
      'AB12CD34,journalArticle,1950,"Turing, Alan",On Computing,Mind,10.1234/mind,Can they?,433-460,59,236,2016-02-03 04:05:06,logic',
    ),
  ],
  libib: [
    'text/csv',
    lines(
      'title,creators,ean_isbn13,length,group,completed,tags,notes',
      'Emma,Jane Austen,9780141439587,474,Novels,2020-02-03,"old, dear",Mine',
    ),
  ],
  openreads: [
    'text/csv',
    lines(
      'title,author,status,favourite,deleted,rating,pages,olid,readings',
      'Kim,Rudyard Kipling,finished,true,false,4.0,300,OL1M,2020-01-01T00:00:00.000|2020-02-01T00:00:00.000|',
      'Gone,Ann Other,finished,false,true,,,,',
    ),
  ],
  pocket: [
    'text/csv',
    lines('title,url,time_added,tags,status', 'Tides,https://example.org/tides,1600000000,sea|moon,unread'),
  ],
  bookwyrm: [
    'text/csv',
    lines(
      'title,author_text,isbn_13,rating,review_content,shelf,shelf_name,shelf_date',
      'Emma,Jane Austen,9780141439587,4,<p>Witty</p>,novels-9,Novels,2022-03-04',
    ),
  ],
  hardcover: [
    'text/csv',
    lines(
      'Title,Author,Status,Hardcover Book ID,Lists,Rating,Review,Private Notes,Date Added',
      'Emma,"Jane Austen, Ann Other (Narrator)",Read,7,Club,3.5,Good,Mine,2022-05-06',
    ),
  ],
  babelio: [
    'text/csv; charset=windows-1252',
    Buffer.from(
      lines('Titre;Auteur;Editeur;Statut;Note', 'Thérèse Raquin;Zola Émile;Folio;Lu;4,5'),
      'latin1',
    ),
  ],
  instapaper: [
    'text/csv',
    lines(
      'URL,Title,Selection,Folder,Timestamp',
      'https://example.org/a b,Ebbs,Quoted,Blogs / Sites,1650000000',
    ),
  ],
  plain: [
    'application/octet-stream',
    lines(
      'My shelf',
      '',
      'Book|Authors|Folders|Kind|Rating|Room|a=b|Date Added',
      'Good Omens|Terry Pratchett and Neil Gaiman|Novels/Comic; Lent|book|8/10|Hall|1|3 March 2015',
      'Poems|Keats, John||passage|★★★|||2015-03-04',
      'Poems|Keats, John||passage|★★★|||2015-03-04',
      'Lessons|Will and Ariel Durant||film|many|||2015-03-05',
    ),
  ],
  workbook: [
    'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    workbook({
      Books: [
        ['Title', 'ISBN', 'Date Added', 'Pages'],
        ['Dune', { padded: 441172717 }, { day: 43831 }, { number: '412' }],
      ],
      More: [['Title'], ['Emma']],
    }),
  ],
  ris: [
    'application/x-research-info-systems',
    lines(
      'TY  - JOUR',
      'TI  - Tides',
      'AU  - Müller, Anna',
      'AU  - Okafor, Ben',
      'T2  - Shore Notes',
      'PY  - 2021',
      'DO  - 10.1234/tides',
      'VL  - 3',
      'SP  - 10',
      'EP  - 19',
      'KW  - moon',
      'KW  - water',
      'N1  - Lent',
      'UR  - https://example.org/1',
      'ER  - ',
    ),
  ],
  bibtex: [
    'application/x-bibtex',
    lines(
      String.raw`@Article{tides, author = {M{\"u}ller, Anna and Ben Okafor}, title = {{DNA} of \emph{Tides}},`,
      '  journal = {Shore}, year = 2021, pages = {10--19}, keywords = {moon, water}, note = {Lent}, school = {None}}',
      '@Book{broken, title = {Never closed,',
    ),
  ],
  bookmarks: [
    'text/html',
    lines(
      '<!DOCTYPE NETSCAPE-Bookmark-file-1>',
      '<DL><p>',
      '<DT><H3>Sea</H3>',
      '<DL><p>',
      '<DT><H3>Tides</H3>',
      '<DL><p>',
      '<DT><A HREF="https://example.org/moon" ADD_DATE="1600000000" TAGS="sky">Moon &amp; sun</A>',
      '<DD>Pulls',
      '</DL><p>',
      '</DL><p>',
      '<DT><A HREF="place:recent">Recent</A>',
      '</DL>',
    ),
  ],
};
