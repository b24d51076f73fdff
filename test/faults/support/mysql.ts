import { execFileSync } from 'node:child_process';
import { userInfo } from 'node:os';
import { freePort } from '../../support/ports.js';
import { DatabaseServer } from './database-server.js';

export class Mysql extends DatabaseServer {
  private constructor(
    port: number,
    /** The folder of the server and its clients. */
    readonly programs: string,
  ) {
    super(port, `${programs}/mysqld`);
  }

  static async install(version = process.env.MYSQL_VERSION ?? '8.4'): Promise<Mysql> {
    const programs = execFileSync('bash', ['scripts/find-mysql.sh', version], { encoding: 'utf8' }).trim();
    const server = new Mysql(await freePort(), programs);
    execFileSync(`${programs}/mysqld`, [...server.baseOptions(), '--initialize-insecure'], { stdio: 'pipe' });
    return server;
  }

  protected override baseOptions(): string[] {
    return [...super.baseOptions(), `--user=${userInfo().username}`, '--mysqlx=OFF'];
  }
}
