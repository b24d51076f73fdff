import { type DataSource, MigrationExecutor } from 'typeorm';
import type { Driver } from './driver.js';

/** Runs the pending migrations, once however many processes start together, and names those that it ran. */
export async function migrate(driver: Driver): Promise<string[]> {
  if (await isUpToDate(driver.dataSource)) return [];
  let applied: string[] = [];
  await driver.withMigrationLock(async (runner) => {
    const executor = new MigrationExecutor(driver.dataSource, runner);
    // The driver has opened a transaction where the database can roll a schema change back.
    executor.transaction = 'none';
    applied = (await executor.executePendingMigrations()).map((migration) => migration.name);
  });
  return applied;
}

async function isUpToDate(dataSource: DataSource): Promise<boolean> {
  const runner = dataSource.createQueryRunner();
  const migrated = await runner.hasTable('migrations').finally(() => runner.release());
  if (!migrated) return false;
  const executed = await dataSource.query<{ name: string }[]>('SELECT name FROM migrations');
  const known = dataSource.migrations.map((migration) => migration.name);
  const unknown = executed.find(({ name }) => !known.includes(name));
  if (unknown) {
    throw new Error(
      `its schema is newer than this program, which does not know the migration ${unknown.name}. Run a newer Carrel.`,
    );
  }
  return known.every((name) => executed.some((migration) => migration.name === name));
}
