// Peak memory on legal data of the heaviest shapes. Each kind of work gets a fresh process.
import { equal } from 'node:assert/strict';
import { range } from '../test/support/client.js';
import type { TestDatabase } from '../test/support/databases.js';
import { batches, longAttributes, longReading, smallLists } from '../test/support/heavy-data.js';
import { call as callOnce, printTable, seconds, type Server, startServer } from './harness.js';

const [LISTS, FOLDERS, LONG] = [2000, 15_000, 500];

/** On a slow machine, a request may wait too long for its turn. A client then sends it again. */
const call: typeof callOnce = (...request) =>
  callOnce(...request).catch((error: unknown) => {
    if (!String(error).includes('"status":503')) throw error;
    return call(...request);
  });

export async function heaviest(name: string, newDatabase: () => Promise<TestDatabase>): Promise<void> {
  const { url } = await newDatabase();
  const rows: string[][] = [];
  const measure = async (title: string, work: (server: Server) => Promise<unknown>) => {
    const server = await startServer(url, undefined, { NODE_OPTIONS: '--max-old-space-size=512' });
    const begun = performance.now();
    await work(server);
    rows.push([title, `${server.peakMb()} MB`, seconds(performance.now() - begun)]);
    await server.stop();
  };

  await measure('Writing all of this data', async (server) => {
    for (const body of batches(LISTS, 9, (n) => ({ id: `r${n}`, attributes: smallLists(n) })))
      await call(server, 'PATCH', '/readings', body);
    await call(server, 'PUT', '/folders/top', { name: 'Top' });
    const folderAt = (n: number) => ({
      id: `f${n}`,
      name: `F${n}`,
      parent: 'top',
      attributes: longAttributes,
    });
    for (const body of batches(FOLDERS, 250, folderAt)) await call(server, 'PATCH', '/folders', body);
    for (const body of batches(LONG, 25, (n) => ({ id: `long${n}`, ...longReading })))
      await call(server, 'PATCH', '/readings', body);
  });

  await measure('Four `where` filters at once, over 2,000 readings of small lists', async (server) => {
    const answers = await Promise.all(range(4).map((n) => call(server, 'GET', `/readings?where=n=${n}`)));
    for (const [n, answer] of answers.entries()) equal(answer.json().items[0].id, `r${n}`);
  });

  await measure('64 full pages at once, of readings, folders and the feed', (server) =>
    Promise.all(
      range(64).map((n) =>
        call(server, 'GET', `/${['readings', 'folders', 'changes'][n % 3]}?limit=${1000 - n}`),
      ),
    ),
  );

  await measure('Deleting and restoring a tree of 15,000 folders of 16 KB', async (server) => {
    await call(server, 'DELETE', '/folders/top?recursive=true');
    await call(server, 'PATCH', '/folders/top', { deleted: false });
    equal((await call(server, 'GET', '/folders?limit=1&total=true')).json().total, FOLDERS + 1);
  });

  await measure('Four batches at once that each name 56 MiB of readings', (server) =>
    Promise.all(
      range(4).map((round) =>
        call(server, 'PATCH', '/readings', {
          patch: range(LONG).map((n) => ({ id: `long${n}`, attributes: { round } })),
        }),
      ),
    ),
  );
  printTable(`The heaviest data on ${name}`, ['Work', 'Peak memory', 'Time'], rows);
}
