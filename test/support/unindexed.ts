import { Client, range } from './client.js';
import { type TestDatabase, tablesHolding } from './databases.js';
import { loadFormat, recordOf } from './formats.js';
import { startServer } from './server.js';
import { tokenFor } from './tokens.js';

/** More than the migration takes in one step. */
const REPLIES = 600;

/** The sample of format 6, with posts, attributes and authors as that release stored them. */
export async function loadUnindexed(database: TestDatabase): Promise<void> {
  await loadFormat('6', database);
  const [{ libraryId }] = await database.query("SELECT libraryId FROM posts WHERE id = 'first'");
  const posts = [
    ...range(REPLIES).map((n) => [`own${n}`, 'first', 'A quokka.', 5, 5, 0, `{"seat":${n}}`]),
    ['erased', 'own0', null, null, 5, -1, null],
    ['deep', 'erased', 'Deep down.', null, 5, 0, '{"mentions":["ben"]}'],
    ['hen', 'egg', 'Round.', 10, 10, 0, null],
    ['egg', 'hen', 'Round.', 60, 60, 0, null],
    ['early', null, 'Early.', 10, 10, 0, null],
  ];
  await database.query(
    `INSERT INTO posts (id, replyTo, text, progress, spoils, hiddenIn, attributes,
       libraryId, about, createdAt, revision, stamp, madeIn, textLength, createdBy)
     VALUES ${posts.map(() => `(?, ?, ?, ?, ?, ?, ?, ${libraryId}, 'whole', 1, 1, 'stamp', 1, 30, 'ada')`).join()}`,
    posts.flat(),
  );
  await database.query(
    "UPDATE readings SET authors = ?, attributes = ?, authorKey = 'zzz' WHERE id = 'bare'",
    ['["Abel ZZ"]', '{"keywords":["wombat"]}'],
  );
}

export async function expectToBeIndexed(database: TestDatabase): Promise<void> {
  const clock = jest.spyOn(Date, 'now').mockReturnValue(recordOf('6', database).madeAt);
  const server = await startServer({}, database);
  try {
    const ada = new Client(server.url, await tokenFor({ sub: 'ada', exp: 2 ** 40 }));
    expect(await ada.ids('/posts?q=quokka&limit=1000')).toHaveLength(REPLIES);
    expect(await ada.ids('/posts?where=seat=599')).toEqual(['own599']);
    expect(await ada.ids('/posts?contains=mentions=ben')).toEqual(['deep']);
    expect(await ada.ids('/posts?maxProgress=40')).toEqual(['early']);
    expect(await ada.ids('/readings?q=wombat&contains=keywords=wombat')).toEqual(['bare']);
    expect(await ada.ids('/readings?where=rating=4')).toEqual(['part']);
    expect(await ada.ids('/readings?q=lukasz')).toEqual(['whole']);
    expect((await ada.order('/readings?sort=author'))[0]).toBe('bare');

    await ada.ok('PUT', '/posts/new', { about: 'whole', text: 'Numbat.' });
    expect(await ada.ids('/posts?q=numbat')).toEqual(['new']);
    await ada.ok('DELETE', '/readings/whole?permanent=true');
    for (const word of ['quokka', 'deep down', '@deep'])
      expect(await tablesHolding(database, word)).toEqual([]);
  } finally {
    await server.stop();
    clock.mockRestore();
  }
}
