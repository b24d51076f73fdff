import type { QueryRunner } from 'typeorm';

/** Once this resolves, each write that has checked the schema before has committed, or never will. */
export async function endOpenWrites(runner: QueryRunner, clustered: boolean): Promise<void> {
  // It changes nothing, but waits for the shared lock of each write.
  await runner.query('UPDATE migrations SET name = name');
  if (!clustered) return;
  // Galera's row locks are local to a node, but a schema change is not: on every node it rolls back the transactions
  // that have used its table. One that is already committing, on a node that lags, is only stopped by a change of
  // a table that it writes. So every table gets a change that leaves it as it is.
  for (const { name, comment } of await tablesOf(runner))
    await runner.query('ALTER TABLE ?? COMMENT = ?', [name, comment]);
}

/** Without the tables that only say who is migrating or waiting just now. */
export async function tablesOf(runner: QueryRunner): Promise<{ name: string; comment: string }[]> {
  return (await runner.query(
    `SELECT table_name AS name, table_comment AS comment FROM information_schema.tables
     WHERE table_schema = DATABASE() AND table_type = 'BASE TABLE' AND table_name NOT IN ('migration_lease', 'write_turns')
     ORDER BY table_name <> 'migrations', table_name`,
  )) as { name: string; comment: string }[];
}
