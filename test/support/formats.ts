import { readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { Client } from './client.js';
import type { TestDatabase } from './databases.js';
import { miscountedLibraries } from './library-rows.js';
import { startServer } from './server.js';
import { tokenFor } from './tokens.js';

const sampleOf = (format: string, { dialect }: TestDatabase, ending: string) =>
  readFileSync(`test/formats/${format}.${dialect}.${ending}`, 'utf8');

/** When a sample was made, and what its release has answered. */
export const recordOf = (format: string, database: TestDatabase) =>
  JSON.parse(sampleOf(format, database, 'json'));

export async function loadFormat(format: string, database: TestDatabase): Promise<void> {
  if (database.dialect === 'mysql') await database.query(sampleOf(format, database, 'sql'));
  else new Sqlite(database.url.slice('sqlite:'.length)).exec(sampleOf(format, database, 'sql')).close();
}

/** Starts a server on a loaded sample, and asks it all that the sample's own release has answered. */
export async function expectFormatToBeWhole(format: string, database: TestDatabase): Promise<void> {
  const { madeAt, importedFile, answers } = recordOf(format, database);
  // At any later date, the sample's deletions would be pruned.
  const clock = jest.spyOn(Date, 'now').mockReturnValue(madeAt);
  const server = await startServer({}, database);
  try {
    expect(await miscountedLibraries(database)).toEqual([]);
    const reader = async (sub: string) => new Client(server.url, await tokenFor({ sub, exp: 2 ** 40 }));
    const [ada, ben] = [await reader('ada'), await reader('auth0|Bén')];
    for (const [path, answer] of Object.entries<object>(answers))
      expect(await ada.ok('GET', path)).toMatchObject(answer);
    expect([
      await ben.in('club').ids('/readings'),
      (await ben.put('/groups/closed', { name: 'Mine' })).status,
    ]).toEqual([['shared'], 403]);

    expect((await ada.import(importedFile.replace('to-read', 'read'))).body).toMatchObject({
      created: 0,
      updated: 1,
    });
    expect(await ada.counts('name')).toMatchObject({ 'to-read': 0, read: 1 });
  } finally {
    await server.stop();
    clock.mockRestore();
  }
}
