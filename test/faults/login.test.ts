import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { queryMysql } from '../support/databases.js';
import { eventually } from '../support/eventually.js';
import { freePort } from '../support/ports.js';
import { launch } from '../support/process.js';
import { type Certificate, makeCertificate } from './support/certificates.js';
import { Mariadb } from './support/mariadb.js';
import { Mysql } from './support/mysql.js';
import { runCarrel } from './support/stage.js';

let mariadb: Mariadb;
let authority: Certificate;
let stranger: Certificate;

beforeAll(async () => {
  mariadb = await Mariadb.install();
  authority = makeCertificate(mariadb.folder, 'authority');
  stranger = makeCertificate(mariadb.folder, 'stranger');
  await mariadb.start();
  await mariadb.query('CREATE DATABASE carrel');
});
afterAll(() => mariadb.remove());

const migrate = (DATABASE_URL: string, more = {}) => launch(['migrate'], { DATABASE_URL, ...more }).exited;

async function expectSuccess(url: string, more = {}) {
  expect(await migrate(url, more)).toMatchObject({ code: 0, stdout: expect.stringContaining('up to date') });
}

async function expectRefusal(url: string, cause: RegExp) {
  const { code, stderr } = await migrate(url);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^carrel: .*\n$/)]);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toContain('hunter');
}

describe('on MySQL', () => {
  const WAYS_OUT = /ssl-ca=.*ssl-verify=ca.*server-public-key=.*socket=.*allowPublicKeyRetrieval=true/;
  let mysql: Mysql;
  let url: string;
  const file = (name: string) => join(mysql.folder, name);
  const restart = () => mysql.stop().then(() => mysql.start());
  const warmTheCache = () => queryMysql(`${url}?socketPath=${file('socket')}`, 'SELECT 1');
  /** Any login that passes fills the cache, after which a URL without options would do. */
  const expectColdCache = () => expectRefusal(url, WAYS_OUT);
  const channels = async () =>
    (
      await mysql.query(
        "SELECT DISTINCT connection_type AS type FROM performance_schema.threads WHERE processlist_user = 'ada'",
      )
    ).map(({ type }) => type);

  beforeAll(async () => {
    mysql = await Mysql.install();
    await mysql.start();
    await mysql.query(
      "CREATE DATABASE carrel; CREATE USER ada IDENTIFIED BY 'hunter2'; GRANT ALL ON carrel.* TO ada",
    );
    url = `mysql://ada:hunter2@127.0.0.1:${mysql.port}/carrel`;
  });
  // It empties the cache, as a restart does.
  beforeEach(() => mysql.query('FLUSH PRIVILEGES'));
  afterAll(() => mysql.remove());

  it.each([
    ['tls', 'SSL/TLS', () => `ssl-ca=${file('data/ca.pem')}&ssl-verify=ca`],
    ['known key', 'TCP/IP', () => `server-public-key=${file('data/public_key.pem')}`],
    ['socket', 'Socket', () => `socket=${file('socket')}`],
    ['fetched key', 'TCP/IP', () => 'allowPublicKeyRetrieval=true'],
  ])('logs in by %s while the cache is cold, and again after a restart', async (how, channel, options) => {
    const { client } = await runCarrel(`${url}?${options()}`);
    await client.ok('PUT', '/readings/r', { title: how });
    expect(await channels()).toEqual([channel]);
    await restart();
    expect(await client.ok('GET', '/readings/r')).toMatchObject({ title: how });
    expect(await channels()).toEqual([channel]);
  });

  it('names its own ways out, and sends no password where it was not told to', async () => {
    await expectColdCache();
    await expectRefusal(`${url}?allowPublicKeyRetrieval=false`, WAYS_OUT);
    await expectRefusal(`${url}?ssl=true`, /certificate.*ssl-ca=<file>/);
    await expectRefusal(`${url}?ssl-ca=${file('data/ca.pem')}`, /does not match.*ssl-verify=ca/);
    await expectRefusal(`${url}?ssl-ca=${stranger.cert}&ssl-verify=ca`, /certificate.*ssl-ca=<file>/);
    await expectRefusal(
      `${url.replace('hunter2', 'hunter3')}?allowPublicKeyRetrieval=true`,
      /Access denied for/,
    );
    await expectColdCache();
  });

  it('encrypts with the key that it was given, and fetches no other', async () => {
    const { publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    writeFileSync(file('other.pem'), publicKey.export({ type: 'spki', format: 'pem' }));
    await expectRefusal(`${url}?server-public-key=${file('other.pem')}`, /Access denied for/);
  });

  it('names a wrong password as a cause, also without TLS', async () => {
    await warmTheCache();
    await expectRefusal(
      url.replace('hunter2', 'hunter3'),
      /Access denied: the user or the password is wrong/,
    );
  });

  it('logs the ways out if the cache goes cold after the start', async () => {
    await warmTheCache();
    const { client, process } = await runCarrel(url);
    await restart();
    expect((await client.get('/readings')).status).toBe(503);
    await eventually(() => expect(process().output.stdout).toMatch(WAYS_OUT));
  });
});

describe('on MariaDB', () => {
  async function restartWith({ key, cert }: Certificate) {
    await mariadb.stop('SIGTERM');
    await mariadb.start([`--ssl-key=${key}`, `--ssl-cert=${cert}`]);
    await mariadb.query('SET GLOBAL require_secure_transport = ON');
    return {
      byAddress: mariadb.url('carrel'),
      byName: mariadb.url('carrel').replace('127.0.0.1', 'localhost'),
    };
  }

  it('connects through a socket, whatever the port', async () => {
    const url = `mysql://root@localhost:${await freePort()}/carrel?socket=${mariadb.folder}`;
    await expectSuccess(`${url}/socket`);
    await expectRefusal(`${url}/missing`, /at \S+\/missing: .*ENOENT/);
  });

  it('takes a certificate for a name only under that name', async () => {
    const { byAddress, byName } = await restartWith(makeCertificate(mariadb.folder, 'localhost', authority));
    await expectRefusal(byName, /denied|insecure/);
    await expectRefusal(`${byName}?ssl=true`, /certificate/);
    await expectRefusal(`${byAddress}?ssl-ca=${authority.cert}`, /IP: 127\.0\.0\.1 is not in/);
    const { client } = await runCarrel(`${byName}?ssl-ca=${authority.cert}`);
    expect((await client.put('/readings/by-name', {})).status).toBe(201);
  });

  it('takes a certificate for an address only at that address', async () => {
    const { byAddress, byName } = await restartWith(
      makeCertificate(mariadb.folder, 'db', authority, 'IP:127.0.0.1'),
    );
    await expectRefusal(`${byName}?ssl-ca=${authority.cert}&ssl-verify=identity`, /does not match/);
    await expectSuccess(`${byAddress}?ssl=true`, { NODE_EXTRA_CA_CERTS: authority.cert });
    const { client } = await runCarrel(`${byAddress}?ssl-ca=${authority.cert}`);
    expect((await client.put('/readings/by-address', {})).status).toBe(201);
  });
});
