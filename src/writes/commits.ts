import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { LockTimeout } from '../database/driver.js';
import type { Transaction } from '../database/transaction.js';
import { LibrariesRepository } from '../libraries/libraries.repository.js';
import { type DueJob, SharedCommit } from './shared-commit.js';
import { type Job, type JobResult, mayHaveCommitted, type Take } from './write-queue.js';

const MAX_LIBRARIES = 16;
const MAX_EDITS_EACH = 8;
/** Only its statements tell an edit's size: a small one may take a long text out of the search index. */
const MAX_VALUES_EACH = 1000;

/** Other work, and a library with more than a few edits, could hold up the others, and fills a commit by itself. */
const mayJoin = ({ sole }: Job, place: number): boolean => sole !== undefined && place < MAX_EDITS_EACH;

/** Libraries that are to share a transaction, by owner. One that gets no results has to go alone. */
interface Company {
  takes: Map<string, Take>;
  results: Promise<Map<string, JobResult[]>>;
}

/** Runs a library's jobs under its lock, and commits them: a few single edits together with those of other libraries. */
@Injectable()
export class Commits {
  private gathering: Company | undefined;

  constructor(
    private readonly database: Database,
    private readonly libraries: LibrariesRepository,
  ) {}

  /** A `Commit` for the library's queue. */
  async run(owner: string, take: Take): Promise<JobResult[]> {
    const jobs = take();
    const results =
      this.database.joinsSubjects && jobs.every(mayJoin) ? await this.join(owner, take) : undefined;
    if (results) return results;
    // SQLite would otherwise finish each write before the next request of this turn is even read.
    await nextTurn();
    const effort = jobs[0]?.alone ? 'long' : 'short';
    return this.database.write(owner, (transaction) => this.runIn(transaction, owner, take), effort);
  }

  /** Waits for the library's lock, runs the jobs, and records the last version that they made. */
  async runIn(transaction: Transaction, owner: string, take: Take): Promise<JobResult[]> {
    // Roles are read after the lock is taken, so a member who was removed meanwhile is seen to be.
    const [locked, first] = await Promise.all([
      this.libraries.lock(transaction, owner),
      this.withRoles(transaction, take()),
    ]);
    if (!locked) {
      await this.libraries.create(transaction, owner);
      return this.runIn(transaction, owner, take);
    }
    const commit = new SharedCommit(transaction, locked);
    // Those who arrived during the wait for the lock still join. Later ones make a larger batch in the next commit.
    await commit.run([...first, ...(await this.withRoles(transaction, take().slice(first.length)))]);
    await this.record(transaction, [commit]);
    return commit.results;
  }

  private async join(owner: string, take: Take): Promise<JobResult[] | undefined> {
    const company = (this.gathering ??= this.gather());
    if (company.takes.set(owner, take).size === MAX_LIBRARIES) this.gathering = undefined;
    return (await company.results).get(owner);
  }

  /** Others may join until the transaction begins, which is not before the requests of this turn are read. */
  private gather(): Company {
    const takes = new Map<string, Take>();
    const close = (): void => {
      if (this.gathering?.takes === takes) this.gathering = undefined;
    };
    const work = (transaction: Transaction): Company['results'] => {
      close();
      return this.runTogether(transaction, takes);
    };
    const results = nextTurn()
      // Under load, one more turn makes larger commits. An edit that is alone would only be delayed.
      .then(() => (takes.size > 1 ? nextTurn() : undefined))
      .then(() => this.database.write('several libraries', work))
      .catch((error: unknown) => {
        close();
        // A lock that was waited for in vain concerns only one of them.
        if (mayHaveCommitted(error) && !(error instanceof LockTimeout && takes.size > 1)) throw error;
        this.database.counts.retries++;
        return new Map<string, JobResult[]>();
      });
    return { takes, results };
  }

  /** Leaves out a library that is locked elsewhere, or that is still empty, where any refusal rolls back. */
  private async runTogether(transaction: Transaction, takes: Company['takes']): Company['results'] {
    const locking = this.libraries.lockIfFree(transaction, [...takes.keys()]);
    const commits = new Map<string, SharedCommit>();
    const runs = Array.from(takes, async ([owner, take]) => {
      const [locked, due] = await Promise.all([locking, withFootings(transaction, take(mayJoin))]);
      const state = locked.get(owner);
      if (!state || state.revision === 0) return;
      const commit = new SharedCommit(transaction, state, takes.size > 1 ? MAX_VALUES_EACH : Infinity);
      commits.set(owner, commit);
      await commit.run(due);
    });
    // None may still be at work when the transaction is rolled back.
    await Promise.allSettled(runs);
    await Promise.all(runs);
    await this.record(transaction, [...commits.values()]);
    return new Map(Array.from(commits, ([owner, { results }]) => [owner, results]));
  }

  private withRoles(transaction: Transaction, jobs: Job[]): Promise<DueJob[]> {
    const withRole = async (job: Job): Promise<DueJob> => ({
      job,
      role:
        job.caller.group === undefined
          ? 'owner'
          : (await this.libraries.findFor(transaction, job.caller))?.role,
    });
    return Promise.all(jobs.map(withRole));
  }

  private record(transaction: Transaction, commits: SharedCommit[]): Promise<void> {
    return this.libraries.commit(
      transaction,
      commits.filter(({ hasChanged }) => hasChanged).map(({ state }) => state),
    );
  }
}

function withFootings(transaction: Transaction, jobs: Job[]): Promise<DueJob[]> {
  const withFooting = async (job: Job): Promise<DueJob> => {
    const { role, current } =
      (await job.sole?.applier.findToEdit(transaction, job.caller, job.sole.edit.id)) ?? {};
    return { job, role, current };
  };
  return Promise.all(jobs.map(withFooting));
}
