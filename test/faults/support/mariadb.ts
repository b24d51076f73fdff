import { execFileSync } from 'node:child_process';
import { userInfo } from 'node:os';
import { freePort } from '../../support/ports.js';
import { DatabaseServer, env } from './database-server.js';

// rsync, which carries Galera's state transfers, cannot write as root.
const USER = userInfo().uid === 0 ? 'mysql' : userInfo().username;

export class Mariadb extends DatabaseServer {
  static async install(): Promise<Mariadb> {
    const server = new Mariadb(await freePort(), 'mariadbd');
    execFileSync('chown', [USER, server.folder]);
    execFileSync(
      'mariadb-install-db',
      [...server.baseOptions(), '--auth-root-authentication-method=normal', '--skip-test-db'],
      { env, stdio: 'ignore' },
    );
    return server;
  }

  protected override baseOptions(): string[] {
    return [...super.baseOptions(), `--user=${USER}`, '--innodb-log-file-size=32M'];
  }
}

/** Joins the servers into a Galera cluster, starting them one after another. */
export async function startGalera(nodes: Mariadb[]): Promise<void> {
  const address = async () => `127.0.0.1:${await freePort()}`;
  const peers = await Promise.all(nodes.map(address));
  for (const [index, node] of nodes.entries()) {
    const transfers = await address();
    await node.start([
      '--wsrep-on=ON',
      '--wsrep-provider=/usr/lib/galera/libgalera_smm.so',
      '--binlog-format=ROW',
      '--innodb-autoinc-lock-mode=2',
      '--wsrep-sst-method=rsync',
      `--wsrep-cluster-address=gcomm://${peers.join()}`,
      `--wsrep-node-name=node${index}`,
      `--wsrep-node-address=${peers[index]}`,
      `--wsrep-sst-receive-address=${await address()}`,
      `--wsrep-provider-options=gmcast.listen_addr=tcp://${peers[index]};ist.recv_addr=${transfers};ist.recv_bind=${transfers};gcache.size=128M`,
      ...(index === 0 ? ['--wsrep-new-cluster'] : []),
    ]);
  }
}
