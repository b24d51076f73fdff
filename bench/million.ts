// Large requests in a library that grows to 1,000,000 readings, one import of 100,000 rows after another.
import { equal } from 'node:assert/strict';
import { range } from '../test/support/client.js';
import type { TestDatabase } from '../test/support/databases.js';
import { goodreadsFile } from './data.js';
import { call, meanwhile, printTable, seconds, type Server, startServer, tokens, whole } from './harness.js';

const ROWS = Number(process.env.ROWS ?? 100_000);
const IMPORTS = 10;
const SMALL_FILE = 100;

async function importRows(server: Server, rows: number, from: number) {
  equal((await call(server, 'PATCH', '/readings', goodreadsFile(rows, from))).json().created, rows);
}

async function undoLast(server: Server) {
  const [{ id }] = (await call(server, 'GET', '/history?limit=1')).json().items;
  await call(server, 'PATCH', `/history/${id}`, { undone: true });
}

async function exportAll({ url }: Server, size: number) {
  const { body } = await fetch(`${url}/readings?format=csv`, {
    headers: { authorization: `Bearer ${tokens[0]}` },
  });
  let lines = 0;
  for await (const part of body ?? []) for (const byte of part) if (byte === 10) lines++;
  equal(lines, size + 1);
}

/** The first brings the library to `size`. Together, the others leave it as they found it. */
const WORK: Record<string, (server: Server, size: number) => Promise<unknown>> = {
  [`Import of ${whole(ROWS)} new rows`]: (server, size) => importRows(server, ROWS, size - ROWS),
  [`Import of ${SMALL_FILE} new rows`]: (server, size) => importRows(server, SMALL_FILE, size),
  'Undo of that import': undoLast,
  'Export of every reading': exportAll,
  async 'Deleting a folder that holds 1% of them'(server) {
    const { items } = (await call(server, 'GET', '/folders?limit=1000')).json();
    await call(server, 'DELETE', `/folders/${items.find(({ name }) => name === 'f7').id}`);
  },
  'Undo of that deletion': undoLast,
};

export async function million(name: string, newDatabase: () => Promise<TestDatabase>): Promise<void> {
  const { url } = await newDatabase();
  const measure = async (work: (typeof WORK)[string], size: number) => {
    const server = await startServer(url, undefined, { NODE_OPTIONS: '--max-old-space-size=512' });
    const begun = performance.now();
    const done = work(server, size).then(() => performance.now() - begun);
    const waits = await meanwhile(done, () => call(server, 'GET', '/folders', undefined, 1));
    const result = `${seconds(await done)}, ${server.peakMb()} MB (${seconds(Math.max(...waits))})`;
    await server.stop();
    return result;
  };
  const columns: string[][] = [];
  for (const n of range(IMPORTS)) {
    const isShown = n === 0 || n === IMPORTS - 1;
    const column: string[] = [];
    for (const work of Object.values(WORK).slice(0, isShown ? undefined : 1))
      column.push(await measure(work, (n + 1) * ROWS));
    if (isShown) columns.push(column);
  }
  printTable(
    `Large requests on ${name}: time, peak memory (and the longest that another reader's GET waited)`,
    ['Request', ...[ROWS, IMPORTS * ROWS].map((size) => `${whole(size)} readings`)],
    Object.keys(WORK).map((title, row) => [title, ...columns.map((column) => column[row])]),
  );
}
