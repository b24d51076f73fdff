import { randomUUID } from 'node:crypto';
import { range, refusal } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { launch } from '../support/process.js';
import { Mysql } from './support/mysql.js';
import { afterTest, runCarrel, startLoad } from './support/stage.js';

let mysql: Mysql;
let url: string;

async function startGroup() {
  await mysql.query('START GROUP_REPLICATION');
  await eventually(
    async () => expect(await mysql.query('SELECT @@read_only AS is_on')).toEqual([{ is_on: 0 }]),
    60_000,
  );
}

// A group of one member, which certifies and limits transactions as a larger one does.
beforeAll(async () => {
  mysql = await Mysql.install();
  await mysql.start([
    '--gtid-mode=ON',
    '--enforce-gtid-consistency=ON',
    '--report-host=127.0.0.1',
    '--plugin-load-add=group_replication.so',
    `--group-replication-group-name=${randomUUID()}`,
    // The group then talks through the server's own port. Its other stack would listen on every address.
    '--group-replication-communication-stack=MYSQL',
    `--group-replication-local-address=127.0.0.1:${mysql.port}`,
    '--group-replication-start-on-boot=OFF',
    '--group-replication-bootstrap-group=ON',
  ]);
  await mysql.query(
    "CHANGE REPLICATION SOURCE TO SOURCE_USER = 'root' FOR CHANNEL 'group_replication_recovery'",
  );
  await startGroup();
  url = `${await mysql.createCarrelDatabase()}?allowPublicKeyRetrieval=true`;
});
afterAll(() => mysql.remove());

it('loses no write while the primary leaves its group and comes back', async () => {
  const { client } = await runCarrel(url);
  const load = await startLoad([client]);
  await load.progress();
  await mysql.query('STOP GROUP_REPLICATION');
  await startGroup();
  await load.progress();
  await load.verify();
  expect(load.writes.map(({ status }) => status)).not.toContain(413);
});

it.each([
  ['group_replication_transaction_size_limit', 'long notes', 50, 10_000],
  ['group_replication_transaction_size_limit', 'many rows', 1000, 0],
  ['max_binlog_cache_size', 'long notes', 50, 10_000],
])('names %s when %s exceed it, and asks for no retry', async (setting, _what, count, length) => {
  const { client } = await runCarrel(url);
  const before = await client.now();
  const put = range(count).map(() => ({ id: randomUUID(), notes: 'n'.repeat(length) }));
  await mysql.query(`SET GLOBAL ${setting} = 8192 * ${length ? 16 : 1}`);
  afterTest(() => mysql.query(`SET GLOBAL ${setting} = DEFAULT`));
  // A session keeps the limit that it began with.
  for (const { id } of await mysql.query(
    "SELECT id AS id FROM information_schema.processlist WHERE user = 'carrel'",
  ))
    await mysql.query(`KILL ${id}`);

  const answer = await client.patch('/readings', { put });
  expect(refusal(answer)).toEqual([413, 'too-large']);
  expect(answer.body.detail).toContain(setting);
  expect(answer.headers.get('retry-after')).toBeNull();
  expect(await client.now()).toBe(before);
  await client.ok('PATCH', '/readings', { put: put.slice(0, 1) });
});

it('refuses to start on several primaries, in one line whose advice works', async () => {
  await mysql.query('SELECT group_replication_switch_to_multi_primary_mode()');
  const { code, stderr } = await launch([], { DATABASE_URL: url, PORT: '0' }).exited;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^carrel: .*multi-primary.*\n$/)]);

  await mysql.query(/SELECT \w+\(\)/.exec(stderr)?.[0] ?? '');
  const { client } = await runCarrel(url);
  await client.folders('a');
  expect((await client.put('/readings/filed', { folders: ['a'] })).status).toBe(201);
});
