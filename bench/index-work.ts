import { equal } from 'node:assert/strict';
import { range } from '../test/support/client.js';
import type { TestDatabase } from '../test/support/databases.js';
import { wordsFrom } from './data.js';
import {
  call,
  meanwhile,
  median,
  printTable,
  RELEASE,
  seconds,
  type Server,
  startServer,
  whole,
} from './harness.js';

const ROWS = Number(process.env.ROWS ?? 100_000);
const EDITS = 999;
/** By the last, V8 has optimised both servers' code. */
const EDIT_ROUNDS = 8;
const IN_GROUP = 'group=big';

const longBatch = (group: string) => (server: Server) => {
  const put = range(95).map((n) => ({
    id: `long${n}`,
    notes: wordsFrom(n + 2 * ROWS, 9000).slice(0, 50_000),
  }));
  return call(server, 'PATCH', `/readings?group=${group}`, { put });
};

/** The median of five, each for other letters, since Carrel remembers a search. */
const broadSearch = (group: string) => async (server: Server) => {
  const times: number[] = [];
  for (const from of range(5)) {
    const letters = Array.from('abcdefghijklmnopqrst').slice(from, from + 16);
    const answer = await call(server, 'GET', `/readings?group=${group}&total=true&q=${letters.join('+')}`);
    equal(answer.json().total >= 95, true);
    times.push(answer.ms);
  }
  return { ms: median(times) };
};

/** Each request that is heavy on the search index, in the order in which they are sent. */
const WORK: Record<string, (server: Server) => Promise<{ ms: number }>> = {
  async [`Import of ${ROWS.toLocaleString('en')} rows of 14 words`](server) {
    const rows = range(ROWS).map(
      (n) => `${wordsFrom(n, 4)} ${n},${wordsFrom(-n - 1, 2)},${wordsFrom(n + ROWS, 8)},all`,
    );
    const answer = await call(
      server,
      'PATCH',
      `/readings?${IN_GROUP}`,
      ['Title,Author,Notes,Folders', ...rows].join('\n'),
    );
    equal(answer.json().created, ROWS);
    return answer;
  },
  'A batch of 95 readings with 50,000 characters of notes': longBatch('long'),
  'A search of those for 16 single letters, with `total=true`': broadSearch('long'),
  'The same batch, into the imported library': longBatch('big'),
  'The same search, of that library': broadSearch('big'),
  async 'Deleting a folder that holds every reading'(server) {
    const [{ id }] = (await call(server, 'GET', `/folders?${IN_GROUP}`)).json().items;
    return call(server, 'DELETE', `/folders/${id}?${IN_GROUP}`);
  },
};

async function timed(server: Server, work: Promise<{ ms: number }>): Promise<{ ms: number; waited: number }> {
  const result = work.then(
    ({ ms }) => ms,
    (error: unknown) => {
      // The release gives up on some of these.
      if (String(error).includes('"status":503')) return NaN;
      throw error;
    },
  );
  const waits = await meanwhile(result, () => call(server, 'GET', '/readings', undefined, 1));
  return { ms: await result, waited: Math.max(...waits) };
}

/** In turns, since the machine's speed changes by more than the difference. */
async function titleEdits(servers: Server[], round: number): Promise<number[]> {
  const times = servers.map((): number[] => []);
  const pages = await Promise.all(
    servers.map((server) => call(server, 'GET', `/readings?${IN_GROUP}&sort=createdAt&limit=${EDITS}`)),
  );
  const ids = pages.map((page) => page.json().items.map(({ id }) => id));
  for (const n of range(EDITS)) {
    for (const [index, server] of servers.entries())
      times[index].push(
        (
          await call(server, 'PATCH', `/readings/${ids[index][n]}?${IN_GROUP}`, {
            title: wordsFrom(n + round * EDITS + 3 * ROWS, 4),
          })
        ).ms,
      );
  }
  return times.map(median);
}

export async function indexWork(name: string, newDatabase: () => Promise<TestDatabase>): Promise<void> {
  const servers = [await startServer((await newDatabase()).url)];
  if (process.env.RIVALS !== '') servers.push(await startServer((await newDatabase()).url, RELEASE));
  for (const server of servers)
    for (const name of ['big', 'long']) await call(server, 'PUT', `/groups/${name}`, { name });
  const rows: string[][] = [];
  const report = async (title: string, work: (typeof WORK)[string]) => {
    const results: Awaited<ReturnType<typeof timed>>[] = [];
    // The release goes first, so that Carrel's background work cannot slow it.
    for (const server of servers.toReversed()) results.unshift(await timed(server, work(server)));
    const [now, release = { ms: NaN, waited: NaN }] = results;
    const shown = ({ ms, waited }) => `${Number.isNaN(ms) ? '503' : seconds(ms)} (${seconds(waited)})`;
    rows.push([
      title,
      shown(now),
      shown(release),
      Number.isNaN(release.ms) ? '' : (release.ms / now.ms).toFixed(1),
    ]);
  };
  for (const [title, work] of Object.entries(WORK)) await report(title, work);
  const edits: number[][] = [];
  for (const round of range(EDIT_ROUNDS)) edits.push(await titleEdits(servers, round));
  for (const round of [0, EDIT_ROUNDS - 1]) {
    const [now, release = NaN] = edits[round];
    rows.push([
      round === 0 ? 'An edit of a title, median' : `The same, after ${whole(round * EDITS)} edits`,
      `${now.toFixed(2)} ms`,
      `${release.toFixed(2)} ms`,
      (release / now).toFixed(2),
    ]);
  }
  await report('Deleting the group', (server) => call(server, 'DELETE', '/groups/big'));
  printTable(
    `Work on the index, on ${name} (and the longest that another reader's GET waited)`,
    ['Request', 'Carrel', 'Release', 'Times as fast'],
    rows,
  );
}
