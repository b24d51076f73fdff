// The entities are those of the modules that are loaded.
import '../app.module.js';
import { describeDatabase, type MysqlSettings, parseDatabaseUrl } from '../platform/config/database-url.js';
import type { Settings } from '../platform/config/settings.js';
import { StartupError } from '../platform/config/startup-error.js';
import { copyToMysql, type Progress } from '../platform/database/copy/copy-to-mysql.js';
import { SqliteSnapshot } from '../platform/database/copy/sqlite-snapshot.js';
import { openDatabase } from '../platform/database/open-database.js';

const PROGRESS_EVERY_MS = 2000;

export async function copy({ database: from }: Settings, url: string): Promise<void> {
  if (from.dialect !== 'sqlite')
    throw new StartupError(
      'DATABASE_URL must name the SQLite file to copy from. The target is the argument.',
    );
  const to = parseTarget(url);
  const source = new SqliteSnapshot(from);
  try {
    let copied: string[] = [];
    const { database } = await openDatabase(to, async (driver) => {
      copied = await copyToMysql(source, driver, printProgress());
      return [];
    });
    await database.close();
    console.log(`The counts agree. Set DATABASE_URL to the ${describeDatabase(to)}.`);
    const left = source.tables.filter((table) => table !== 'migrations' && !copied.includes(table));
    if (left.length > 0)
      console.warn(`These tables have no entity, and were not copied: ${left.join(', ')}.`);
    if (source.end())
      console.warn('The source was written to meanwhile. The copy lacks what was written after it began.');
  } finally {
    source.close();
  }
}

function parseTarget(url: string): MysqlSettings {
  if (!/^(mysql|mariadb):\/\//.test(url))
    throw new StartupError('The target must look like mysql://user:password@host:3306/database.');
  try {
    return parseDatabaseUrl(url) as MysqlSettings;
  } catch (error) {
    throw new StartupError((error as Error).message.replaceAll('DATABASE_URL', "the target's URL"));
  }
}

/** A line for each table, and more while a large one is copied. */
function printProgress(): Progress {
  let printedAt = performance.now();
  return (table, copied, total) => {
    if (copied < total && performance.now() < printedAt + PROGRESS_EVERY_MS) return;
    printedAt = performance.now();
    console.log(`${table}: ${copied} of ${total} rows`);
  };
}
