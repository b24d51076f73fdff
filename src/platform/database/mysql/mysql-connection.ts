import type { Socket } from 'node:net';
import type { PoolConnection } from 'mysql2';
import { Problem } from '../../../common/problems/problem.js';
import { DATABASE_BUSY, ReadOnlyError } from '../driver.js';
import type { FailoverDetector } from './failover-detector.js';
import { suggestsFailover, translateMysqlError } from './mysql-errors.js';
import type { Send } from './mysql-session.js';

/** A database that is frozen says nothing at all, so only a timer can tell. */
export const ANSWER_WITHIN_MS = 8000;

/** A demoted server goes on answering reads, with old data, and even takes writes from a privileged user. */
const ASK_READ_ONLY = 'SELECT @@read_only AS server, @@innodb_read_only AS engine';

/** A connection borrowed for one transaction, on which no call waits for ever. */
export class MysqlConnection {
  private broken = false;
  private hasAskedReadOnly = false;

  constructor(
    private readonly native: PoolConnection,
    private readonly failover: FailoverDetector,
    private readonly acceptsReadOnly: boolean,
  ) {}

  async setUp(steps: (send: Send) => Promise<void>): Promise<void> {
    this.failover.trust(this.native);
    try {
      await steps((statements) => this.exchange(statements));
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  /**
   * One round trip, with a result for each statement. The server skips whatever follows a failed one.
   * The first trip also asks whether the server is read-only.
   */
  async send(statements: string[], timeoutMs?: number, committing = false): Promise<unknown[]> {
    // After the commit, the answer would come too late.
    if (committing && !this.hasAskedReadOnly) await this.send([]);
    if (this.hasAskedReadOnly) return this.exchange(statements, timeoutMs, committing);
    this.hasAskedReadOnly = true;
    const results = await this.exchange([...statements, ASK_READ_ONLY], timeoutMs);
    const [{ server, engine }] = results.pop() as [Record<'server' | 'engine', number | string>];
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

  private exchange(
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
        if (error && suggestsFailover(error)) this.failover.suspect();
        if (error) reject(translateMysqlError(error, committing));
        else resolve(statements.length > 1 ? (result as unknown[]) : [result]);
      });
    });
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
