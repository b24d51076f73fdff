import { setImmediate as nextTurn } from 'node:timers/promises';
import { Problem } from '../../common/problems/problem.js';
import type { Transaction } from './transaction.js';

/** Bounds how many others a slow read can hold up. */
const MAX_SHARING = 16;

type Work<T> = (transaction: Transaction) => Promise<T>;

interface Batch {
  works: Work<unknown>[];
  results: Promise<Promise<unknown>[]>;
}

/**
 * Lets reads that arrive in one turn of the event loop share a transaction, and so its round trips, which
 * cost more than the queries do. It begins after the last of them has arrived, so none sees an old state.
 */
export class SharedReads {
  private gathering: Batch | undefined;

  constructor(private readonly transact: <T>(work: Work<T>) => Promise<T>) {}

  async run<T>(work: Work<T>): Promise<T> {
    const batch = (this.gathering ??= this.gather());
    const index = batch.works.push(work) - 1;
    if (batch.works.length === MAX_SHARING) this.gathering = undefined;
    const result = await batch.results.then(
      (results) => results[index],
      (error: unknown) => {
        if (batch.works.length === 1 || error instanceof Problem) throw error;
        // One read's faulty statement must not fail the others.
        return this.transact(work);
      },
    );
    return result as T;
  }

  private gather(): Batch {
    const works: Work<unknown>[] = [];
    const results = nextTurn().then(() => {
      if (this.gathering?.works === works) this.gathering = undefined;
      return this.transact(async (transaction) => {
        const started = works.map((work) => work(transaction));
        // Each keeps its own result or refusal. A failure of the database surfaces in the commit, for all.
        await Promise.allSettled(started);
        return started;
      });
    });
    return { works, results };
  }
}
