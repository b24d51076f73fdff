// Large requests in the libraries that `filing` has filled. Each gets a fresh process.
import { equal } from 'node:assert/strict';
import { call, meanwhile, printTable, seconds, type Server, startServer, tokens, whole } from './harness.js';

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

/** In this order, they leave the library as they found it. */
const WORK: Record<string, (server: Server, size: number) => Promise<unknown>> = {
  'Export of every reading': exportAll,
  'Deleting a folder with 1.5% of the readings': (server) => call(server, 'DELETE', '/folders/f50'),
  'Undo of that deletion': undoLast,
};

export async function largeRequests(name: string, libraries: { url: string; size: number }[]): Promise<void> {
  const rows: string[][] = [];
  for (const [title, work] of Object.entries(WORK)) {
    const row = [title];
    for (const { url, size } of libraries) {
      const server = await startServer(url, undefined, { NODE_OPTIONS: '--max-old-space-size=512' });
      const begun = performance.now();
      const done = work(server, size).then(() => performance.now() - begun);
      const waits = await meanwhile(done, () => call(server, 'GET', '/folders', undefined, 1));
      row.push(`${seconds(await done)}, ${server.peakMb()} MB (${seconds(Math.max(...waits))})`);
      await server.stop();
    }
    rows.push(row);
  }
  printTable(
    `Large requests on ${name}: time, peak memory (and the longest that another reader's GET waited)`,
    ['Request', ...libraries.map(({ size }) => whole(size))],
    rows,
  );
}
