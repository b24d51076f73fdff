import type { Sql } from 'sql-template-tag';
import { inAdvance } from '../concurrency/one-ahead.js';
import { Pacer } from '../concurrency/pacer.js';
import type { Dialect } from './dialect.js';
import type { OpenTransaction } from './transaction.js';

/** Held-back statements are sent once they are this long, well under MySQL's `max_allowed_packet`. */
const ROUND_TRIP_LENGTH = 600_000;
/** Or this long, if the database has nothing to do meanwhile. */
const IDLE_TRIP_LENGTH = 8000;
/** Keeps the database at work while a large write pauses to compute, as for its search terms. */
const MAX_WAITING_TRIPS = 3;

/** Collects statements and sends them together, since round trips cost more than the statements do. */
export abstract class BatchedTransaction<Encoded> implements OpenTransaction {
  abstract readonly dialect: Dialect;
  protected totalLength = 0;
  private unsentLength = 0;
  /** The round trip that the unsent statements will take, if one is planned. */
  private nextTrip: { begun: Promise<unknown>; results: Promise<unknown[]> } | undefined;
  /** Each trip follows the one before, so nothing is sent after a failure, outside the transaction. */
  private lastTrip: Promise<unknown> = Promise.resolve();
  private tripsUnderWay = 0;
  /** When each of the latest full trips has begun. */
  private readonly fullTrips: Promise<unknown>[] = [];
  /** Lets other requests be served between large statements. */
  private readonly pacer = new Pacer();
  private ended = false;

  /** `unsent` has the statement that begins the transaction. */
  constructor(
    private unsent: Encoded[],
    private readonly countStatement: () => void,
  ) {}

  async query<Row>(statement: Sql): Promise<Row[]> {
    const index = this.add(statement);
    return (await this.flush().results)[index] as Row[];
  }

  async execute(statement: Sql): Promise<void> {
    const before = this.totalLength;
    this.add(statement);
    if (this.totalLength - before > IDLE_TRIP_LENGTH && this.pacer.isDue) await this.pacer.pace();
    // The next statements are made while the database works on these.
    if (this.unsentLength > ROUND_TRIP_LENGTH) await this.queueFullTrip();
    else if (this.tripsUnderWay === 0 && this.unsentLength > IDLE_TRIP_LENGTH) await this.flush().begun;
  }

  async commit(): Promise<void> {
    this.ended = true;
    try {
      await this.lastTrip;
      await this.sendLast(this.unsent);
    } catch (error) {
      await this.abandon();
      throw error;
    }
    this.release();
  }

  async abandon(): Promise<void> {
    this.ended = true;
    await Promise.allSettled([this.lastTrip]);
    await this.rollBack();
    this.release();
  }

  protected abstract encode(statement: Sql): [encoded: Encoded, length: number];
  /** May put statements whose results nobody wants into a form that is quicker to send. */
  protected condense?(statements: Encoded[]): Encoded[];
  /** Gives a result for each statement, and runs none after one that fails. */
  protected abstract send(statements: Encoded[]): Promise<unknown[]>;
  /** Sends these, and the commit. */
  protected abstract sendLast(statements: Encoded[]): Promise<unknown>;
  protected abstract rollBack(): Promise<void>;
  protected abstract release(): void;

  private add(statement: Sql): number {
    // The connection may by now be in someone else's transaction.
    if (this.ended) throw new Error('The transaction has ended.');
    this.countStatement();
    const [encoded, length] = this.encode(statement);
    this.unsentLength += length;
    this.totalLength += length;
    return this.unsent.push(encoded) - 1;
  }

  private async queueFullTrip(): Promise<void> {
    // Now, and not while the database waits for it.
    if (!this.nextTrip && this.condense) this.unsent = this.condense(this.unsent);
    this.fullTrips.push(this.flush().begun);
    this.startNextTrip();
    if (this.fullTrips.length > MAX_WAITING_TRIPS) await this.fullTrips.shift();
  }

  private startNextTrip(): void {
    this.unsent = [];
    this.unsentLength = 0;
    this.nextTrip = undefined;
  }

  private flush(): { begun: Promise<unknown>; results: Promise<unknown[]> } {
    if (this.nextTrip) return this.nextTrip;
    const begun = this.lastTrip.then(afterPendingPromises);
    const statements = this.unsent;
    const results = begun.then(() => {
      if (this.unsent === statements) this.startNextTrip();
      return this.send(statements);
    });
    this.tripsUnderWay++;
    // Without the results, which would otherwise stay in memory until the commit.
    // Where nobody waits for them, a failure surfaces in the next trip or in the commit.
    this.lastTrip = inAdvance(results.then(() => void this.tripsUnderWay--));
    return (this.nextTrip = { begun, results });
  }
}

/** By then, all who were waiting for the last trip have added their next statements. */
function afterPendingPromises(): Promise<void> {
  return new Promise((resolve) => process.nextTick(resolve));
}
