import type { Socket } from 'node:net';
import type { PoolConnection } from 'mysql2';
import { Problem } from '../../../common/problems/problem.js';
import { DATABASE_BUSY, ReadOnlyError } from '../driver.js';
import type { Access } from '../transaction.js';
import type { FailoverDetector } from './failover-detector.js';
import { isRefusedByGroup, suggestsFailover, tooLargeFor, translateMysqlError } from './mysql-errors.js';
import { isolate, type Send, type Session } from './mysql-session.js';

/** A database that is frozen says nothing at all, so only a timer can tell. */
export const ANSWER_WITHIN_MS = 8000;

/** A demoted server goes on answering reads, with old data, and even takes writes from a privileged user. */
const ASK_READ_ONLY = 'SELECT @@read_only AS server, @@innodb_read_only AS engine';

/** A transaction that is replicated like any other, and leaves nothing behind. The lease itself is row 1. */
const SMALLEST_WRITE = [
  'ROLLBACK',
  'START TRANSACTION',
  'INSERT INTO migration_lease (id, expiresAt) VALUES (0, 0)',
  'DELETE FROM migration_lease WHERE id = 0',
  'COMMIT',
];

/** A connection borrowed for one transaction, on which no call waits for ever. */
export class MysqlConnection {
  private broken = false;
  private acceptsReadOnly = false;
  private hasAskedReadOnly = false;

  constructor(
    private readonly native: PoolConnection,
    private readonly failover: FailoverDetector,
    private readonly access: Access,
    /** A new connection has none until it is set up. */
    private session?: Session,
  ) {}

  async setUp(steps: (send: Send) => Promise<Session>): Promise<Session> {
    this.failover.trust(this.native);
    // Only a new connection shows that the address still leads to a server that is read-only.
    this.acceptsReadOnly = this.access !== 'write';
    try {
      return (this.session = await steps((statements) => this.exchange(statements)));
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  /**
   * One round trip, with a result for each statement. The server skips whatever follows a failed one.
   * The first trip also asks whether the server is read-only: last, or with `asksFirst` where nothing may follow.
   */
  async send(
    statements: string[],
    timeoutMs?: number,
    committing = false,
    asksFirst = false,
  ): Promise<unknown[]> {
    // After the commit, the answer would come too late.
    if (committing && !this.hasAskedReadOnly) await this.send([]);
    if (this.hasAskedReadOnly) return this.exchange(statements, timeoutMs, committing);
    this.hasAskedReadOnly = true;
    const trip = asksFirst ? [ASK_READ_ONLY, ...statements] : [...statements, ASK_READ_ONLY];
    const results = await this.exchange(trip, timeoutMs);
    const [{ server, engine }] = (asksFirst ? results.shift() : results.pop()) as [
      Record<'server' | 'engine', number | string>,
    ];
    this.failover.readOnly = isOn(server) || isOn(engine);
    if (!this.failover.readOnly) return results;
    this.failover.suspect();
    if (this.acceptsReadOnly) return results;
    throw new ReadOnlyError('read-only', { cause: new Error('The server is read-only') });
  }

  async rollback(): Promise<void> {
    if (this.broken) return;
    try {
      await this.exchange(['ROLLBACK']);
    } catch {
      // The server rolls back for a connection that is gone.
      this.destroy();
    }
  }

  release(): void {
    if (this.broken) return;
    if (this.failover.trusts(this.native)) this.native.release();
    else this.close();
  }

  private get socket(): Socket {
    return (this.native as unknown as { stream: Socket }).stream;
  }

  /** A change of the isolation level rides on the trip that begins the transaction. */
  private async exchange(statements: string[], timeoutMs?: number, committing?: boolean): Promise<unknown[]> {
    const { session } = this;
    const level = session?.levels[this.access];
    if (!session || !level || level === session.level)
      return this.roundTrip(statements, timeoutMs, committing);
    // If the trip fails, the change may or may not have been made.
    session.level = undefined;
    const results = await this.roundTrip([isolate(level), ...statements], timeoutMs, committing);
    session.level = level;
    return results.slice(1);
  }

  private roundTrip(
    statements: string[],
    timeoutMs = ANSWER_WITHIN_MS,
    committing = false,
  ): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(Problem.unavailable(DATABASE_BUSY, new Error(`No answer in ${timeoutMs} ms`)));
        this.failover.suspect();
        this.destroy();
      }, timeoutMs);
      this.native.query(statements.join(';'), (error, result) => {
        clearTimeout(timer);
        if (error) this.explain(error, committing, statements !== SMALLEST_WRITE).then(reject, reject);
        else resolve(statements.length > 1 ? (result as unknown[]) : [result]);
      });
    });
  }

  private async explain(error: Error, committing: boolean, mayBeSize: boolean): Promise<Error> {
    // A group refuses a transaction over its size limit in the same words as any from a member that is leaving.
    if (mayBeSize && isRefusedByGroup(error) && (await this.takesSmallWrite()))
      return tooLargeFor('group_replication_transaction_size_limit', error);
    if (suggestsFailover(error)) this.failover.suspect();
    return translateMysqlError(error, committing);
  }

  private takesSmallWrite(): Promise<boolean> {
    return this.roundTrip(SMALLEST_WRITE).then(
      () => true,
      () => false,
    );
  }

  /** Saying goodbye keeps a warning out of the server's log. Nothing waits for it to arrive. */
  private close(): void {
    this.native.on('error', () => undefined).end();
    this.socket.destroySoon();
  }

  private destroy(): void {
    this.broken = true;
    this.native.destroy();
    // The driver only half-closes the socket, which a frozen server would never finish.
    this.socket.destroy();
  }
}

/** A server gives a switch as a number or as a word. */
function isOn(value: number | string): boolean {
  return value !== 0 && value !== 'OFF';
}
