import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support/eventually.js';
import { beginWrite, NEWER_VERSION, openDatabase, roundTripsOfWrite } from '../support/open-writes.js';
import { launch } from '../support/process.js';
import { startLoadBalancer } from './support/load-balancer.js';
import { startGalera } from './support/mariadb.js';
import { afterTest, DIALECTS, emptyDatabase, installMariadb, runCarrel, startLoad } from './support/stage.js';

/** Two processes behind a proxy, under load. Takes the database's URL for each. */
async function deploy(urls: string[]) {
  const balancer = await startLoadBalancer();
  const start = async (url: string, settings = {}) => {
    const carrel = await runCarrel(url, undefined, settings);
    await carrel.client.ok('GET', '/health/ready');
    await balancer.add(carrel.client.baseUrl);
    return carrel;
  };
  const old = [await start(urls[0]), await start(urls[1])];
  const client = old[0].client.at(balancer.url);
  const load = await startLoad([client], ['single', 'single', 'batch']);
  await load.progress();

  /** As the Deployment does it: a new process is ready before an old one is taken out, given a pause, and stopped. */
  async function rollOut(settings: object, oldReadiness: number) {
    for (const [index, carrel] of old.entries()) {
      await start(urls[index], settings);
      // The proxy does not probe, so even an old process that is not ready goes on getting requests.
      await load.progress();
      expect((await carrel.client.get('/health/ready')).status).toBe(oldReadiness);
      await balancer.remove(carrel.client.baseUrl);
      await sleep(200);
      expect((await carrel.process().stop()).code).toBe(0);
    }
    await load.progress();
    await load.stop();
  }
  return { client, load, rollOut };
}

async function expectMigrationToLoseNothing(urls: string[]) {
  const { load, rollOut } = await deploy(urls);
  await rollOut(NEWER_VERSION, 503);
  expect(
    new Set(load.writes.filter(({ outcome }) => outcome === 'unknown').map(({ status }) => status)),
  ).toEqual(new Set([503]));
  await load.verify();
}

describe.each(DIALECTS)('on %s', (dialect) => {
  it('a roll-out without a migration fails no request', async () => {
    const { url } = await emptyDatabase(dialect);
    const { client, load, rollOut } = await deploy([url, url]);
    const statuses = new Set();
    const rollout = { isOver: false };
    const read = async () => {
      while (!rollout.isOver) statuses.add((await client.get('/readings?limit=5')).status);
    };
    await Promise.all([
      rollOut({ KEEP_HISTORY_DAYS: '7' }, 200).finally(() => (rollout.isOver = true)),
      read(),
    ]);
    expect([...statuses]).toEqual([200]);
    expect(load.count('unknown')).toBe(0);
    await load.verify();
  });

  it('a roll-out with a migration loses no acknowledged write', async () => {
    const { url } = await emptyDatabase(dialect);
    await expectMigrationToLoseNothing([url, url]);
  });
});

it('on Galera, no write commits on another node once a migration has begun', async () => {
  const nodes = [await installMariadb(), await installMariadb()];
  await startGalera(nodes);
  await nodes[0].query('CREATE DATABASE carrel; CREATE DATABASE busy');
  await eventually(() => nodes[1].query('USE busy'));

  const { client, process } = await runCarrel(nodes[1].url('carrel'));
  await client.ok('PUT', '/readings/dune', { title: 'Before' });
  await process().stop();
  // One for each of the write's two statements, one to begin, and one to commit.
  expect(await roundTripsOfWrite(nodes[1].url('carrel'))).toBe(4);

  const database = await openDatabase(nodes[1].url('carrel'));
  afterTest(() => database.close());
  const finish = await beginWrite(database, 'one', "UPDATE readings SET title = 'Too late'");
  await launch(['migrate'], { DATABASE_URL: nodes[0].url('carrel'), ...NEWER_VERSION, HALFWAY: 'SIGKILL' })
    .exited;
  const titles = () => nodes[1].query('SELECT title, newTitle FROM carrel.readings');
  await eventually(async () => expect(await titles()).toEqual([{ title: 'Before', newTitle: 'Before' }]));
  await expect(finish()).rejects.toMatchObject({ status: 503 });
  expect(await titles()).toEqual([{ title: 'Before', newTitle: 'Before' }]);

  await expectMigrationToLoseNothing(nodes.map((node) => node.url('busy')));
});
