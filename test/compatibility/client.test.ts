import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import * as today from '../../client/src/index.js';
import { createDatabase } from '../support/databases.js';
import { startServer } from '../support/server.js';
import { readerAt, tokenFor } from '../support/tokens.js';
import { RELEASES } from './releases.js';
import { compilerErrors, exportsOf, TODAYS_CLIENT } from './support/compiler.js';
import { CLIENT_EXPORTS, TYPES } from './support/fixtures.js';
import { typeBreaks } from './support/type-breaks.js';

type ClientPackage = typeof today;

const contentsOf = (replica: today.Replica) => ({
  folders: replica.list('folder'),
  readings: replica.list('reading'),
  notices: replica.notices,
  pending: replica.pending,
});

/** Leaves a copy, a notice, an edit whose answer was lost, and edits of each kind that were never sent. */
async function workOffline(
  { Carrel, Replica }: ClientPackage,
  baseUrl: string,
  storage: today.ReplicaStorage,
) {
  const token = await tokenFor({ sub: 'ada' });
  let losesAnswers = false;
  const send = async (request: Request) => {
    const response = await fetch(request);
    if (!losesAnswers || request.method === 'GET') return response;
    await response.arrayBuffer();
    throw new Error('offline');
  };
  const elsewhere = new Carrel({ baseUrl, token: () => token });
  const editElsewhere = (id: string, body: object) =>
    elsewhere.PATCH('/readings/{id}', { params: { path: { id } }, body });
  const replica = await Replica.open(new Carrel({ baseUrl, token: () => token, retries: 0, fetch: send }), {
    storage,
  });
  await replica.create('folder', 'lent', { name: 'Lent' });
  for (const id of ['dune', 'emma', 'kim'])
    await replica.create('reading', id, { title: id, folders: ['lent'], attributes: { rating: 3 } });
  await replica.sync();

  await replica.edit('reading', 'emma', { title: 'Mine' });
  await editElsewhere('emma', { title: 'Theirs' });
  await replica.sync();

  await replica.edit('reading', 'emma', { notes: 'Arrived' });
  losesAnswers = true;
  await expect(replica.sync()).rejects.toThrow('offline');
  await editElsewhere('emma', { notes: 'Built on' });

  await replica.create('folder', 'week', { name: 'Week', parent: 'lent' });
  await replica.create('reading', 'part', { kind: 'passage', about: 'dune' });
  await replica.edit('reading', 'dune', {
    folders: { add: ['week'], remove: ['lent'] },
    positions: { week: 2 },
    attributes: { rating: null, pages: 412 },
  });
  await replica.delete('reading', 'kim');
  await editElsewhere('dune', { notes: 'Meanwhile' });
  return contentsOf(replica);
}

describe.each(RELEASES.filter(({ hasClient }) => hasClient))("the $name release's client", (release) => {
  const withRelease = release.isBuilt ? it : it.skip;
  const load = (): Promise<ClientPackage> => import(resolve(release.built('client/dist/index.js')));

  it("has no export or member that today's lacks", () => {
    const released = readFileSync(release.fixture(CLIENT_EXPORTS), 'utf8').trimEnd().split('\n');
    const kept = [
      ...exportsOf(TODAYS_CLIENT).filter((name) => !/^value \w+$/.test(name)),
      ...Object.keys(today).map((name) => `value ${name}`),
    ];
    expect(released.filter((name) => !kept.includes(name))).toEqual([]);
  });

  withRelease('compiles the program that stands for its users', () => {
    const types = readFileSync(release.fixture(TYPES), 'utf8');
    expect(compilerErrors(release.typedProgram, types, release.built('client/dist/index.d.ts'))).toEqual([]);
  });

  withRelease('keeps its requests and answers', () => {
    const schema = readFileSync('client/src/schema.ts', 'utf8');
    expect(typeBreaks(release.built('client/dist/schema.d.ts'), schema)).toEqual([]);
  });

  withRelease.each([
    ["today's client", () => Promise.resolve(today)],
    ['itself', load],
  ])("stores a replica that opens in %s, and syncs with today's server", async (_which, loadNext) => {
    const released = await load();
    const storage = released.memoryStorage();
    const database = await createDatabase();
    try {
      const old = await release.start(database);
      const before = await workOffline(released, old.url, storage).finally(() => old.stop());
      expect(before).toMatchObject({ pending: 5, notices: [{ kind: 'conflict', mine: 'Mine' }] });

      const server = await startServer({}, database);
      try {
        const ada = await readerAt(server.url, 'ada');
        const { Carrel, Replica } = await loadNext();
        const replica = await Replica.open(new Carrel({ baseUrl: server.url, token: () => ada.token }), {
          storage,
        });
        expect(contentsOf(replica)).toMatchObject(before);

        await replica.sync();
        expect(contentsOf(replica)).toMatchObject({ pending: 0, notices: before.notices });
        const stored = await ada.contents();
        expect(stored).toEqual({
          'folder/lent': expect.objectContaining({ name: 'Lent' }),
          'folder/week': expect.objectContaining({ name: 'Week', parent: 'lent' }),
          'reading/dune': expect.objectContaining({
            notes: 'Meanwhile',
            folders: ['week'],
            positions: { week: 2 },
            attributes: { pages: 412 },
          }),
          'reading/emma': expect.objectContaining({ title: 'Theirs', notes: 'Built on' }),
          'reading/part': expect.objectContaining({ kind: 'passage', about: 'dune' }),
        });
        const { folders, readings } = contentsOf(replica);
        expect(folders.length + readings.length).toBe(5);
        // What the release has copied lacks the fields that answers have gained since.
        for (const folder of folders) expect(stored[`folder/${folder.id}`]).toMatchObject(folder);
        for (const reading of readings) expect(stored[`reading/${reading.id}`]).toMatchObject(reading);
      } finally {
        await server.stop();
      }
    } finally {
      await database.drop();
    }
  });
});
