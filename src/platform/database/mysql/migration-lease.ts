import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { QueryRunner } from 'typeorm';

const LEASE_SECONDS = 5;
const RENEW_EVERY_MS = 1000;
const TRUST_FOR_MS = 3000;
const ASK_EVERY_MS = 100;
const DEADLOCK = 1213;

class LeaseLost extends Error {
  override readonly message = 'Another process has taken the migration over.';
}

/**
 * A lock that holds across a Galera cluster, which has no GET_LOCK, and through schema changes, which
 * commit any open transaction. It is a row with an expiry, so a holder that was killed frees it.
 *
 * A holder that was only frozen may find that another has finished, and is serving. So the work calls `confirm`
 * before each step, and starts afresh if the lease has been lost.
 */
export async function withMigrationLease(
  query: (statement: string, values: unknown[]) => Promise<unknown>,
  work: (confirm: () => Promise<void>) => Promise<void>,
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
  let extendedAt = -Infinity;
  const extend = async (condition: string): Promise<boolean> => {
    const askedAt = performance.now();
    const isHeld = await change(
      `UPDATE migration_lease SET holder = ?, expiresAt = UNIX_TIMESTAMP() + ${LEASE_SECONDS} WHERE id = 1 AND ${condition}`,
      [holder, holder],
    );
    if (isHeld) extendedAt = askedAt;
    return isHeld;
  };
  const renew = (): Promise<boolean> => extend('holder = ?');
  const confirm = async (): Promise<void> => {
    if (performance.now() > extendedAt + TRUST_FOR_MS && !(await renew())) throw new LeaseLost();
  };

  await change(
    'CREATE TABLE IF NOT EXISTS migration_lease (id int PRIMARY KEY, holder char(36), expiresAt bigint NOT NULL) ENGINE=InnoDB',
  );
  for (;;) {
    await change('INSERT INTO migration_lease VALUES (1, NULL, 0) ON DUPLICATE KEY UPDATE id = id');
    if (!(await extend('(holder = ? OR expiresAt < UNIX_TIMESTAMP())'))) {
      await sleep(ASK_EVERY_MS);
      continue;
    }
    // A renewal that fails is followed by another; a database that is gone fails the work itself.
    const renewal = setInterval(() => void renew().catch(() => false), RENEW_EVERY_MS);
    try {
      await work(confirm);
      return;
    } catch (error) {
      if (!(error instanceof LeaseLost)) throw error;
    } finally {
      clearInterval(renewal);
      await change('UPDATE migration_lease SET holder = NULL, expiresAt = 0 WHERE holder = ?', [holder]);
    }
  }
}

/** Makes the runner confirm the lease before each statement. */
export function confirming(runner: QueryRunner, confirm: () => Promise<void>): QueryRunner {
  const query = runner.query.bind(runner) as (...args: unknown[]) => Promise<never>;
  runner.query = (...args: unknown[]) => confirm().then(() => query(...args));
  return runner;
}
