import type BetterSqlite3 from 'better-sqlite3';
import type { DataSourceOptions } from 'typeorm';
import type { SqliteSettings } from '../../config/database-url.js';
import { configure } from './sqlite-connection.js';

const WAL_ATTEMPTS = 100;

export function sqliteOptions(
  settings: SqliteSettings,
): Extract<DataSourceOptions, { type: 'better-sqlite3' }> {
  return {
    type: 'better-sqlite3',
    database: settings.file,
    prepareDatabase: async (connection: BetterSqlite3.Database) => {
      await enableWal(connection);
      configure(connection);
    },
  };
}

/** Two processes that switch a new file to WAL at once get SQLITE_BUSY without any wait. */
async function enableWal(connection: BetterSqlite3.Database): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      connection.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'SQLITE_BUSY' || attempt === WAL_ATTEMPTS) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}
