import { createConnection } from 'mysql2/promise';
import { type Client, range, tally } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { launch } from '../support/process.js';
import { readerAt } from '../support/tokens.js';
import { Mysql } from './support/mysql.js';
import { afterTest, runCarrel, startLoad } from './support/stage.js';

let mysql: Mysql;
let url: string;

beforeAll(async () => {
  mysql = await Mysql.install();
  await mysql.start();
  url = `${await mysql.createCarrelDatabase()}?allowPublicKeyRetrieval=true`;
});
beforeEach(async () => {
  await eventually(async () => expect(await openConnections()).toBe(0));
  await mysql.query('DROP DATABASE carrel; CREATE DATABASE carrel');
});
afterAll(() => mysql.remove());

const allow = (connections: number) =>
  mysql.query(`ALTER USER carrel@'127.0.0.1' WITH MAX_USER_CONNECTIONS ${connections}`);
const openConnections = async () =>
  (await mysql.query("SELECT id FROM information_schema.processlist WHERE user = 'carrel'")).length;
const refusals = async () =>
  Number((await mysql.query("SHOW GLOBAL STATUS LIKE 'Aborted_connects'"))[0].Value);

/** Many readers at once, each with a library of its own. */
async function expectAllServed({ baseUrl }: Client) {
  const readers = await Promise.all(range(24).map(() => readerAt(baseUrl)));
  const answers = await Promise.all(
    readers.map(async (reader) => [
      await reader.put('/folders/a', { name: 'A' }),
      ...(await Promise.all([reader.put('/readings/r', { folders: ['a'] }), reader.get('/folders')])),
      ...(await Promise.all([reader.get('/readings/r'), reader.get('/changes'), reader.get('/history')])),
    ]),
  );
  expect(tally(answers.flat())).toEqual({ 200: 96, 201: 48 });
}

it.each([5, 2])('migrates and serves within pool-size=%i', async (size) => {
  await allow(5);
  const before = await refusals();
  const { client } = await runCarrel(`${url}&pool-size=${size}`);
  const load = await startLoad([client]);
  await expectAllServed(client);
  await load.verify();
  expect(load.count('unknown')).toBe(0);
  expect([await openConnections(), await refusals()]).toEqual([size, before]);
});

it('waits for an open connection when the server refuses another, and grows once it may', async () => {
  await allow(5);
  const before = await refusals();
  const { client } = await runCarrel(url);
  const load = await startLoad([client]);
  await expectAllServed(client);
  await load.verify();
  expect(load.count('unknown')).toBe(0);
  expect(await refusals()).toBeGreaterThan(before);

  await allow(0);
  await eventually(async () => {
    await expectAllServed(client);
    expect(await openConnections()).toBeGreaterThan(5);
  }, 30_000);
});

it('needs two connections to migrate and one to serve, which no request waits for without end', async () => {
  await allow(1);
  const migrate = () => launch(['migrate'], { DATABASE_URL: url }).exited;
  expect(await migrate()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^carrel: .*max_user_connections.*\n$/),
  });
  expect(await mysql.query('SHOW TABLES FROM carrel')).toEqual([]);
  await allow(2);
  expect(await migrate()).toMatchObject({ code: 0 });

  await allow(1);
  const { client } = await runCarrel(url);
  await eventually(() => client.ok('PUT', '/readings/r', {}));
  await expectAllServed(client);

  const blocker = await createConnection(mysql.url('carrel'));
  afterTest(() => blocker.end());
  await blocker.query('LOCK TABLES readings WRITE');
  const answers = await Promise.all([
    client.get('/readings/r'),
    client.put('/readings/s', {}),
    client.get('/readings'),
  ]);
  expect(tally(answers)).toEqual({ 503: 3 });
  await blocker.query('UNLOCK TABLES');
  expect(await client.ids('/readings')).toEqual(['r']);
});

it('gives each transaction its isolation level on a connection that reads and writes in turn', async () => {
  await allow(0);
  const { client } = await runCarrel(url);
  await client.folders('a');
  await mysql.query(
    `UPDATE performance_schema.setup_consumers SET enabled = 'YES' WHERE name = 'events_transactions_history_long';
     TRUNCATE performance_schema.events_transactions_history_long`,
  );
  for (const n of range(3)) {
    await client.ok('PUT', `/readings/r${n}`, { folders: ['a'] });
    await client.ok('GET', '/readings?folder=a');
  }
  expect(
    await mysql.query(
      `SELECT DISTINCT access_mode AS mode, isolation_level AS level FROM performance_schema.events_transactions_history_long
       JOIN performance_schema.threads USING (thread_id) WHERE processlist_user = 'carrel' AND autocommit = 'NO' ORDER BY level`,
    ),
  ).toEqual([
    { mode: 'READ WRITE', level: 'READ COMMITTED' },
    { mode: 'READ ONLY', level: 'REPEATABLE READ' },
  ]);
});
