import { exec } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { range } from '../support/client.js';
import { codeBlockAfter } from '../support/docs.js';
import { Follower } from '../support/follower.js';
import { violations } from './support/history.js';
import { report, stateOf } from './support/load.js';
import { installMariadb, installMysql, runCarrel, startLoad } from './support/stage.js';

let cwd: string;
beforeEach(() => (cwd = mkdtempSync(join(tmpdir(), 'carrel-restore-'))));
afterEach(() => rmSync(cwd, { recursive: true, force: true }));

/** Gives the database's URL, and a PATH with its own clients. The commands run as Carrel's user. */
async function install(product: string, version?: string) {
  let path = process.env.PATH;
  if (product === 'SQLite') return { url: 'sqlite:./data/carrel.db', path };
  const server = await (version ? installMysql(version) : installMariadb());
  await server.start(version ? ['--gtid-mode=ON', '--enforce-gtid-consistency=ON'] : []);
  if ('programs' in server) path = `${server.programs}:${path}`;
  writeFileSync(
    join(cwd, '.my.cnf'),
    `[client]\nprotocol=tcp\nhost=127.0.0.1\nport=${server.port}\nuser=carrel\npassword=hunter2\n`,
  );
  return { url: `${await server.createCarrelDatabase()}?allowPublicKeyRetrieval=true`, path };
}

it.each(['SQLite', 'MariaDB', 'MySQL 8.0', 'MySQL 8.4', 'MySQL 9.6'])(
  'restores a backup taken under load on %s, and knows the lost future for what it is',
  async (name) => {
    const [product, version] = name.split(' ');
    const { url, path } = await install(product, version);
    const documented = (action: string) => {
      const commands = codeBlockAfter('docs/deployment.md', `${action} ${product}`);
      return promisify(exec)(`set -e\n${commands}`, { cwd, env: { PATH: path, HOME: cwd } });
    };
    const carrel = await runCarrel(url, { cwd });
    const { client } = carrel;
    const load = await startLoad([client]);
    await load.progress();
    const early = await new Follower(client).catchUp();
    const started = performance.now();
    await documented('Back up');
    const ended = performance.now();
    await load.progress();
    await load.stop();
    const future = {
      cursor: await client.now(),
      folder: await client.ok('PUT', '/folders/a', { name: 'Lost' }),
      list: (await client.get('/folders')).headers.get('etag') ?? '',
    };

    await carrel.process().stop();
    await documented('Restore');
    await carrel.start();

    const asOfBackup = load.writes.map((write) => {
      const outcome =
        write.sentAt > ended ? 'refused' : write.answeredAt > started ? 'unknown' : write.outcome;
      return { ...write, outcome };
    });
    // Undoing a deletion of a reading that is not in the backup either leaves no trace to judge by.
    const judged = asOfBackup.filter(
      ({ sentAt, effects }) => sentAt <= ended || Object.values(effects)[0] !== undefined,
    );
    expect(
      violations(judged, stateOf(await client.contents()), stateOf((await early.catchUp()).copy)),
    ).toEqual([]);

    const expectTheFutureRefused = async () => {
      expect((await client.get(`/changes?since=${future.cursor}`)).status).toBe(410);
      expect(
        (await client.patch('/folders/a', { name: 'Stale' }, { 'if-match': future.folder.etag })).status,
      ).toBe(412);
      expect((await client.get('/folders', { 'if-none-match': future.list })).status).toBe(200);
    };
    const lostWrites = load.writes.filter(({ answeredAt }) => answeredAt > started).length;
    for (const n of range(lostWrites + 10)) {
      await expectTheFutureRefused();
      await client.ok('PUT', '/folders/a', { name: `Rewritten ${n}` });
    }
    report(`${load.count('acknowledged')} acknowledged, ${lostWrites} of them during or after the backup`);
  },
);
