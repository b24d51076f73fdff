import { Pacer } from '../../common/async/pacer.js';
import { awaitedLater } from '../../common/async/prefetch.js';
import type { Dialect } from './dialect.js';
import type { Access, OpenTransaction, Result, Statement, StatementObserver } from './transaction.js';

/** Buffered statements are sent once they are this long, well under MySQL's `max_allowed_packet`. */
const ROUND_TRIP_LENGTH = 600_000;
/** They are sent at this length if the database is idle. */
const IDLE_TRIP_LENGTH = 8000;
/** A large write may be this many full round trips ahead of the database before it has to wait. */
const MAX_WAITING_TRIPS = 3;

interface RoundTrip {
  begun: Promise<unknown>;
  results: Promise<Result[]>;
}

/** Buffers statements and sends them together, because a round trip costs more than a statement does. */
export abstract class BatchedTransaction<Encoded> implements OpenTransaction {
  abstract readonly dialect: Dialect;
  protected totalLength = 0;
  private unsentLength = 0;
  /** The round trip that the unsent statements will take, if one is scheduled. */
  private nextTrip: RoundTrip | undefined;
  /** Each trip waits for the one before, so nothing is sent after a failure, outside the transaction. */
  private lastTrip: Promise<unknown> = Promise.resolve();
  private tripsUnderWay = 0;
  /** Resolves for each of the latest full trips when it has begun. */
  private readonly fullTrips: Promise<unknown>[] = [];
  /** Lets other requests be served between large statements. */
  private readonly pacer = new Pacer();
  private ended = false;

  /** `unsent` has the statement that begins the transaction. */
  constructor(
    readonly access: Access,
    private unsent: Encoded[],
    private readonly observe: StatementObserver,
  ) {}

  async run(statement: Statement): Promise<Result> {
    const index = this.add(statement);
    return (await this.flush().results)[index] as Result;
  }

  query<Row>(statement: Statement): Promise<Row[]> {
    return this.run(statement) as Promise<Row[]>;
  }

  async execute(statement: Statement): Promise<void> {
    const before = this.totalLength;
    this.add(statement);
    if (this.totalLength - before > IDLE_TRIP_LENGTH) await this.pacer.pace();
    // Neither waits for the result, so the caller makes its next statements while the database runs these.
    if (this.unsentLength > ROUND_TRIP_LENGTH) await this.queueFullTrip();
    else if (this.tripsUnderWay === 0 && this.unsentLength > IDLE_TRIP_LENGTH) await this.flush().begun;
  }

  async commit(): Promise<void> {
    this.ended = true;
    try {
      await this.lastTrip;
      await this.sendWithCommit(this.unsent);
    } catch (error) {
      await this.rollback();
      throw error;
    }
    this.release();
  }

  async rollback(): Promise<void> {
    this.ended = true;
    await Promise.allSettled([this.lastTrip]);
    await this.sendRollback();
    this.release();
  }

  protected abstract encode(statement: Statement): [encoded: Encoded, length: number];

  /** Gives a result for each statement, and runs none after one that fails. */
  protected abstract send(statements: Encoded[]): Promise<Result[]>;

  protected abstract sendWithCommit(statements: Encoded[]): Promise<unknown>;

  protected abstract sendRollback(): Promise<void>;

  protected abstract release(): void;

  private add(statement: Statement): number {
    // The connection may by now be in someone else's transaction.
    if (this.ended) throw new Error('The transaction has ended.');
    this.observe(statement);
    const [encoded, length] = this.encode(statement);
    this.unsentLength += length;
    this.totalLength += length;
    return this.unsent.push(encoded) - 1;
  }

  private async queueFullTrip(): Promise<void> {
    this.fullTrips.push(this.flush().begun);
    this.startNextTrip();
    if (this.fullTrips.length > MAX_WAITING_TRIPS) await this.fullTrips.shift();
  }

  private startNextTrip(): void {
    this.unsent = [];
    this.unsentLength = 0;
    this.nextTrip = undefined;
  }

  private flush(): RoundTrip {
    if (this.nextTrip) return this.nextTrip;
    const begun = this.lastTrip.then(afterPendingPromises);
    const statements = this.unsent;
    const results = begun.then(() => {
      if (this.unsent === statements) this.startNextTrip();
      return this.send(statements);
    });
    this.tripsUnderWay++;
    // The results are dropped here, or they would stay in memory until the commit.
    // If nobody waits for them, a failure surfaces in the next trip or in the commit.
    this.lastTrip = awaitedLater(results.then(() => void this.tripsUnderWay--));
    return (this.nextTrip = { begun, results });
  }
}

/** By then, everyone who was waiting for the last trip has added their next statement. */
function afterPendingPromises(): Promise<void> {
  return new Promise((resolve) => process.nextTick(resolve));
}
