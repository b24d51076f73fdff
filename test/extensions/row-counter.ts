import mysql from 'mysql2';

const { prototype } = (mysql as any).PoolConnection;

/**
 * Counts the rows that MySQL reads for the servers in this process. It asks each of their connections for its own
 * counters, so other clients of the same MySQL server do not disturb it.
 */
export function countRows() {
  const { query } = prototype;
  /** Each connection's count when it was last asked. */
  const counts = new Map<object, number>();
  const ask = (connection: object, statement: string) =>
    new Promise<any[]>((resolve, reject) =>
      query.call(connection, statement, (error, rows) => (error ? reject(error as Error) : resolve(rows))),
    );

  prototype.query = function (...values: unknown[]) {
    if (!counts.has(this)) {
      counts.set(this, 0);
      // The counters leave out the rows that a pushed-down condition rejects, though they are read too.
      void ask(this, "SET optimizer_switch = 'index_condition_pushdown=off'");
    }
    return query.apply(this, values);
  };

  async function sinceLastAsked(): Promise<number> {
    let rows = 0;
    for (const [connection, before] of counts) {
      // The pool may have closed it.
      const counters = await ask(connection, "SHOW SESSION STATUS LIKE 'Handler_read%'").catch(
        () => undefined,
      );
      if (!counters) continue;
      const now = counters.reduce((sum, { Value }) => sum + Number(Value), 0);
      counts.set(connection, now);
      rows += now - before;
    }
    return rows;
  }

  return {
    async during(work: () => Promise<unknown>): Promise<number> {
      await sinceLastAsked();
      await work();
      return sinceLastAsked();
    },
    stop: () => void delete prototype.query,
  };
}
