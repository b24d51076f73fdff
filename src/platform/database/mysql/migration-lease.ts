import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

const LEASE_SECONDS = 5;
const RENEW_EVERY_MS = 1000;
const ASK_EVERY_MS = 100;
const DEADLOCK = 1213;

/**
 * A lock that holds across a Galera cluster, which has no GET_LOCK, and through schema changes, which
 * commit any open transaction. It is a row with an expiry, so a holder that was killed frees it.
 */
export async function withMigrationLease(
  query: (statement: string, values: unknown[]) => Promise<unknown>,
  work: () => Promise<void>,
): Promise<void> {
  const holder = randomUUID();
  const change = async (statement: string, values: unknown[] = []): Promise<boolean> => {
    try {
      return ((await query(statement, values)) as { affectedRows: number }).affectedRows > 0;
    } catch (error) {
      if ((error as { errno?: number }).errno === DEADLOCK) return false;
      throw error;
    }
  };
  const claim = (): Promise<boolean> =>
    change(
      `UPDATE migration_lease SET holder = ?, expiresAt = UNIX_TIMESTAMP() + ${LEASE_SECONDS}
       WHERE id = 1 AND (holder = ? OR expiresAt < UNIX_TIMESTAMP())`,
      [holder, holder],
    );

  await change(
    'CREATE TABLE IF NOT EXISTS migration_lease (id int PRIMARY KEY, holder char(36), expiresAt bigint NOT NULL) ENGINE=InnoDB',
  );
  for (;;) {
    await change('INSERT INTO migration_lease VALUES (1, NULL, 0) ON DUPLICATE KEY UPDATE id = id');
    if (await claim()) break;
    await sleep(ASK_EVERY_MS);
  }
  // A renewal that fails is followed by another; a database that is gone fails the work itself.
  const renewal = setInterval(() => void claim().catch(() => false), RENEW_EVERY_MS);
  try {
    await work();
  } finally {
    clearInterval(renewal);
    await change('UPDATE migration_lease SET holder = NULL, expiresAt = 0 WHERE holder = ?', [holder]);
  }
}
