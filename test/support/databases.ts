import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { createConnection, type RowDataPacket } from 'mysql2/promise';

export interface TestDatabase {
  url: string;
  dialect: 'sqlite' | 'mysql';
  /** Runs one statement behind the server's back. */
  query(sql: string, values?: unknown[]): Promise<any[]>;
  drop(): Promise<void>;
}

/** An empty database: on the server of TEST_DATABASE_URL, whose own database is left alone, or else in a file. */
export function createDatabase(serverUrl = process.env.TEST_DATABASE_URL): Promise<TestDatabase> {
  return serverUrl?.match(/^(mysql|mariadb):/) ? createMysql(serverUrl) : Promise.resolve(createSqlite());
}

function createSqlite(): TestDatabase {
  const folder = mkdtempSync(join(tmpdir(), 'carrel-test-'));
  const file = join(folder, 'carrel.db');
  return {
    url: `sqlite:${file}`,
    dialect: 'sqlite',
    query: (sql, values = []) => querySqlite(file, sql, values),
    drop() {
      rmSync(folder, { recursive: true, force: true });
      return Promise.resolve();
    },
  };
}

/** Waits for a lock without blocking the thread, which a server in this process needs to finish its own write. */
async function querySqlite(file: string, sql: string, values: unknown[]): Promise<any[]> {
  const deadline = performance.now() + 5000;
  for (;;) {
    const connection = new Sqlite(file, { timeout: 0 });
    try {
      const statement = connection.prepare(sql);
      return statement.reader ? statement.all(values) : [statement.run(values)];
    } catch (error: any) {
      if (!error.code?.startsWith('SQLITE_BUSY') || performance.now() > deadline) throw error;
    } finally {
      connection.close();
    }
    await sleep(10);
  }
}

async function createMysql(serverUrl: string): Promise<TestDatabase> {
  const name = `carrel_test_${randomBytes(6).toString('hex')}`;
  const url = new URL(serverUrl);
  url.pathname = `/${name}`;
  // The worst default that a server may have: nothing must depend on it.
  await queryMysql(serverUrl, `CREATE DATABASE ${name} CHARACTER SET latin1 COLLATE latin1_swedish_ci`);
  return {
    url: url.href,
    dialect: 'mysql',
    query: (sql, values) => queryMysql(url.href, sql, values),
    drop: async () => void (await queryMysql(serverUrl, `DROP DATABASE IF EXISTS ${name}`)),
  };
}

export async function queryMysql(url: string, sql: string, values: unknown[] = []): Promise<any[]> {
  const connection = await createConnection({ uri: url, multipleStatements: true });
  try {
    return (await connection.query<RowDataPacket[]>(sql, values))[0];
  } finally {
    await connection.end();
  }
}

/** The tables in which some row holds this text, in any column and either case. */
export async function tablesHolding(database: TestDatabase, text: string): Promise<string[]> {
  const tables = await database.query(
    database.dialect === 'sqlite' ? "SELECT name FROM sqlite_master WHERE type = 'table'" : 'SHOW TABLES',
  );
  const holding: string[] = [];
  for (const table of tables.map((row) => String(Object.values(row)[0]))) {
    const values = (await database.query(`SELECT * FROM ${table}`)).flatMap((row) => Object.values(row));
    const asText = (value) =>
      Buffer.isBuffer(value) || typeof value !== 'object' ? String(value) : JSON.stringify(value);
    if (values.some((value) => asText(value).toLowerCase().includes(text.toLowerCase()))) holding.push(table);
  }
  return holding.sort();
}
