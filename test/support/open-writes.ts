import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { resolve } from 'node:path';
import { loadExtension } from './server.js';

/** Settings that make a process a later version, with one more migration. */
export const NEWER_VERSION = { NODE_OPTIONS: `--import ${resolve('test/support/newer-version.js')}` };

export const statement = (sql: string, ...values: unknown[]) => ({ sql, values });

/** Carrel's own `Database`, without a server around it. */
export async function openDatabase(url: string) {
  const carrel = await loadExtension('database');
  return (await carrel.openDatabase(carrel.parseDatabaseUrl(url))).database;
}

/** Begins a write, and resolves once it has passed the schema check. It runs its statement when it is finished. */
export function beginWrite(database, subject: string, sql: string): Promise<() => Promise<void>> {
  return new Promise((begun, failed) => {
    let release: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const ended = database.write(subject, async (transaction) => {
      await transaction.query(statement('SELECT 1'));
      begun(() => (release(), ended));
      await released;
      await transaction.execute(statement(sql));
    });
    ended.catch(failed);
  });
}

/** How many round trips to MySQL a write takes that locks a row and changes it. */
export async function roundTripsOfWrite(databaseUrl: string): Promise<number> {
  const url = new URL(databaseUrl);
  const address = { host: url.hostname, port: Number(url.port || 3306) };
  let trips = 0;
  const relay = createServer((client) => {
    const server = connect(address);
    // On Galera a write first asks for its turn, which is no part of its transaction.
    client.on('data', (packet) => (trips += packet.includes('write_turns') ? 0 : 1));
    client.on('error', () => server.destroy()).pipe(server);
    server.on('error', () => client.destroy()).pipe(client);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${(relay.address() as AddressInfo).port}`;
  const database = await openDatabase(url.href);
  const write = () =>
    database.write('one', async (transaction) => {
      await transaction.query(statement('SELECT id FROM libraries WHERE id = 1 FOR UPDATE'));
      await transaction.execute(statement('UPDATE libraries SET revision = revision WHERE id = 1'));
    });
  try {
    // The first one opens the connections.
    await write();
    trips = 0;
    await write();
    return trips;
  } finally {
    await database.close();
    relay.close();
  }
}
