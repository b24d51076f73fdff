import { equal } from 'node:assert/strict';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { range } from '../test/support/client.js';
import type { TestDatabase } from '../test/support/databases.js';
import { call, median, printTable, type Server, startServer } from './harness.js';

/** SCALE=0.02 tries it quickly. */
const scaled = (size: number) => Math.ceil(size * Number(process.env.SCALE ?? 1));
const SIZES = [1, 5, 50];
const POSTS_IN_EACH = Math.max(scaled(200), 21);
const SAMPLES = scaled(1000);

let asked = 0;

/** Each request has an `after` of its own, which leaves out no post, so that no page comes from the cache. */
async function page(server: Server, size: number): Promise<number> {
  const groups = range(size).map((n) => `g${n}`);
  const after = new Date(++asked).toISOString();
  const answer = await call(server, 'GET', `/posts?group=${groups}&sort=-createdAt&limit=20&after=${after}`);
  equal(answer.json().items.length, 20);
  return answer.ms;
}

/** Puts a relay before the database, and counts how often Carrel speaks again after an answer. */
async function roundTrips(databaseUrl: string): Promise<number[]> {
  const url = new URL(databaseUrl);
  const [host, port] = [url.hostname, Number(url.port)];
  let trips = 0;
  const relay = createServer((carrel) => {
    const database = connect(port, host);
    let isAnswered = true;
    carrel.on('data', () => {
      if (isAnswered) trips++;
      isAnswered = false;
    });
    database.on('data', () => (isAnswered = true));
    carrel.on('error', () => database.destroy()).pipe(database);
    database.on('error', () => carrel.destroy()).pipe(carrel);
  });
  await once(relay.listen(0, '127.0.0.1').unref(), 'listening');
  url.host = `127.0.0.1:${(relay.address() as AddressInfo).port}`;
  const server = await startServer(url.href);
  const medians: number[] = [];
  for (const size of SIZES) {
    const counts: number[] = [];
    while (counts.length < 21) {
      const before = trips;
      await page(server, size);
      counts.push(trips - before);
    }
    medians.push(median(counts));
  }
  await server.stop();
  relay.close();
  return medians;
}

/** The newest 20 posts. The groups take turns to post, so a page comes from as many of them as it can. */
export async function several(name: string, newDatabase: () => Promise<TestDatabase>): Promise<void> {
  const { url, dialect } = await newDatabase();
  const server = await startServer(url);
  const inEach = (path: (group: string) => string, body: object) =>
    Promise.all(range(Math.max(...SIZES)).map((n) => call(server, 'PUT', path(`g${n}`), body)));
  await inEach((group) => `/groups/${group}`, { name: 'Book club' });
  await inEach((group) => `/readings/dune?group=${group}`, { title: 'Dune' });
  for (const n of range(POSTS_IN_EACH))
    await inEach((group) => `/posts/p${n}?group=${group}`, {
      about: 'dune',
      text: 'Why the water? '.repeat(10),
    });

  const times = SIZES.map((): number[] => []);
  while (times[0].length < SAMPLES)
    for (const [index, size] of SIZES.entries()) times[index].push(await page(server, size));
  const medians = times.map(median);
  printTable(
    `A page of 20 posts on ${name}`,
    ['Measure', ...SIZES.map((size) => (size === 1 ? 'One group' : `${size} groups`))],
    [
      ['Time', ...medians.map((ms) => `${ms.toFixed(2)} ms`)],
      ['Against one group', ...medians.map((ms) => `${(ms / medians[0]).toFixed(1)}×`)],
      ...(dialect === 'mysql' ? [['Round trips', ...(await roundTrips(url))]] : []),
    ],
  );
}
