import { SqliteConnection } from '../../src/platform/database/sqlite/sqlite-connection.js';
import { SqliteTransaction } from '../../src/platform/database/sqlite/sqlite-transaction.js';
import type { Access, StatementObserver } from '../../src/platform/database/transaction.js';

/**
 * Replaces the pool of worker threads in unit tests, because a thread can load only the built code.
 * Each long transaction still gets a real connection of its own, but on the main thread.
 */
export class SqliteThreads {
  private readonly connections: SqliteConnection[] = [];

  constructor(private readonly file: string) {}

  begin(access: Access, observe: StatementObserver) {
    const connection = new SqliteConnection(this.file);
    this.connections.push(connection);
    return new SqliteTransaction(connection, access, observe);
  }

  close() {
    for (const connection of this.connections.splice(0)) connection.close();
  }
}
