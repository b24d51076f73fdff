import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Sql } from 'sql-template-tag';
import { Problem } from '../../problems/problem.js';
import { BatchedTransaction } from '../batched-transaction.js';
import { SQLITE } from '../dialect.js';
import { DATABASE_BUSY } from '../driver.js';
import type { Access, OpenTransaction } from '../transaction.js';
import { beginning, objectsIn, type Statement, statementOf } from './sqlite-connection.js';
import { translateSqliteError } from './sqlite-errors.js';
import type { ThreadOrder, ThreadReport } from './sqlite-worker.js';

/** Always the built file, also when the tests run the source. */
const WORKER = new URL('../../../dist/database/sqlite/sqlite-worker.js', import.meta.url);
/** A thread only passes rows on, so it needs little room for new objects. */
const resourceLimits = { maxYoungGenerationSizeMb: 4 };

/** Threads for long work, started when they are first needed. The driver's gates bound their number. */
export class SqliteThreads {
  private readonly idle: Worker[] = [];

  constructor(private readonly file: string) {}

  begin(access: Access, countStatement: () => void): OpenTransaction {
    const worker = this.idle.pop() ?? new Worker(WORKER, { workerData: this.file, resourceLimits });
    worker.ref();
    return new ThreadTransaction(worker, access, countStatement, () => {
      worker.unref();
      if (isRunning(worker)) this.idle.push(worker);
    });
  }

  async close(): Promise<void> {
    for (const worker of this.idle.splice(0)) {
      worker.ref();
      await ask(worker, 'close').finally(() => worker.terminate());
    }
  }
}

/** From this many characters on, a write folds its WAL into the file itself, or the main thread would have to. */
const LARGE_WRITE = 1_000_000;

class ThreadTransaction extends BatchedTransaction<Statement> {
  readonly dialect = SQLITE;

  constructor(
    private readonly worker: Worker,
    private readonly access: Access,
    countStatement: () => void,
    protected readonly release: () => void,
  ) {
    super(beginning(access), countStatement);
  }

  protected encode(statement: Sql): [Statement, number] {
    const [text, values, times] = statementOf(statement);
    const length = values.reduce<number>(
      (sum, value) => sum + (typeof value === 'string' ? value.length : 8),
      text.length,
    );
    return [[text, values, times], length];
  }

  protected send(statements: Statement[]): Promise<unknown[]> {
    return ask(this.worker, statements);
  }

  protected async sendLast(statements: Statement[]): Promise<void> {
    await this.send([...statements, ['COMMIT']]);
    if (this.access !== 'write' || this.totalLength < LARGE_WRITE) return;
    // The write is durable whether or not this works.
    await this.send([['PRAGMA busy_timeout = 2000'], ['PRAGMA wal_checkpoint(TRUNCATE)']]).catch(
      () => undefined,
    );
  }

  protected async rollBack(): Promise<void> {
    if (isRunning(this.worker)) await ask(this.worker, 'roll back');
  }
}

const isRunning = (worker: Worker): boolean => worker.threadId !== -1;

async function ask(worker: Worker, order: ThreadOrder): Promise<unknown[]> {
  worker.postMessage(order);
  const [report] = (await once(worker, 'message').catch(async (error: unknown) => {
    await worker.terminate();
    throw Problem.unavailable(DATABASE_BUSY, error);
  })) as [ThreadReport];
  if ('results' in report) return report.results.map(objectsIn);
  throw translateSqliteError(Object.assign(new Error(), report.failure));
}
