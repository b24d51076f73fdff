import { Gate } from '../concurrency/gate.js';
import type { Transaction } from '../database/transaction.js';
import type { Caller } from '../libraries/caller.js';
import type { Footing } from '../libraries/footing.js';
import type { LibraryWrite } from '../libraries/library.js';
import { Problem } from '../problems/problem.js';

const LIMITS = {
  width: 1,
  maxWaiting: 1000,
  maxWaitMs: 10_000,
  refusal: 'Too many writes are waiting for this library. Send the request again.',
};
const MAX_SHARING = 32;

/** Applies edits of which none can affect another unless they have the same id, and gives an outcome for each. */
export interface Applier<Edit, Outcome> {
  lockToEdit(transaction: Transaction, caller: Caller, id: string): Promise<Footing | undefined>;
  /** Without `current`, it loads the resources itself. */
  apply(write: LibraryWrite, edits: Edit[], current?: object[]): Promise<Outcome[]>;
}

export interface SoleEdit {
  applier: Applier<{ id: string }, unknown>;
  edit: { id: string };
}

export interface Job {
  caller: Caller;
  work: (write: LibraryWrite) => Promise<unknown>;
  /** Gets a transaction to itself, which may be long. */
  alone: boolean;
  /** Set if the work is just this edit, which can then be applied together with others. */
  sole?: SoleEdit | undefined;
}

export type JobResult<T = unknown> = { value: T } | { error: unknown };

/** Gives all of a commit's jobs so far. Those that have arrived since the last call are added, as long as they fit. */
export type Take = (fits?: (job: Job, place: number) => boolean) => Job[];

/** Runs jobs in one transaction, and resolves with their results once it is durable. */
export type Commit = (take: Take) => Promise<JobResult[]>;

/** After any other failure, nothing was written. */
export const mayHaveCommitted = (error: unknown): boolean =>
  error instanceof Problem && error.code === 'unavailable';

/**
 * One library's writers in this process. They wait here and not in the database, where they would use up
 * the connections. All that are waiting when a transaction gets the lock join it, and share its flush to disk.
 */
export class WriteQueue {
  private readonly gate = new Gate(LIMITS);
  private readonly waiting = new Set<Job>();
  private readonly taken = new WeakMap<Job, Promise<JobResult | undefined>>();

  constructor(private readonly commit: Commit) {}

  get idle(): boolean {
    return this.gate.idle;
  }

  async run(job: Job): Promise<unknown> {
    this.waiting.add(job);
    try {
      await this.gate.run(() => this.taken.get(job) ?? this.lead(job));
    } catch (error) {
      // Its wait has run out, which matters only if nobody has taken it along.
      if (this.waiting.delete(job)) throw error;
    }
    const result = await this.taken.get(job);
    if (result && 'value' in result) return result.value;
    throw result?.error;
  }

  private lead(first: Job): Promise<JobResult | undefined> {
    const jobs: Job[] = [];
    const take = (job: Job): Promise<JobResult | undefined> => {
      const place = jobs.push(job) - 1;
      const result = results.then((all) => all[place]);
      this.waiting.delete(job);
      this.taken.set(job, result);
      return result;
    };
    const gather: Take = (fits = () => true) => {
      for (const job of first.alone ? [] : this.waiting) {
        if (job.alone || jobs.length === MAX_SHARING || !fits(job, jobs.length)) break;
        void take(job);
      }
      return jobs;
    };
    const results = Promise.resolve(gather)
      .then(this.commit)
      .catch((error: unknown) => this.recover(jobs, error));
    return take(first);
  }

  /** Running each job alone keeps a failure to its own. */
  private async recover(jobs: Job[], error: unknown): Promise<JobResult[]> {
    if (jobs.length === 1 || mayHaveCommitted(error)) return jobs.map(() => ({ error }));
    const results: JobResult[] = [];
    for (const job of jobs)
      results.push(...(await this.commit(() => [job]).catch((error: unknown) => [{ error }])));
    return results;
  }
}
