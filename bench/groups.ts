import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { range } from '../test/support/client.js';
import type { TestDatabase } from '../test/support/databases.js';
import { call, median, printTable, type Server, startServer, tokens, whole } from './harness.js';

/** SCALE=0.02 tries the parts quickly. */
const scaled = (size: number) => Math.ceil(size * Number(process.env.SCALE ?? 1));
const SETTINGS = { ADMIN_READERS: 'reader-0' };
const GROUPS_PER_READER = 20;

async function makeGroups(server: Server, from: number, to: number, readersOf: (n: number) => number[]) {
  let next = from;
  const work = async () => {
    for (let n = next++; n < to; n = next++) {
      const members = readersOf(n).map((reader) => ({ reader: `reader-${reader}`, role: 'owner' }));
      await call(server, 'PUT', `/groups/g${n}`, { name: `Club ${(n * 7919) % 10_007}`, members });
    }
  };
  await Promise.all(range(16).map(work));
}

/** Resolves at `ready`. */
async function open(server: Server, token: string, query = ''): Promise<IncomingMessage> {
  const headers = { authorization: `Bearer ${token}`, accept: 'text/event-stream' };
  const [stream] = await once(get(`${server.url}/groups${query}`, { headers }), 'response');
  if (stream.statusCode !== 200) throw new Error('A stream was refused.');
  await once(stream, 'data');
  return stream;
}

async function statementsASecond({ url }: Server): Promise<string> {
  const count = async () =>
    Number(
      /^carrel_database_statements_total (\S+)/m.exec(await (await fetch(`${url}/metrics`)).text())?.[1],
    );
  const before = await count();
  await sleep(2000);
  return whole(((await count()) - before) / 2);
}

/** The median time from a write in group `n` to its event on `streamOf(n)`. */
async function delay(writer: Server, streamOf: (n: number) => IncomingMessage): Promise<string> {
  const times: number[] = [];
  for (const n of range(15)) {
    await sleep((n * 53) % 200);
    const heard = new Promise<void>((resolve) => {
      const listener = (data: Buffer) => {
        if (!data.includes(`"g${n}"`)) return;
        streamOf(n).off('data', listener);
        resolve();
      };
      streamOf(n).on('data', listener);
    });
    const begun = performance.now();
    await Promise.all([heard, call(writer, 'PUT', `/readings/${crypto.randomUUID()}?group=g${n}`, {})]);
    times.push(performance.now() - begun);
  }
  return `${whole(median(times))} ms`;
}

async function medianMs(count: number, work: () => Promise<unknown>): Promise<string> {
  const times: number[] = [];
  while (times.length < count) {
    const begun = performance.now();
    await work();
    times.push(performance.now() - begun);
  }
  return `${median(times).toFixed(2)} ms`;
}

/** Each reader is in 20 groups of two, and has one stream for them. */
export async function groupStreams(name: string, newDatabase: () => Promise<TestDatabase>): Promise<void> {
  const { url } = await newDatabase();
  const readers = scaled(1000);
  const groups = (readers * GROUPS_PER_READER) / 2;
  const writer = await startServer(url, undefined, SETTINGS);
  await makeGroups(writer, 0, groups, (n) => [n % readers, (n + 1) % readers]);

  const server = await startServer(url);
  const streams = await Promise.all(tokens.slice(0, readers).map((token) => open(server, token)));
  const rows = [
    ['Statements a second, while nothing changes', await statementsASecond(server)],
    ['From a write in another process to its event', await delay(writer, (n) => streams[n % readers])],
  ];
  for (const n of range(groups)) await call(writer, 'PUT', `/readings/new?group=g${n}`, {});
  await sleep(1000);
  rows.push(['Peak memory, after a write in every group', `${server.peakMb()} MB`]);
  for (const stream of streams) stream.destroy();
  printTable(`${whole(readers)} readers' streams of 20 groups on ${name}`, ['Measure', 'Result'], rows);
}

export async function administrator(name: string, newDatabase: () => Promise<TestDatabase>): Promise<void> {
  const { url } = await newDatabase();
  const writer = await startServer(url, undefined, SETTINGS);
  const sizes = [scaled(1000), scaled(100_000)];
  const columns: Record<string, string>[] = [];
  for (const [index, size] of sizes.entries()) {
    await makeGroups(writer, sizes[index - 1] ?? 0, size, (n) => [1 + (n % 999)]);
    const server = await startServer(url, undefined, SETTINGS);
    const column: Record<string, string> = {};
    for (const sort of ['name', '-activeAt']) {
      const path = `/groups?all=true&sort=${sort}&limit=`;
      const { next } = (await call(server, 'GET', `${path}${Math.min(size / 2, 500)}`)).json();
      const time = (cursor = '') => medianMs(scaled(500), () => call(server, 'GET', `${path}20${cursor}`));
      column[`A page of 20 by \`${sort}\``] = await time();
      column[`A later page by \`${sort}\``] = await time(`&cursor=${next}`);
    }
    const follow = () => open(server, tokens[0], '?all=true');
    column['Opening the stream, until `ready`'] = await medianMs(21, async () => (await follow()).destroy());
    const stream = await follow();
    column['Statements a second, while nothing changes'] = await statementsASecond(server);
    column['From a write in another process to its event'] = await delay(writer, () => stream);
    column['Peak memory'] = `${server.peakMb()} MB`;
    stream.destroy();
    await server.stop();
    columns.push(column);
  }
  printTable(
    `An administrator on ${name}`,
    ['Measure', ...sizes.map((size) => `${whole(size)} groups`)],
    Object.keys(columns[0]).map((measure) => [measure, ...columns.map((column) => column[measure])]),
  );
}
