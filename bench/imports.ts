// Imports into one library, at each size to which earlier imports have filled it.
import { deepEqual } from 'node:assert/strict';
import { range } from '../test/support/client.js';
import type { TestDatabase } from '../test/support/databases.js';
import { goodreadsFile } from './data.js';
import { SIZES } from './growth.js';
import { call, meanwhile, median, printTable, seconds, startServer, whole } from './harness.js';

const MOST_ROWS = 100_000;

export async function imports(name: string, newDatabase: () => Promise<TestDatabase>): Promise<void> {
  const { url } = await newDatabase();
  const server = await startServer(url, undefined, { NODE_OPTIONS: '--max-old-space-size=512' });
  let [size, longestWait] = [0, 0];

  async function timed(path: string, body: unknown) {
    const answer = call(server, 'PATCH', path, body);
    const waits = await meanwhile(answer, () => call(server, 'GET', '/folders', undefined, 1));
    longestWait = Math.max(longestWait, ...waits);
    return answer;
  }
  async function send(rows: number, first = size): Promise<number> {
    const { ms, json } = await timed('/readings', goodreadsFile(rows, first));
    const { created, unchanged } = json();
    deepEqual([created, unchanged], first === size ? [rows, 0] : [0, rows]);
    size += created;
    return ms;
  }
  async function undoLast(): Promise<number> {
    const [{ id }] = (await call(server, 'GET', '/history?limit=1')).json().items;
    return (await timed(`/history/${id}`, { undone: true })).ms;
  }
  async function medianOfNine(work: (time: number) => Promise<number>): Promise<string> {
    const times: number[] = [];
    for (const time of range(9)) times.push(await work(time));
    return seconds(median(times));
  }

  for (const wanted of SIZES) {
    const rows: string[][] = [];
    while (size < wanted) {
      const count = Math.min(MOST_ROWS, wanted - size);
      rows.push([`${whole(count)} new rows, after ${whole(size)}`, seconds(await send(count))]);
    }
    rows.push(
      ['100 new rows, median of 9', await medianOfNine(() => send(100))],
      ['100 known rows, median of 9', await medianOfNine((time) => send(100, time * 1000))],
      ['10,000 known rows', seconds(await send(10_000, 0))],
      ['10,000 new rows', seconds(await send(10_000))],
      ['Undo of those', seconds(await undoLast())],
      ["Another reader's longest wait so far", seconds(longestWait)],
      ['Peak memory so far', `${server.peakMb()} MB`],
    );
    size -= 10_000;
    printTable(`Imports on ${name}, at ${whole(wanted)} imported readings`, ['Work', 'Result'], rows);
  }
}
