import type { Pool, PoolConnection } from 'mysql2';
import type { DataSource } from 'typeorm';
import { Problem } from '../../../common/problems/problem.js';
import type { Access } from '../transaction.js';
import type { FailoverDetector } from './failover-detector.js';
import { withLoginAdvice } from './login-advice.js';
import { MysqlConnection } from './mysql-connection.js';
import type { Send } from './mysql-session.js';

/** Lends out TypeORM's connections: one that is still trusted, or else a new one. */
export class MysqlPool {
  private readonly native: Pool;
  /** Opened and not yet used. Those that TypeORM used at the start are neither this nor trusted. */
  private readonly unused = new WeakSet<PoolConnection>();

  constructor(
    dataSource: DataSource,
    private readonly failover: FailoverDetector,
    private readonly setUp: (send: Send) => Promise<void>,
  ) {
    this.native = (dataSource.driver as unknown as { pool: Pool }).pool;
    this.native.on('connection', (connection) => this.unused.add(connection));
    this.native.on('release', (connection) => this.unused.delete(connection));
  }

  async borrow(access: Access): Promise<MysqlConnection> {
    await this.failover.pauseIfSuspected();
    for (;;) {
      const native = await this.take();
      const isNew = this.unused.delete(native);
      // Only a new connection shows that the address still leads to a server that is read-only.
      const connection = new MysqlConnection(native, this.failover, isNew && access !== 'write');
      if (isNew) await connection.setUp(this.setUp);
      if (isNew || this.failover.trusts(native)) return connection;
      connection.release();
    }
  }

  private take(): Promise<PoolConnection> {
    return new Promise((resolve, reject) => {
      this.native.getConnection((error, connection) => {
        if (error) reject(Problem.unavailable('The database cannot be reached.', withLoginAdvice(error)));
        else resolve(connection);
      });
    });
  }
}
