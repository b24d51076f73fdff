// A library that the first release has imported meets the same files again.
import { Client } from '../support/client.js';
import { createDatabase, type TestDatabase } from '../support/databases.js';
import { libraryView, lines } from '../support/library-view.js';
import { startServer, type TestServer } from '../support/server.js';
import { readerAt, tokenFor } from '../support/tokens.js';
import { FIRST } from './releases.js';

interface Case {
  file: string;
  /** What the reader does before the upgrade. */
  edit?: object;
  /** The file that comes after it, if that is another. */
  next?: string;
  books: object[];
}

const libib = lines('title,creators,ean_isbn13', 'Emma,Jane Austen,9780141439587');
const babelio = lines('Titre;Auteur;Statut;Note', 'Emma;Austen Jane;Lu;4');
const instapaper = lines(
  'URL,Title,Selection,Folder,Timestamp',
  'https://a.example/a b,A,Quoted,Blogs / Sites,1700000000',
);
const goodreads = (review: string) =>
  lines('Book Id,Title,Exclusive Shelf,My Rating,My Review', `1,Emma,read,4,${review}`);
const pair = lines('Title,Author', 'Good Omens,"Terry Pratchett, Neil Gaiman"');

const CASES: Record<string, Case> = {
  'authors and an ISBN are filled in': {
    file: libib,
    books: [{ authors: ['Jane Austen'], isbn: '9780141439587' }],
  },
  "the reader's own authors stay": {
    file: libib,
    edit: { authors: ['Mine'] },
    books: [{ authors: ['Mine'], isbn: '9780141439587' }],
  },
  'namesakes each find their own': {
    file: lines('title,creators,ean_isbn13', 'Poems,Keats,', 'Poems,Byron,'),
    books: [{ title: 'Poems' }, { title: 'Poems' }],
  },
  "a typed sheet's namesake is not taken": {
    file: lines('Title,Author', 'Emma,Another'),
    next: libib,
    books: [{ title: 'Emma' }, { title: 'Emma' }],
  },
  "a typed sheet's book loses nothing to a service's": {
    file: lines('Title,Author,Notes,Folders', 'Emma,Jane Austen,Typed,Club'),
    next: lines('title,creators,ean_isbn13,notes,tags', 'Emma,Jane Austen,9780141439587,,'),
    books: [{ notes: 'Typed', folders: ['Club'] }],
  },
  'a row id is taken up': {
    file: lines('Title,Author,Hardcover Book ID', 'Emma,"Jane Austen, Ann Other (Narrator)",7'),
    books: [{ authors: ['Jane Austen', 'Ann Other'] }],
  },
  'authors are split': { file: pair, books: [{ authors: ['Terry Pratchett', 'Neil Gaiman'] }] },
  'edited authors are not': { file: pair, edit: { authors: ['Both'] }, books: [{ authors: ['Both'] }] },
  'a note becomes a rating': {
    file: babelio,
    books: [{ notes: null, folders: ['Lu'], attributes: { rating: 4 } }],
  },
  'an edited note does not': {
    file: babelio,
    edit: { notes: 'Mine' },
    books: [{ notes: 'Mine', attributes: { rating: 4 } }],
  },
  'a folder is mended': {
    file: instapaper,
    books: [{ url: 'https://a.example/a%20b', notes: 'Quoted', folders: ['Blogs / Sites'] }],
  },
  'a reading that was moved is not': { file: instapaper, edit: { folders: [] }, books: [{ folders: [] }] },
  'a shelf gets its name': {
    file: lines('title,author_text,shelf,shelf_name', 'Emma,Jane Austen,novels-9,Novels'),
    books: [{ authors: ['Jane Austen'], folders: ['Novels'] }],
  },
  'markup goes': { file: goodreads('<i>Good</i>'), books: [{ notes: 'Good', attributes: { rating: 4 } }] },
  'an edited review stays': {
    file: goodreads('<i>Good</i>'),
    edit: { notes: 'Mine' },
    books: [{ notes: 'Mine' }],
  },
  'a review that the source has changed wins': {
    file: goodreads('<i>Good</i>'),
    edit: { notes: 'Mine' },
    next: goodreads('<b>Bad</b>'),
    books: [{ notes: 'Bad' }],
  },
};

const withRelease = FIRST.isBuilt ? it : it.skip;

let database: TestDatabase;
let server: TestServer;

beforeAll(async () => {
  database = await createDatabase();
  const release = await FIRST.start(database);
  try {
    for (const [reader, { file, edit }] of Object.entries(CASES)) {
      // Not through `Client`, which knows today's answers.
      const { headers } = new Client(release.url, await tokenFor({ sub: reader }));
      const send = async (method: string, path: string, type: string, body?: string): Promise<any> =>
        (
          await fetch(release.url + path, { method, body, headers: { ...headers, 'content-type': type } })
        ).json();
      expect((await send('PATCH', '/readings', 'text/csv', file)).created).toBeGreaterThan(0);
      const [{ id }] = (await send('GET', '/readings', 'application/json')).items;
      if (edit)
        expect(
          await send('PATCH', `/readings/${id}`, 'application/json', JSON.stringify(edit)),
        ).toMatchObject(edit);
    }
  } finally {
    await release.stop();
  }
  server = await startServer({}, database);
});

afterAll(async () => {
  await server.stop();
  await database.drop();
});

withRelease.each(Object.entries(CASES))('%s', async (reader, { file, next = file, books }) => {
  const client = await readerAt(server.url, reader);
  for (let round = 0; round < 2; round++) {
    await client.import(next);
    expect(await libraryView(client)).toMatchObject(books);
  }
});

withRelease.each([
  [
    'authors are split',
    pair,
    lines('title,creators,ean_isbn13', 'Good Omens,"Terry Pratchett, Neil Gaiman",'),
  ],
  ['authors and an ISBN are filled in', libib, lines('Title', 'Emma')],
])('keeps one reading for two files that were one source, after "%s"', async (reader, first, second) => {
  const client = await readerAt(server.url, reader);
  for (const file of [first, second]) await client.import(file);
  expect(await client.ids('/readings')).toHaveLength(1);
});
