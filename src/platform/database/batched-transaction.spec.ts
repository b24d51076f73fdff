import { BatchedTransaction } from './batched-transaction.js';
import { SQLITE } from './dialect.js';
import type { Result, Statement } from './transaction.js';

/** Notes each round trip, answers each statement with itself, and fails on "bad". */
class Recorded extends BatchedTransaction<string> {
  readonly dialect = SQLITE;
  readonly trips: string[][] = [];
  releases = 0;

  constructor() {
    super('write', ['BEGIN'], () => undefined);
  }

  protected encode({ sql }: Statement): [string, number] {
    return [sql, sql.length];
  }

  protected send(statements: string[]): Promise<Result[]> {
    this.trips.push(statements);
    if (statements.includes('bad')) return Promise.reject(new Error('Refused'));
    return Promise.resolve(statements.map((statement) => [statement]));
  }

  protected sendWithCommit(statements: string[]): Promise<unknown> {
    return this.send([...statements, 'COMMIT']);
  }

  protected async sendRollback(): Promise<void> {
    await this.send(['ROLLBACK']);
  }

  protected release(): void {
    this.releases++;
  }
}

const statement = (sql: string): Statement => ({ sql, values: [] });

let transaction: Recorded;
beforeEach(() => (transaction = new Recorded()));

it('sends queries that are started together in one round trip, and gives each its result', async () => {
  const results = await Promise.all(['a', 'b'].map((sql) => transaction.query(statement(sql))));
  await transaction.query(statement('c'));
  expect(results).toEqual([['a'], ['b']]);
  expect(transaction.trips).toEqual([['BEGIN', 'a', 'b'], ['c']]);
});

it('holds a write back until the next query or the commit', async () => {
  await transaction.execute(statement('a'));
  expect(transaction.trips).toEqual([]);
  await transaction.query(statement('b'));
  await transaction.execute(statement('c'));
  await transaction.commit();
  expect([transaction.trips, transaction.releases]).toEqual([
    [
      ['BEGIN', 'a', 'b'],
      ['c', 'COMMIT'],
    ],
    1,
  ]);
});

it('keeps the order of a large write, in round trips of bounded length', async () => {
  const statements = Array.from({ length: 30 }, (_, n) => String(n).padEnd(200_000));
  for (const sql of statements) await transaction.execute(statement(sql));
  await transaction.commit();
  expect(transaction.trips.flat()).toEqual(['BEGIN', ...statements, 'COMMIT']);
  expect(Math.max(...transaction.trips.map((trip) => trip.join('').length))).toBeLessThan(900_000);
});

it('sends nothing but a rollback after a failure, also if the work has caught it', async () => {
  await expect(transaction.query(statement('bad'))).rejects.toThrow('Refused');
  await expect(transaction.query(statement('a'))).rejects.toThrow('Refused');
  await expect(transaction.commit()).rejects.toThrow('Refused');
  expect([transaction.trips, transaction.releases]).toEqual([[['BEGIN', 'bad'], ['ROLLBACK']], 1]);
});

it('takes no statement once it has ended', async () => {
  await transaction.rollback();
  await expect(transaction.query(statement('a'))).rejects.toThrow('has ended');
});
