import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, range } from '../support/client.js';
import { tablesHolding } from '../support/databases.js';
import { eventually } from '../support/eventually.js';
import { undo } from '../support/history.js';
import { groupOf, readerAt } from '../support/tokens.js';
import { DIALECTS, emptyDatabase, runCarrel, startLoad } from '../faults/support/stage.js';
import { ALL_IN_TRASH, ALL_THERE, census, importRows, ROWS } from '../faults/support/taking-back.js';

it.each(DIALECTS)('loses nothing over twenty kills on %s', async (dialect) => {
  const carrel = await runCarrel((await emptyDatabase(dialect)).url);
  const load = await startLoad([carrel.client]);
  for (let kill = 0; kill < 20; kill++) {
    await load.progress(4);
    await sleep((kill * 37) % 200);
    await carrel.process().stop('SIGKILL');
    await carrel.start();
  }
  const interrupted = new Set(
    load.writes.filter(({ status, answeredAt }) => answeredAt && status === 0).map(({ kind }) => kind),
  );
  expect([...interrupted].sort()).toEqual(['batch', 'import', 'single']);
  await load.verify();
});

/** Sends a request again and again, and kills the server later each time, until it is answered. Gives the kills. */
async function killUntilAnswered(
  carrel,
  send: () => Promise<unknown>,
  check: () => Promise<void>,
): Promise<number> {
  for (let kills = 0; ; kills++) {
    const answered = send().then(
      () => true,
      (error: unknown) =>
        /fetch failed|terminated/.test(String(error)) ? false : Promise.reject(error as Error),
    );
    await Promise.race([answered, sleep(15 * 1.6 ** kills)]);
    await carrel.process().stop('SIGKILL');
    await carrel.start();
    await check();
    if (await answered) return kills;
  }
}

it.each(DIALECTS)('undoes and restores all or nothing, whenever it is killed, on %s', async (dialect) => {
  const carrel = await runCarrel((await emptyDatabase(dialect)).url);
  const { client } = carrel;
  const item = await importRows(client, 'Slip');
  const undoKills = await killUntilAnswered(
    carrel,
    () => undo(client, item),
    async () => {
      const { undone } = await client.ok('GET', `/history/${item}`);
      expect(await census(client, 'slip')).toEqual(undone ? ALL_IN_TRASH : ALL_THERE);
    },
  );
  expect(await client.all('/history')).toMatchObject([
    { operation: 'history.undo' },
    { undone: true },
    { operation: 'folder.batch' },
  ]);
  const patch = range(1000).map((n) => ({ id: `r${n}`, deleted: false }));
  const restored = [1000, 1000, 1000, 200];
  const restoreKills = await killUntilAnswered(
    carrel,
    () => client.ok('PATCH', '/readings', { patch }),
    async () => expect([ALL_IN_TRASH, restored]).toContainEqual(await census(client, 'slip')),
  );
  expect(await census(client, 'slip')).toEqual(restored);
  expect(Math.min(undoKills, restoreKills)).toBeGreaterThan(0);
});

it.each(DIALECTS)('goes on with an erasure that was killed, on %s', async (dialect) => {
  const database = await emptyDatabase(dialect);
  const carrel = await runCarrel(database.url);
  const [ben, leaver] = [carrel.client, await readerAt(carrel.client.baseUrl)];
  await importRows(leaver, 'Whispered');
  const clubs: Client[] = [];
  while (clubs.length < 3) {
    const group = await groupOf(leaver, [ben, 'viewer']);
    await importRows(leaver.in(group), 'Shared');
    await leaver.in(group).ok('PUT', '/posts/p', { about: 'r1', text: 'Whispered' });
    clubs.push(ben.in(group));
  }
  const kills = await killUntilAnswered(
    carrel,
    () => leaver.ok('DELETE', '/me'),
    async () => {
      for (const club of clubs) expect(await club.counts()).toEqual({ shelf: ROWS });
    },
  );
  expect(kills).toBeGreaterThan(0);
  await eventually(async () => expect(await tablesHolding(database, 'whispered')).toEqual([]));
  expect(await tablesHolding(database, leaver.reader)).toEqual([]);
});
